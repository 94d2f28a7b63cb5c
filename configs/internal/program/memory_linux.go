package program

import (
	"bytes"
	"math"
	"os"
	"strconv"
	"syscall"
)

// memoryLimit is a third of the computer's memory, since Java may fill a quarter before it tidies up.
func memoryLimit() int64 {
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) != nil {
		return math.MaxInt64
	}
	return int64(info.Totalram) * int64(info.Unit) / 3
}

// memoryOf is the memory in use by a process and all that descend from it. A limit on address space
// would be simpler, but Java and Go reserve far more of that than they use.
func memoryOf(pid int) int64 {
	// The fields of /proc/PID/stat, counted from the one after the name: see proc_pid_stat(5).
	const parentField, residentPagesField = 1, 21
	children, pages := map[string][]string{}, map[string]int64{}
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		if fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:]); len(fields) > residentPagesField {
			parent := string(fields[parentField])
			children[parent] = append(children[parent], entry.Name())
			pages[entry.Name()], _ = strconv.ParseInt(string(fields[residentPagesField]), 10, 64)
		}
	}
	var total int64
	for family := []string{strconv.Itoa(pid)}; len(family) > 0; family = family[1:] {
		total += pages[family[0]]
		family = append(family, children[family[0]]...)
		delete(children, family[0])
	}
	return total * int64(os.Getpagesize())
}
