package submissions

import (
	"regexp"
	"slices"
	"strings"

	"github.com/xrash/smetrics"
	"golang.org/x/text/unicode/norm"
)

// concept is a set of the things that words stand for. Names are matched by their
// concepts, so that "mean delay" and "avgSojournTime" are the same.
type concept uint64

const (
	saysEN concept = 1 << iota // the symbols
	saysENq
	saysET
	saysRho
	saysLambda
	saysMu
	saysK
	saysL
	saysC
	saysN
	saysT
	saysP

	average
	probability
	rate
	count
	packet
	system
	queue
	buffer
	size
	presence
	capacity
	most
	idle
	loss
	delay
	wait
	time
	tick
	per
	load
	utilisation
	busy
	arrival
	link
	service
	server
	simulation
	model
	bits

	reference // the exact value, an error or a spread, and not the result itself
	traffic   // packets that came or went, and not those that are present
	observed  // a measured load, and not the one that was set
	counter   // what is numbered: runs, questions, tables
	unrelated // known, and of no use
	filler
	stranger // a word that is in no list
)

var vocabulary = func() map[string]concept {
	words := map[string]concept{}
	for meaning, list := range map[concept]string{
		saysEN: "en nbar", saysENq: "enq nq lq", saysET: "et tbar",
		saysRho: "rho ro roh rou", saysLambda: "lambda lam lamb lambd lmbda lmda lmbd lmb lbd", saysMu: "mu",
		saysK: "k", saysL: "l", saysC: "c", saysN: "n", saysT: "t w", saysP: "p r row",

		average: "e avg ave avrg av average averaged mean expected bar",
		probability: "pr prob probability proportion prop fraction frac percent percentage perc pct % ratio share " +
			"chance",
		rate:     "rate rates speed",
		count:    "num number no nb count counter cnt total sum # amount",
		packet:   "packet packets pkt pkts pck pckt pckts pack customer customers jobs frames items elements",
		system:   "system sys",
		queue:    "queue q queued",
		buffer:   "buffer buf buff",
		size:     "size sz length lenght len long",
		presence: "occupancy occ depth backlog",
		capacity: "capacity cap limit places slots hold",
		most:     "max maximum",
		idle:     "idle idles idling empty unused idleness idel idl inactive free",
		loss: "loss lost losses lose losing drop drops dropped dropping block blocking blocked reject rejected " +
			"rejection discard discarded overflow",
		delay:       "sojourn soj sojourning delay dly latency response residence",
		wait:        "wait waiting waited queueing queuing wq tq",
		time:        "time duration secs seconds sec second s",
		tick:        "tick ticks",
		per:         "per",
		load:        "load intensity erlangs",
		utilisation: "utilization utilisation util",
		arrival:     "arrival",
		link:        "link transmission channel output",
		service:     "service processing out",
		server:      "server servers",
		simulation:  "sim simulation simulate simulating running",
		model:       "model kendall name",

		reference: "theory theoretical theo exact analytic analytical formula predicted ideal error err diff " +
			"difference delta deviation dev std stdev stddev sd se var variance ci conf confidence " +
			"interval half width min minimum median lower upper percentile change within tolerance rare " +
			"longest largest highest worst shortest smallest lowest " +
			"should off peak squared moves moved increased decreased differs",
		traffic: "arrivals arrived arriving arrive generated created sent received departed departure " +
			"departures served serviced processed transmitted delivered accepted consumed tx rx observer " +
			"observers observation observations events remaining left final current interarrival inter " +
			"between throughput goodput",
		observed: "actual measured observed effective empirical counted sampled",
		counter: "run runs trial trials iteration iter repeat repetition rep sample seed question part lab " +
			"try attempt graph plot chart table figure fig section case test experiment",
		unrelated: "id index date timestamp elapsed runtime execution exec cpu wall took finished completed done " +
			"complete progress memory gc warmup alpha random rand urand rng rv exponential uniform step " +
			"version student week page note notes comment comments",
		busy: "busy",
		filler: "the a an of in for is are was to at by and with val value values result results simulated enter " +
			"please input factor offered traffic spent stats data vs versus calculated computed overall " +
			"what how many we our you your do want were there on each it its be been will can has have had " +
			"finite using used use now so equal equals given set starting start " +
			"that this self ms us µs ns msec usec milliseconds microseconds",
		stranger:           "means", // which is no plural of "mean"
		bits | filler:      "bits bit bytes bps mbps kbps",
		saysP | idle:       "pi pidl",
		saysP | loss:       "pl pb",
		link | rate:        "bandwidth bitrate",
		loss | probability: "plr",
	} {
		for word := range strings.FieldsSeq(list) {
			words[word] = meaning
		}
	}
	return words
}()

var (
	spelledOut = strings.NewReplacer(
		"ρ", " rho ", "Ρ", " rho ", "λ", " lambda ", "μ", "µ",
		"N̄", " avg N ", "T̄", " avg T ", "Mbps", " mbps ", "MBps", " mbps ",
		// A slash is "per" before seconds or minutes, and "or" in "queue/system".
		"/sy", " sy", "/s", " per s", "/S", " per s", "/ s", " per s", "/min", " per s ")
	// A word ends where a capital starts the next: avgQueueSize, PIdle.
	word          = regexp.MustCompile(`[%#]|\p{Lu}?\p{Ll}+|\p{Lu}+\p{Ll}*`)
	capitalsFirst = regexp.MustCompile(`^(\p{Lu}+)(\p{Lu}\p{Ll}{2,})$`)
	// Words that mean one thing together. The first also joins E[N], E(T) and E_Nq.
	joined = strings.NewReplacer(" e n q ", " enq ", " e nq ", " enq ", " en q ", " enq ", " n q ", " nq ",
		" l q ", " lq ", " w q ", " wq ", " t q ", " tq ", " e n ", " en ", " e t ", " et ", " µ ", " mu ",
		" micro seconds ", " us ", " milli seconds ", " ms ", " run time ", " runtime ", " run length ", " sim time ",
		" buffer of ", " buffer size ", " e w ", " mean wait time ", " arrival to departure ", " sojourn ",
		" over time ", " overall ", " time weighted ", " average ",
		" nothing to do ", " idle ", " no work ", " idle ",
		" not busy ", " idle ", " departure arrival ", " sojourn ",
		" packet error rate ", " packet failure rate ", // which is no spread
		" per packet ", " packet ") // which is no rate
	percentile  = regexp.MustCompile(`(?i)(^|[ _(])p(50|9\d+)\b`)
	questionTag = regexp.MustCompile(`(^|[^\pL])[Qq]\d`) // whose Q is no queue
	emptySystem = regexp.MustCompile(`^(?i:p|pi|π)[_(\[]?0[)\]]?$`)
)

// wordsOf cuts a name into small words, however it is spelt. Digits are left out.
func wordsOf(text string) []string {
	if emptySystem.MatchString(text) {
		return []string{"p", "idle"}
	}
	var words []string
	if hasDigit(text) {
		text = percentile.ReplaceAllString(text, " percentile ")
		text = questionTag.ReplaceAllString(text, "$1 question ")
	}
	text = spelledOut.Replace(norm.NFKC.String(text)) // which makes plain letters of Pₗₒₛₛ and 𝜌
	for _, w := range word.FindAllString(text, -1) {
		lower := strings.ToLower(w)
		if parts := splitCompound(lower, true); parts != nil {
			words = append(words, parts...)
		} else if halves := capitalsFirst.FindStringSubmatch(w); halves != nil {
			words = append(words, strings.ToLower(halves[1]), strings.ToLower(halves[2]))
		} else {
			words = append(words, respelt(lower))
		}
	}
	return withoutTimeAverage(strings.Fields(joined.Replace(" " + strings.Join(words, " ") + " ")))
}

// withoutTimeAverage drops the first word of "time-average number of packets", which is no time.
func withoutTimeAverage(words []string) []string {
	for i := 0; i+2 < len(words); i++ {
		next := words[i+2]
		isCounted := conceptsOf(words[i+2:]).has(count|size|saysN|presence) || vocabulary[next].has(packet|place) ||
			next == "of"
		if words[i] == "time" && vocabulary[words[i+1]] == average && isCounted {
			return slices.Delete(words, i, i+1)
		}
	}
	return words
}

// oftenMisspelt are long enough that no other word is a slip or two away.
var oftenMisspelt = strings.Fields("sojourn average probability proportion percentage utilization utilisation " +
	"intensity capacity latency theoretical throughput occupancy simulation transmission lambda")

// respelt mends the likes of "sojurn" and "probablity".
func respelt(w string) string {
	const shortest, mostSlips = 5, 2
	for _, right := range oftenMisspelt {
		mayBe := len(w) >= shortest && w[0] == right[0] && w[len(w)-1] == right[len(right)-1]
		if mayBe && smetrics.WagnerFischer(w, right, 1, 1, 1) <= mostSlips {
			return right
		}
	}
	return w
}

// splitCompound cuts a word such as "ploss" or "avgdelay" into known ones, or is nil.
// Only the first and the last may be short, or any letters would do.
func splitCompound(w string, isFirst bool) []string {
	const shortest, longest = 3, 30
	if vocabulary[w] != 0 {
		return []string{w}
	}
	if singular := strings.TrimSuffix(w, "s"); len(singular) >= shortest && vocabulary[singular] != 0 {
		return []string{singular}
	}
	for end := min(len(w), longest) - 1; end > 0 && len(w) <= longest; end-- {
		head, tail := w[:end], w[end:]
		mayLead := end >= shortest || isFirst && slices.Contains([]string{"p", "n", "q"}, head) && len(tail) >= shortest
		mayEnd := len(tail) >= shortest || vocabulary[head] == average && slices.Contains([]string{"n", "t", "q"}, tail)
		if vocabulary[head] == 0 || !mayLead || !mayEnd {
			continue
		}
		if rest := splitCompound(tail, false); rest != nil {
			return append([]string{head}, rest...)
		}
	}
	return nil
}

func conceptsOf(words []string) (all concept) {
	for _, w := range words {
		if all |= vocabulary[w]; vocabulary[w] == 0 {
			all |= stranger
		}
	}
	return all
}

// has reports whether the set holds any of the others.
func (c concept) has(others concept) bool { return c&others != 0 }

// only reports whether the set holds nothing but the others, and fillers.
func (c concept) only(others concept) bool { return c&^(others|filler|bits) == 0 }
