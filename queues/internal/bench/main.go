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
		c := timed(os.Args[2:])
		fmt.Println(c.wall, c.processor, c.megabytes)
		return
	}
	if len(os.Args) < 3 {
		log.Fatal("usage: bench QUEUELAB BASELINE [NAME…]")
	}
	dir, err := os.MkdirTemp("", "queuelab-bench")
	check(err)
	defer func() { check(os.RemoveAll(dir)) }()
	b, names := bench{queuelab: os.Args[1], baseline: os.Args[2], dir: dir}, os.Args[3:]

	const row = "%-9s %-50s %7s %13s  %-7s %9s %5s\n"
	fmt.Printf(row, "Name", "Ratio", "Median", "Range", "Limit", "Processor", "MB")
	for _, t := range b.trials() {
		if len(names) > 0 && !slices.Contains(names, t.name) {
			continue
		}
		wall, processor, megabytes := b.run(t)
		span := fmt.Sprintf("%.2f-%.2f", wall[0], wall[len(wall)-1])
		fmt.Printf(row, t.name, t.what, median(wall), span, t.limit, median(processor), megabytes)
	}
}

func median(inOrder []float64) string { return fmt.Sprintf("%.2f", inOrder[len(inOrder)/2]) }

// cost is what one command took. Its processor time is that of all cores, in user and system mode.
type cost struct {
	wall, processor float64 // seconds
	megabytes       float64
}

// run returns a trial's ratios of each kind of time, in order. It also returns the memory of
// those of its commands that are queuelab's.
func (b bench) run(t trial) (wall, processor []float64, megabytes string) {
	over, by := cost{}, cost{wall: 1, processor: 1}
	for range t.rounds {
		if t.by != nil {
			by = measure(t.by)
		}
		over = measure(t.over)
		wall = append(wall, cmp.Or(t.factor, 1)*over.wall/by.wall)
		processor = append(processor, cmp.Or(t.factor, 1)*over.processor/by.processor)
	}
	slices.Sort(wall)
	slices.Sort(processor)
	var ours []string
	if t.over[0] == b.queuelab {
		ours = append(ours, fmt.Sprintf("%.0f", over.megabytes))
	}
	if t.by != nil && t.by[0] == b.queuelab {
		ours = append(ours, fmt.Sprintf("%.0f", by.megabytes))
	}
	return wall, processor, strings.Join(ours, "/")
}

// measure runs a command. Linux
// counts a parent's peak memory as its child's too, and ours holds the large inputs, so
// a small, fresh copy of bench starts the command.
func measure(args []string) (c cost) {
	self, err := os.Executable()
	check(err)
	reply, err := exec.Command(self, append([]string{asGoBetween}, args...)...).Output()
	check(err)
	_, err = fmt.Sscan(string(reply), &c.wall, &c.processor, &c.megabytes)
	check(err)
	return c
}

func timed(args []string) (c cost) {
	command, start := exec.Command(args[0], args[1:]...), time.Now()
	check(command.Run())
	state := command.ProcessState
	c.wall, c.processor = time.Since(start).Seconds(), (state.UserTime() + state.SystemTime()).Seconds()
	c.megabytes = float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1e3
	if runtime.GOOS == "darwin" { // which counts bytes
		c.megabytes /= 1e3
	}
	return c
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
