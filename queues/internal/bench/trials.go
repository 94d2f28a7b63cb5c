//go:build unix

package main

import (
	"slices"
	"strings"
)

// trial is a ratio: the time of one command over that of another.
type trial struct {
	name, what string
	over, by   []string // with no by, the ratio is over's time in seconds
	factor     float64  // multiplies the ratio, if it is set
	rounds     int      // odd, so that one of them is the median
	limit      string   // which the median, or the memory, should keep
}

// bench is the two programs, and a folder for their files.
type bench struct{ queuelab, baseline, dir string }

func (b bench) ours(line string, more ...string) []string {
	return slices.Concat([]string{b.queuelab}, strings.Fields(line), more)
}

func (b bench) oneRun(line string, more ...string) []string {
	return b.ours("run --runs 1 --workers 1 "+line, more...)
}

// loopInC is the baseline on the queue of question 3.
func (b bench) loopInC(ticks string) []string {
	return []string{b.baseline, ticks, "100", "2000", "1e6"}
}

const question8 = "sweep --rho 0.5:1.5:0.1 -K 5,10,20,50 --engine skip --workers 2"

func (b bench) trials() []trial {
	return slices.Concat(b.tickEngines(), b.eventEngine(), b.scaling(), b.largeInputs())
}

func (b bench) tickEngines() []trial {
	const skip = "--engine skip --rho 0.9 -T 2e5 "
	return []trial{{
		name: "tick", what: "tick loop's speed / baseline's, one core", limit: ">= 0.9", rounds: 21,
		over: b.loopInC("1e9"),
		by:   b.oneRun("--engine tick --lambda 100 -n 1e9"),
	}, {
		name: "sweep", what: "question 8 on 2 cores / one baseline run", limit: "< 0.2", rounds: 5,
		over: b.ours(question8),
		by:   b.loopInC("5e9"),
	}, {
		name: "lab", what: "whole lab on 2 cores / one baseline run", limit: "< 0.5", rounds: 5,
		over: b.ours("lab --workers 2 --out", b.dir),
		by:   b.loopInC("5e9"),
	}, {
		name: "warmup", what: "skip with --warmup / plain skip", limit: "< 1.5", rounds: 11,
		over: b.oneRun(skip + "--warmup 1000"),
		by:   b.oneRun(skip),
	}, {
		name: "details", what: "skip with --details / plain skip", limit: "< 3", rounds: 11,
		over: b.oneRun(skip + "--details"),
		by:   b.oneRun(skip),
	}, {
		name: "detailed", what: "question 8 with --details / without", limit: "< 4", rounds: 5,
		over: b.ours(question8 + " --details"),
		by:   b.ours(question8),
	}}
}

func (b bench) eventEngine() []trial {
	// Each run has this many packets, or in tandem this many visits.
	const packets, baselineTicks = 9e6, 5e8
	baseline := b.loopInC("5e8")
	return []trial{{
		name: "md1", what: "event, M/D/1: baseline ticks a packet", limit: "<= 57", rounds: 11,
		over: b.oneRun("--engine event --rho 0.9 -T 20000"),
		by:   baseline, factor: baselineTicks / packets,
	}, {
		name: "mm1", what: "event, M/M/1: baseline ticks a packet", limit: "<= 57", rounds: 11,
		over: b.oneRun("--engine event --model M/M/1 --rho 0.9 -T 20000"),
		by:   baseline, factor: baselineTicks / packets,
	}, {
		name: "tandem", what: "tandem: baseline ticks a visit", limit: "<= 114", rounds: 11,
		over: b.oneRun("--file tandem -T 4.5e6"),
		by:   baseline, factor: baselineTicks / packets,
	}, {
		name: "priority", what: "priority: baseline ticks a packet", limit: "<= 154", rounds: 11,
		over: b.oneRun("--file priority -T 1.125e7"),
		by:   baseline, factor: baselineTicks / packets,
	}}
}

// scaling sets a long run against a short one, and a large model against a small one with as many events.
func (b bench) scaling() []trial {
	const mmc = "--engine event --model M/M/c --mu 1 --rho 0.9 --servers "
	const cells = "cells --runs 1 --workers 1 --warmup 0 --grid "
	return []trial{{
		name: "skip10", what: "skip: ten times the length", limit: "~ 10", rounds: 5,
		over: b.oneRun("--engine skip --rho 0.9 -T 5e5"),
		by:   b.oneRun("--engine skip --rho 0.9 -T 5e4"),
	}, {
		name: "event10", what: "event: ten times the length", limit: "~ 10", rounds: 5,
		over: b.oneRun("--engine event --rho 0.9 -T 1e5"),
		by:   b.oneRun("--engine event --rho 0.9 -T 1e4"),
	}, {
		name: "net10", what: "a scenario: ten times the length", limit: "~ 10", rounds: 5,
		over: b.oneRun("--file tandem -T 5e6"),
		by:   b.oneRun("--file tandem -T 5e5"),
	}, {
		name: "servers", what: "a packet at 10,000 servers / at 10", limit: "<= 4", rounds: 7,
		over: b.oneRun(mmc + "10000 -T 400"),
		by:   b.oneRun(mmc + "10 -T 4e5"),
	}, {
		name: "stations", what: "an event at 1,000 stations / at 10", limit: "<= 3", rounds: 5,
		over: b.oneRun("-T 1e4 --file", parallel(b.dir, 1000)),
		by:   b.oneRun("-T 1e6 --file", parallel(b.dir, 10)),
	}, {
		name: "sharing", what: "sharing among 10,000 packets / among 10", limit: "<= 4", rounds: 7,
		over: b.oneRun("-T 3e6 --file", crowd(b.dir, 10_000)),
		by:   b.oneRun("-T 3e6 --file", crowd(b.dir, 10)),
	}, {
		name: "cells", what: "an event on 10,000 cells / on 16", limit: "<= 3", rounds: 5,
		over: b.ours(cells + "100x100 -T 8000"),
		by:   b.ours(cells + "4x4 -T 5e6"),
	}}
}

func (b bench) largeInputs() []trial {
	return []trial{{
		name: "json", what: "seconds for 50,000 points to JSON", limit: "300 MB", rounds: 3,
		over: b.ours("sweep --rho 0.002:1:0.002 -K 1:100:1 -T 0.1 --engine skip --format json"),
	}, {
		name: "theory", what: "seconds for K = 100,000 at rho = 1000", limit: "< 1", rounds: 5,
		over: b.ours("theory --rho 1000 -K 100000"),
	}, {
		name: "network", what: "seconds for theory on a scenario at the limits", limit: "< 5", rounds: 5,
		over: b.ours("theory --file", mesh(b.dir)),
	}, {
		name: "dense", what: "seconds to read and solve 1,000 dense states", limit: "< 2", rounds: 5,
		over: b.ours("chain", denseChain(b.dir, 1000)),
	}, {
		name: "births", what: "seconds for a million birth-death states", limit: "< 1", rounds: 5,
		over: b.ours("chain --births 1 --deaths 1.00001 --states 1e6"),
	}, {
		name: "grade", what: "seconds to grade 200 files of 44 rows", limit: "< 2", rounds: 5,
		over: b.ours("grade", class(b.dir, b.ours(question8+" -T 100 --format csv"))...),
	}, {
		name: "big", what: "seconds to grade 9 MB; MB must be < 400", limit: "< 10", rounds: 5,
		over: b.ours("grade", longResults(b.dir)),
	}}
}
