//go:build unix

// Bench measures the built program against the manual's loop in C. The machine
// may be noisy, so each pair of commands runs in turn and the median ratio counts.
// trials.go lists what is measured, inputs.go writes the files that it needs, and
// this file does the timing.
//
//	bench QUEUELAB BASELINE [NAME…]
package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// asGoBetween, as the first argument, makes bench time the command that follows.
const asGoBetween = "-measure"

func main() {
	if len(os.Args) > 2 && os.Args[1] == asGoBetween {
		fmt.Println(timed(os.Args[2:]))
		return
	}
	if len(os.Args) < 3 {
		log.Fatal("usage: bench QUEUELAB BASELINE [NAME…]")
	}
	dir, err := os.MkdirTemp("", "queuelab-bench")
	check(err)
	defer func() { check(os.RemoveAll(dir)) }()
	b, names := bench{queuelab: os.Args[1], baseline: os.Args[2], dir: dir}, os.Args[3:]

	const row = "%-9s %-50s %7s %13s  %-7s %5s\n"
	fmt.Printf(row, "Name", "Ratio", "Median", "Range", "Limit", "MB")
	for _, t := range b.trials() {
		if len(names) > 0 && !slices.Contains(names, t.name) {
			continue
		}
		ratios, megabytes := b.run(t)
		median := fmt.Sprintf("%.2f", ratios[len(ratios)/2])
		span := fmt.Sprintf("%.2f-%.2f", ratios[0], ratios[len(ratios)-1])
		fmt.Printf(row, t.name, t.what, median, span, t.limit, megabytes)
	}
}

// run returns a trial's ratios in order, and the memory of those of its commands that are queuelab's.
func (b bench) run(t trial) (ratios []float64, megabytes string) {
	var overMemory, byMemory float64
	for range t.rounds {
		by := 1.0
		if t.by != nil {
			by, byMemory = measure(t.by)
		}
		var over float64
		over, overMemory = measure(t.over)
		ratios = append(ratios, cmp.Or(t.factor, 1)*over/by)
	}
	slices.Sort(ratios)
	var ours []string
	if t.over[0] == b.queuelab {
		ours = append(ours, fmt.Sprintf("%.0f", overMemory))
	}
	if t.by != nil && t.by[0] == b.queuelab {
		ours = append(ours, fmt.Sprintf("%.0f", byMemory))
	}
	return ratios, strings.Join(ours, "/")
}

// measure returns a command's wall time in seconds, and its memory in MB. Linux
// counts a parent's peak memory as its child's too, and ours holds the large inputs, so
// a small, fresh copy of bench starts the command.
func measure(args []string) (seconds, megabytes float64) {
	self, err := os.Executable()
	check(err)
	reply, err := exec.Command(self, append([]string{asGoBetween}, args...)...).Output()
	check(err)
	_, err = fmt.Sscan(string(reply), &seconds, &megabytes)
	check(err)
	return seconds, megabytes
}

func timed(args []string) (seconds, megabytes float64) {
	command, start := exec.Command(args[0], args[1:]...), time.Now()
	check(command.Run())
	seconds = time.Since(start).Seconds()
	megabytes = float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e3
	if runtime.GOOS == "darwin" { // which counts bytes
		megabytes /= 1e3
	}
	return seconds, megabytes
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
