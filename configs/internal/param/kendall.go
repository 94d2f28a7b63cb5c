package param

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/random"
)

// The limits of a queue.
const (
	MaxServers = 1_000_000 // each takes memory
	MaxPlaces  = 1e15      // a float64 holds every whole number up to here
)

// kendall is A/S/c/K as typed. A letter in place of a number leaves that number
// to a flag.
type kendall struct {
	arrival, departure queues.Letter // M, D, G, E3 or H2
	servers, capacity  queues.Count  // 0 where they are left to a flag
	needsK             bool          // it ends in /K
	noBuffer           bool          // it ends in /c/c
}

var processLetter = regexp.MustCompile(`^(M|D|G|E[1-9]\d{0,3}|H[1-9]\d?)$`)

// unslashed is a name as a file or a function would have it: MM1, MD1K.
var unslashed = regexp.MustCompile(`^([MDG])([MDG])(\d|C)(K?)$`)

var patienceSuffix = regexp.MustCompile(`\+[A-Z]`)

// IsKendall reports whether a text is a queue in Kendall's notation.
func IsKendall(text string) bool {
	_, err := parseKendall(text)
	return err == nil
}

func parseKendall(text string) (k kendall, err error) {
	fields := strings.Split(strings.ToUpper(strings.ReplaceAll(typed.Clean(text), " ", "")), "/")
	if last := fields[len(fields)-1]; last == "FIFO" || last == "FCFS" {
		fields = fields[:len(fields)-1]
	}
	if len(fields) == 5 || patienceSuffix.MatchString(fields[len(fields)-1]) {
		return k, typed.WithRemedy(errors.New("has more parts than A/S/c/K: " +
			"give the number of sources with --population, and the part after a + with --patience"))
	}
	if parts := unslashed.FindStringSubmatch(strings.Join(fields, "/")); parts != nil {
		right := strings.TrimSuffix(strings.Join(parts[1:], "/"), "/")
		return k, typed.WithRemedy(fmt.Errorf("needs slashes: type %s", right))
	}
	if len(fields) != 3 && len(fields) != 4 {
		return k, errors.New("needs three or four parts, with / between them")
	}
	for i, letter := range []*queues.Letter{&k.arrival, &k.departure} {
		*letter = queues.Letter(strings.Replace(fields[i], "GI", "G", 1))
		if !processLetter.MatchString(string(*letter)) {
			const letters = "M, D, G, H2, and E with its phases (such as E3)"
			return k, fmt.Errorf("has the unknown process %q: the letters are %s", fields[i], letters)
		}
	}
	if len(fields) == 4 && fields[2] == "K" { // as the lab's manual writes it in places
		right := strings.Join([]string{fields[0], fields[1], fields[3], "K"}, "/")
		err := fmt.Errorf("has K before the servers: type --model %s, and give K as in -K 10", right)
		return k, typed.WithRemedy(err)
	}
	if servers := fields[2]; servers != "C" && servers != "N" && servers != "M" {
		if k.servers, err = Count(1, MaxServers)(servers); err != nil {
			return k, fmt.Errorf("has a number of servers that %w", err)
		}
	}
	switch {
	case len(fields) == 3:
	case fields[3] == "K":
		k.needsK = true
	case fields[3] == "C" || fields[3] == fields[2] && k.servers == 0:
		k.noBuffer = true
	default:
		if k.capacity, err = Count(1, MaxPlaces)(fields[3]); err != nil {
			return k, fmt.Errorf("has a K that %w", err)
		}
	}
	return k, nil
}

// distributionOf returns the distribution of mean 1 that a letter stands for, or nil if the letter
// leaves it open.
func distributionOf(letter queues.Letter) random.Distribution {
	switch letter[0] {
	case 'M':
		return random.Exponential(1)
	case 'D':
		return random.Deterministic(1)
	case 'E':
		phases, _ := strconv.Atoi(string(letter[1:]))
		return random.Erlang{Average: 1, Phases: phases}
	}
	return nil
}
