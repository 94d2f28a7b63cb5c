package command

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
)

// The flags with which run shows a queue at work.
var (
	logFlag = &param.Param{
		Name: "log", Value: "FILE",
		Usage:   "write every event to a CSV file; --log - prints the events, and sends the results to standard error",
		Example: "a file such as log.csv, in a folder that can be written, or - for standard output",
	}
	packetsFlag = &param.Param{
		Name: "packets", Value: "NUMBER",
		Usage:   "let only this many packets arrive, and end the run when the last one has left",
		Example: "a whole number of packets from 1, such as 20",
	}
)

// hasLength reports whether the length of a run has been given so far.
func hasLength(p *param.Set) bool { return p.Has(param.Time) || p.Has(param.Ticks) }

// overrideWarmup keeps a scenario's own warm-up out of a run of so many packets.
func overrideWarmup(p *param.Set) {
	if p.Has(packetsFlag) && !p.Has(param.Warmup) {
		p.Put(param.Warmup, "0")
	}
}

// readPackets reads --packets. Unless a length was typed too, it makes sure that
// the usual one, or a scenario's, does not end the run first.
func readPackets(p *param.Set, job *study.Job, lengthWasTyped bool) {
	job.Packets = param.Get(p, packetsFlag, param.Whole(1, study.MaxPackets))
	job.Typed.Deadline = lengthWasTyped
	if job.Packets == 0 || job.Typed.Deadline {
		return
	}
	for i := range job.Setups {
		s := &job.Setups[i]
		ample := queues.RoundUp(min(study.TimeFor(*s, job.Packets)/s.Tick, study.MaxTicks))
		s.Ticks = max(s.Ticks, int64(ample))
	}
}

// readLog reads --log, and finds out before the simulation whether it can be written.
func readLog(p *param.Set, r request.Simulation) string {
	path := param.Get(p, logFlag, func(path string) (string, error) {
		switch {
		case path == request.StandardOutput:
			return path, nil
		case path == "":
			return "", errors.New("is empty")
		case isInUse(p, path):
			err := errors.New("is a file that this command also reads or plots to: give the log a name of its own")
			return "", typed.WithRemedy(err)
		}
		if info, err := os.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
			return path, nil // a pipe or a device
		}
		return path, checkWritable(path)
	})
	if path != "" && p.Err() == nil {
		if err := r.CheckLog(); err != nil {
			p.Fail(logFlag, "%w", err)
		}
	}
	return path
}

// isInUse reports whether another flag names the same file.
func isInUse(p *param.Set, path string) bool {
	others := []string{p.Text(param.File), p.Text(plotFlag)}
	for _, flag := range []*param.Param{param.Arrival, param.Service, param.Capture} {
		spec := p.Text(flag)
		if flag != param.Capture {
			_, spec, _ = strings.Cut(spec, ":")
		}
		file, _, _ := strings.Cut(spec, ",")
		others = append(others, spec, file)
	}
	log, _ := os.Stat(path)
	for _, other := range others {
		info, _ := os.Stat(other)
		if os.SameFile(log, info) || other != p.Text(param.File) && filepath.Clean(other) == filepath.Clean(path) {
			return true
		}
	}
	return false
}
