//go:build unix

// Bench measures the built program against the manual's loop in C. The machine
// may be noisy, so each pair of commands runs in turn and the median ratio counts.
//
//	bench QUEUELAB BASELINE [NAME…]
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// trial is a ratio: the time of one command over that of another, times a factor.
type trial struct {
	name, what string
	over, by   []string // with no by, the ratio is over's time in seconds
	factor     float64
	rounds     int
	must       string
}

func main() {
	if len(os.Args) < 3 {
		log.Fatal("usage: bench QUEUELAB BASELINE [NAME…]")
	}
	dir, err := os.MkdirTemp("", "queuelab-bench")
	check(err)
	defer func() { check(os.RemoveAll(dir)) }()

	const row = "%-9s %-50s %7s %13s  %-7s %5s\n"
	fmt.Printf(row, "Name", "Ratio", "Median", "Range", "Must", "MB")
	for _, t := range trials(os.Args[1], os.Args[2], dir) {
		if names := os.Args[3:]; len(names) > 0 && !slices.Contains(names, t.name) {
			continue
		}
		var ratios []float64
		var memory, otherMemory float64
		for range t.rounds {
			by := 1.0
			if t.by != nil {
				by, otherMemory = measure(t.by)
			}
			var seconds float64
			seconds, memory = measure(t.over)
			ratios = append(ratios, t.factor*seconds/by)
		}
		slices.Sort(ratios)
		megabytes := fmt.Sprintf("%.0f", memory)
		if t.over[0] != os.Args[1] {
			megabytes = fmt.Sprintf("%.0f", otherMemory)
		} else if t.by != nil && t.by[0] == os.Args[1] {
			megabytes += fmt.Sprintf("/%.0f", otherMemory)
		}
		fmt.Printf(row, t.name, t.what, fmt.Sprintf("%.2f", ratios[len(ratios)/2]),
			fmt.Sprintf("%.2f-%.2f", ratios[0], ratios[len(ratios)-1]), t.must, megabytes)
	}
}

func trials(queuelab, baseline, dir string) []trial {
	ours := func(line string, more ...string) []string {
		return slices.Concat([]string{queuelab}, strings.Fields(line), more)
	}
	oneCore := func(line string, more ...string) []string { return ours("run --runs 1 --workers 1 "+line, more...) }
	c := func(ticks string) []string { return []string{baseline, ticks, "100", "2000", "1e6"} }
	const grid = "sweep --rho 0.5:1.5:0.1 -K 5,10,20,50 --engine skip --workers 2"
	const manyPoints = "sweep --rho 0.002:1:0.002 -K 1:100:1 -T 0.1 --engine skip --format json"
	const skip = "--engine skip --rho 0.9 -T 2e5 "
	const mmc = "--engine event --model M/M/c --mu 1 --rho 0.9 --servers "
	mm1 := oneCore("--engine event --model M/M/1 --rho 0.9 -T 20000")
	const packets = 9e6                                           // in that run; tandem makes as many visits, and priority as many packets
	const cells = "cells --runs 1 --workers 1 --warmup 0 --grid " // both sizes get the same calls
	return []trial{
		{"tick", "tick loop's speed / baseline's, one core", c("1e9"), oneCore("--engine tick --lambda 100 -n 1e9"), 1, 21, ">= 0.9"},
		{"sweep", "question 8 on 2 cores / one baseline run", ours(grid), c("5e9"), 1, 5, "< 1"},
		{"lab", "whole lab on 2 cores / one baseline run", ours("lab --workers 2 --out", dir), c("5e9"), 1, 5, "< 1"},
		{"warmup", "skip with --warmup / plain skip", oneCore(skip + "--warmup 1000"), oneCore(skip), 1, 11, "< 1.5"},
		{"details", "skip with --details / plain skip", oneCore(skip + "--details"), oneCore(skip), 1, 11, "< 3"},
		{"md1", "event, M/D/1: baseline ticks a packet", oneCore("--engine event --rho 0.9 -T 20000"), c("5e8"), 5e8 / 9e6, 11, "<= 57"},
		{"mm1", "event, M/M/1: baseline ticks a packet", mm1, c("5e8"), 5e8 / packets, 11, "<= 57"},
		{"tandem", "a visit in tandem / a packet of mm1", oneCore("--file tandem -T 4.5e6"), mm1, 1, 11, "< 2"},
		{"priority", "a packet in priority / a packet of mm1", oneCore("--file priority -T 1.125e7"), mm1, 1, 11, "< 2.7"},
		{"skip10", "skip: ten times the length", oneCore("--engine skip --rho 0.9 -T 5e5"), oneCore("--engine skip --rho 0.9 -T 5e4"), 1, 5, "~ 10"},
		{"event10", "event: ten times the length", oneCore("--engine event --rho 0.9 -T 1e5"), oneCore("--engine event --rho 0.9 -T 1e4"), 1, 5, "~ 10"},
		{"net10", "a scenario: ten times the length", oneCore("--file tandem -T 5e6"), oneCore("--file tandem -T 5e5"), 1, 5, "~ 10"},
		{"servers", "a packet at 10,000 servers / at 10", oneCore(mmc + "10000 -T 400"), oneCore(mmc + "10 -T 4e5"), 1, 7, "<= 4"},
		{"stations", "an event at 1,000 stations / at 10", oneCore("-T 1e4 --file", parallel(dir, 1000)), oneCore("-T 1e6 --file", parallel(dir, 10)), 1, 5, "<= 3"},
		{"sharing", "sharing among 10,000 packets / among 10", oneCore("-T 3e6 --file", crowd(dir, 10_000)), oneCore("-T 3e6 --file", crowd(dir, 10)), 1, 7, "<= 4"},
		{"cells", "an event on 10,000 cells / on 16", ours(cells + "100x100 -T 8000"), ours(cells + "4x4 -T 5e6"), 1, 5, "<= 3"},
		{"json", "seconds for 50,000 points to JSON", ours(manyPoints), nil, 1, 3, "300 MB"},
		{"theory", "seconds for K = 100,000 at rho = 1000", ours("theory --rho 1000 -K 100000"), nil, 1, 5, "< 1"},
		{"network", "seconds for theory on a scenario at the limits", ours("theory --file", mesh(dir)), nil, 1, 5, "< 5"},
		{"dense", "seconds to read and solve 1,000 dense states", ours("chain", denseChain(dir, 1000)), nil, 1, 5, "< 2"},
		{"births", "seconds for a million birth-death states", ours("chain --births 1 --deaths 1.00001 --states 1e6"), nil, 1, 5, "< 1"},
		{"grade", "seconds to grade 200 files of 44 rows", ours("grade", class(dir, ours(grid+" -T 100 --format csv"))...), nil, 1, 5, "< 2"},
	}
}

// measure returns a command's wall time in seconds, and its memory in MB.
func measure(args []string) (seconds, megabytes float64) {
	command, start := exec.Command(args[0], args[1:]...), time.Now()
	check(command.Run())
	seconds = time.Since(start).Seconds()
	megabytes = float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e3
	if runtime.GOOS == "darwin" { // which counts bytes
		megabytes /= 1e3
	}
	return seconds, megabytes
}

// parallel writes pairs of stations in tandem, each pair with its own source, so
// that every station is at work from the start.
func parallel(dir string, stations int) string {
	var text strings.Builder
	for i := range stations / 2 {
		fmt.Fprintf(&text, "[[source]]\nname = 'in%d'\nclass = 'all'\nlambda = 0.8\nto = 'a%[1]d'\n"+
			"[[station]]\nname = 'a%[1]d'\nservice = 'exp:1s'\nto = 'b%[1]d'\n[[station]]\nname = 'b%[1]d'\nservice = 'exp:1s'\n", i)
	}
	return write(dir, fmt.Sprintf("stations%d.toml", stations), text.String())
}

// crowd writes an overloaded processor that keeps its buffer full.
func crowd(dir string, packets int) string {
	return write(dir, fmt.Sprintf("crowd%d.toml", packets), fmt.Sprintf("[[source]]\nname = 'in'\nlambda = 1.5\nto = 'cpu'\n"+
		"[[station]]\nname = 'cpu'\nservice = 'exp:1s'\ndiscipline = 'sharing'\nK = %d\n", packets))
}

// class writes a command's output 200 times.
func class(dir string, args []string) (paths []string) {
	text, err := exec.Command(args[0], args[1:]...).Output()
	check(err)
	for i := range 200 {
		paths = append(paths, write(dir, fmt.Sprintf("student%d.csv", i), string(text)))
	}
	return paths
}

func write(dir, name, text string) string {
	path := filepath.Join(dir, name)
	check(os.WriteFile(path, []byte(text), 0o666))
	return path
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
