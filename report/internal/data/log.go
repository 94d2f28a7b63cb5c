package data

import (
	"bufio"
	"encoding/csv"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"

	"queuelab/queues"
	"queuelab/queues/study"
)

// WriteLog writes the events of a setup's runs as CSV, as they come. A scenario
// with several classes gets a last column for the class.
func WriteLog(w io.Writer, setup queues.Setup, events iter.Seq2[study.Logged, error]) error {
	header := "run,tick,seconds,station,event,packet,in_system"
	stations, classes := []string{"queue"}, []string(nil)
	if s := setup.Scenario; s != nil {
		stations = nil
		for _, station := range s.Stations {
			stations = append(stations, cell(station.Name))
		}
		if len(s.Classes) > 1 {
			header += ",class"
			for _, class := range s.Classes {
				classes = append(classes, cell(class.Name))
			}
		}
	}

	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = out.WriteString(header + "\n") // any error comes again with the next write
	for e, err := range events {
		if err != nil {
			return err
		}
		line := append(strconv.AppendInt(out.AvailableBuffer(), int64(e.Run+1), 10), ',')
		line = append(strconv.AppendInt(line, e.Tick, 10), ',')
		line = append(appendSeconds(line, e.Seconds), ',')
		if e.Station != queues.NoStation {
			line = append(line, stations[e.Station]...)
		}
		line = append(append(append(line, ','), e.Kind.String()...), ',')
		if e.Packet > 0 {
			line = strconv.AppendInt(line, e.Packet, 10)
		}
		line = strconv.AppendInt(append(line, ','), e.InSystem, 10)
		if classes != nil {
			if line = append(line, ','); e.Packet > 0 {
				line = append(line, classes[e.Class]...)
			}
		}
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}

// appendSeconds writes 15 digits, so that 3 ticks of 0.1 s are 0.3 s. A tick
// number has no more.
func appendSeconds(line []byte, seconds float64) []byte {
	const digits = 15
	if seconds >= 1e-4 || seconds == 0 {
		return strconv.AppendFloat(line, seconds, 'g', digits, 64)
	}
	// Here 'g' would write an exponent, which sorts and reads badly among the rest.
	text := strconv.FormatFloat(seconds, 'f', digits-1-int(math.Floor(math.Log10(seconds))), 64)
	return append(line, strings.TrimRight(text, "0")...)
}

// cell is a name as it stands in a CSV file, with any quotes that it needs.
func cell(name string) string {
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll([][]string{{Text(name)}}) // a Builder cannot fail
	return strings.TrimSuffix(text.String(), "\n")
}
