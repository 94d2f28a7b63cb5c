package distribution

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"queuelab/configs/internal/testfile"
	"queuelab/queues/random"
)

// draws checks the first values that a distribution gives.
func draws(t *testing.T, name string, d random.Distribution, err error, want ...float64) {
	t.Helper()
	if err != nil {
		t.Errorf("%.80q: %v", name, err)
		return
	}
	sampler, got := random.NewSampler(d, random.Seeds{}.Stream(random.Arrivals, 0)), make([]float64, len(want))
	for i := range got {
		got[i] = sampler.Next()
	}
	if !floats.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*b }) {
		t.Errorf("%.80q gives %v, want %v", name, got, want)
	}
}

func TestTracesThatWereMisread(t *testing.T) {
	for spec, want := range map[string]struct {
		mean    float64
		warning string
	}{
		"row-numbers.csv": {202, "^$"}, "timestamps.csv": {4, "times:"}, "unit-in-comment.txt": {0.003, "^$"},
		"garbled-micro.csv": {0.001, "^$"}, "mixed-encoding.csv": {0.001, "^$"}, "first-gap-nan.txt": {1, "^$"},
		"row-names.txt,column=gap": {1, "^$"}, "filtered.xlsx": {250, "hidden"},
		"text-in-range.xlsx,column=3":        {5, "^$"},
		testfile.Save(t, "gap (weeks)\n2\n"): {2, `"weeks".*unit=`}, testfile.Save(t, "1\n2\n3\n"): {2, "only rise"},
	} {
		p, err := Parse("trace:"+spec, "testdata")
		warns := regexp.MustCompile(want.warning).MatchString(strings.Join(p.Warnings, ""))
		if err != nil || math.Abs(p.Mean()/want.mean-1) > 1e-9 || !warns {
			t.Errorf("%s gives %v, %v; want %v", spec, p, err, want)
		}
	}
	_, err := Parse("trace:date-times.xlsx", "testdata")
	testfile.Complains(t, "date-times.xlsx", err, "times:")
}

func TestTracesAsProgramsWriteThem(t *testing.T) {
	for _, text := range []string{
		"0:03:20\n0:00:05\n0:01:00\n", "3min20s\n5s\n1min\n", "3:20.0\n0:05.0\n1:00.0\n",
		",wait\n0,0 days 00:03:20\n1,0 days 00:00:05\n2,0 days 00:01:00\n",
		"0   0 days 00:03:20\n1   0 days 00:00:05\n2   0 days 00:01:00\nName: wait, dtype: timedelta64[ns]\n",
		"interArrivalMs\n200000\n5000\n60000\n", "gap.ms\n200000\n5000\n60000\n", "# in ms\ngap\n200000\n5000\n60000\n",
		"# measured for a day\n200\n5\n60\n", ",0\n0,200.0\n4,5.0\n7,60.0\n",
		`"","x"` + "\n\"1\",200\n\"2\",5\n\"3\",60\n",
		"\"x\"\n\"1\" 200\n\"2\" 5\n\"3\" 60\n", "[1] 200   5\n[3]  60\n", "gaps <- c(200, 5, 60)", "200,5,60\n",
		"2.0e+02 5.0e+00 6.0e+01\n", "gaps =\n\n   200     5    60\n", "[200.   5.\n  60.]", "array([200, 5, 60])",
		"[\n 200,\n 5,\n 60\n]\n", `{"gap_ms": [200000, 5000, 60000]}`, "gap,200,5,60\n",
		"when,gap\n2026-01-05 09:00:00,200\n2026-01-05 09:00:05,5\n2026-01-05 09:01:05,60\n",
	} {
		p, err := Parse("trace:"+testfile.Save(t, text), "")
		draws(t, text, p.Distribution, err, 200, 5, 60, 200)
	}
	p, err := Parse("trace:"+testfile.Save(t, "frame.number\tframe.len\n1\t64\n2\t1500\n"), "")
	if draws(t, "frame.len", p.Distribution, err, 512, 12000); !p.Bits {
		t.Error("frame.len is not a length")
	}
	for text, want := range map[string]string{
		"3:20\n4:05\n": "unit=min or ,unit=h", "call,agent\n1,ann\n2,bob\n": `"ann" on line 2`,
		"gap,size\n1,64\n2,64\n": "column=",
	} {
		_, err := Parse("trace:"+testfile.Save(t, text), "")
		testfile.Complains(t, text, err, want)
	}
}

func TestInstants(t *testing.T) {
	for _, text := range []string{
		"100\n160\n160\n280\n", "id,time_ms,size\n1,0,64\n2,60000,64\n3,60000,64\n4,180000,64\n",
		"23:58:30\n23:59:30\n23:59:30\n00:01:30\n", "11:59 PM\n12:00 AM\n12:00 AM\n12:02 AM\n",
		"time\n2026-01-31 23:59:00\n2026-02-01 00:00:00\n2026-02-01 00:00:00\n2026-02-01 00:02:00\n",
		"2026-01-05T09:00:00Z\n2026-01-05T10:01:00+01:00\n2026-01-05T09:01:00Z\n2026-01-05T09:03:00Z\n",
		"date,time,who\n12/02/2026,23:59,a\n13/02/2026,0:00,b\n13/02/2026,0:00,c\n13/02/2026,0:02,d\n",
		"1700000000,5\n1700000060,5\n1700000060,5\n1700000180,5\n",
	} {
		p, err := Parse("times:"+testfile.Save(t, text), "")
		draws(t, text, p.Distribution, err, 0, 60, 0, 120, 60, 60)
	}
	p, err := Parse("times:date-times.xlsx", "testdata")
	draws(t, "date-times.xlsx", p.Distribution, err, 0, 60)
	p, err = Parse("times:"+testfile.Save(t, "```\nid,at\n1,15-Jan-2026 09:00:00\n2,16-Jan-2026 09:00:00\n```"), "")
	draws(t, "a pasted table", p.Distribution, err, 0, 86400)
	if p, err = Parse("times:"+testfile.Save(t, "46037.25\n46037.5\n"), ""); err != nil || len(p.Warnings) != 1 {
		t.Errorf("a spreadsheet's days give %q, %v", p.Warnings, err)
	}
	p, err = Parse("times:"+testfile.Save(t, "1700000000.123456789\n1700000000.123456790\n"), "")
	draws(t, "nanoseconds", p.Distribution, err, 0, 1e-9)

	for text, want := range map[string]string{
		"01/02/2026 09:00\n02/02/2026 09:00\n": "day or its month", "0.5\n2\n0.1\n1\n": "trace:FILE",
		"1700000000000\n1700000000001\n": "unit=ms", "5\n5\n": "different times",
	} {
		_, err := Parse("times:"+testfile.Save(t, text), "")
		testfile.Complains(t, text, err, want)
	}
}

func TestTablesOfPackets(t *testing.T) {
	p, err := ParseCapture("packet-list.csv", "testdata")
	draws(t, "packet-list.csv", p.Distribution, err, 0, 0.616906, 10.750874, 0.732854)
	draws(t, "packet-list.csv", p.Lengths, err, 12000, 512, 512, 512, 12000)
	for _, text := range []string{
		"1\t100\n2\t50\n", "# size_bits time\n800 1.5\n400 2.5\n",
		"frame.number,frame.time_delta,frame.time_relative,ip.len,frame.len\n1,0,0,86,100\n2,1.0,1.0,36,50\n",
		"Jan  5, 2026 09:00:00.500000000 UTC\t100\nJan  5, 2026 09:00:01.500000000 UTC\t50\n",
	} {
		p, err := ParseCapture(testfile.Save(t, text), "")
		draws(t, text, p.Distribution, err, 0, 1)
		draws(t, text, p.Lengths, err, 800, 400)
	}
	_, err = ParseCapture("timestamps.csv", "testdata")
	testfile.Complains(t, "timestamps.csv", err, "length=.*times:")
}

func TestALongTableIsReadInParts(t *testing.T) {
	const packets = 80_000
	text := bytes.NewBufferString("frame.time_epoch,frame.len\r\n")
	for i := range packets {
		fmt.Fprintf(text, "%d.000000001,%d\r\n", 1_700_000_000+2*i, 100+i%2*100)
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write(text.Bytes()); errors.Join(err, w.Close()) != nil {
		t.Fatal(err)
	}
	p, err := ParseCapture(testfile.Save(t, packed.String()), "")
	if r, _ := random.RecordingOf(p.Distribution); err != nil || r.Len() != packets || p.Lengths.Mean() != 1200 {
		t.Errorf("got %d packets, %v", r.Len(), err)
	}
	_, err = ParseCapture(testfile.Save(t, text.String()+"1800000000,x\r\n"), "")
	testfile.Complains(t, "a bad last line", err, "line 80002")
}

func TestScheduleFiles(t *testing.T) {
	want := random.Schedule{{Rate: 2, Stay: 1800}, {Rate: 0, Stay: 1800}, {Rate: 0.5, Stay: 1800}}
	for _, text := range []string{
		"duration (min),rate (1/s)\n30,2\n30,0\n30,0.5\n", "30min,120/min\n30min,0/min\n30min,30/min\n",
		"start,calls\n23:30,3600\n0:00,0\n0:30,900\n", "time,rate\n0,2\n1800,0\n3600,0.5\n5400,\n",
		"from;to;calls per hour\n8:00;8:30;7200\n8:30;9:00;0\n9:00;9:30;1800\n",
		"count,duration\n3600,0:30:00\n0,0:30:00\n900,0:30:00\n", "hour,arrivalsPerMin\n8,120\n8.5,0\n9,30\n",
	} {
		p, err := Parse("schedule:"+testfile.Save(t, text), "")
		if got, _ := random.ProcessOf(p.Distribution).(random.Schedule); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"10,0.2\n20,1.2\n": "add a header", "time,rate\n10,1\n20,2\n": "durations or starts",
		"start,rate\n8:00,5\n9:00,7\n": "has no unit", "start,count\n0,1\n10,1\n30,1\n": "last row ends",
		"from,to,count\n0,10,1\n20,30,1\n": "pause", "duration,rate\n10,0\n": "some rate above 0",
	} {
		_, err := Parse("schedule:"+testfile.Save(t, text), "")
		testfile.Complains(t, text, err, want)
	}
}
