package submissions

import (
	"regexp"
	"strings"
)

// Reports and programs give parameters in words too. This file rewrites those as name = value.

func withSettingsSpeltOut(text string) string {
	return withRunLength(withPacketLength(withPlacesInWords(withArrivalRate(text))))
}

// "500 packets per second" is left out, as it may be a throughput.
var rateInWords = regexp.MustCompile(`\b(\d[\d.]*) arrivals(?: per |/| a )s(?:ec|econd)?\b`)

// withArrivalRate writes "500 arrivals per second" as λ = 500.
func withArrivalRate(text string) string {
	if !strings.Contains(text, " arrivals") { // which spares a long log the search
		return text
	}
	return rateInWords.ReplaceAllString(text, "; λ = $1 ")
}

// "Ran for 3 s" is left out, as it may have been read off a clock.
var runInWords = regexp.MustCompile(`(?i)\b(?:simulat(?:e|ed|ing) (?:each \pL+ )?(?:for )?` +
	`|(?:ran each(?: \pL+)?|each \pL+ (?:ran|lasted|was run)) (?:for )?)` + runLength +
	`|\b` + runLength + ` of simulat(?:ed|ion) time\b`)

const runLength = `(\d[\d.,]*(?:e\+?\d+)? ?(?:s|secs?|seconds?|minutes?|ticks))\b`

// withRunLength writes "simulated for 3 seconds" as simulation time = 3 seconds.
func withRunLength(text string) string {
	if !strings.Contains(text, "imulat") && !strings.Contains(text, "ach ") { // which spares a long log the search
		return text
	}
	return runInWords.ReplaceAllString(text, "; simulation time = $1$2")
}

var lengthInWords = regexp.MustCompile(`(?i)\bpackets?(?: of| are| is| have)? (\d+) ?(bit|byte)s\b` +
	`|\b(\d+)[- ](?:(bit|byte) packets|(bit|byte)s per packet)\b`)

// withPacketLength writes "packets of 5000 bits" and "5000-bit packets" as L = 5000 bits.
func withPacketLength(text string) string {
	if !strings.Contains(text, "acket") || !strings.Contains(text, "bit") && !strings.Contains(text, "yte") {
		return text // which spares a long log the search
	}
	return lengthInWords.ReplaceAllString(text, "; L = $1$3 ${2}${4}${5}s")
}

var placesInWords = regexp.MustCompile(`(?i)` + strings.Join([]string{
	`\b(?:buffer|queue)(?: is| was)? (?:limited to|capped at|(?:that |which )?holds|can hold|holding)` +
		`(?: at most| up to)? (\d+)\b`,
	`\b(?:(?:limit(?:ed|ing)?|cap(?:ped)?) the (?:buffer|queue) (?:to|at)|room for) (\d+)\b`,
	`\b(?:buffer|finite queue) \((\d+) (?:packets|pkts|slots|places)\)`,
	`\b(\d+)[- ](?:packet|pkt|slot|place) (?:buffer|queue)\b`,
}, "|"))

// withPlacesInWords writes "a buffer limited to 5 packets" and "a 5-packet buffer" as K = 5.
func withPlacesInWords(text string) string {
	if !strings.Contains(text, "uffer") && !strings.Contains(text, "ueue") && !strings.Contains(text, "oom for") {
		return text // which spares a long log the search
	}
	return placesInWords.ReplaceAllString(text, " K = $1$2$3$4 ")
}
