package testfile

import (
	"math/rand/v2"
	"strings"
)

var splinters = strings.Split(`"|,|;|=|:|#|(|)|[|]|{|}|&|\\|%|-|.|<|>|/|`+
	`0|1e999|99999999|inf|NaN|K=|µ| |`+"\n|\t|\n\n", "|")

// Damage makes a few random cuts and insertions in a text, some of them from other texts.
func Damage(random *rand.Rand, text string, others []string) string {
	const mostChanges, longestPiece = 4, 40
	for range 1 + random.IntN(mostChanges) {
		from := random.IntN(len(text) + 1)
		to, piece := from, splinters[random.IntN(len(splinters))]
		switch random.IntN(3) {
		case 0:
			to, piece = min(len(text), from+random.IntN(longestPiece)), ""
		case 1:
			other := others[random.IntN(len(others))]
			start := random.IntN(len(other) + 1)
			piece = other[start:min(len(other), start+random.IntN(longestPiece))]
		}
		text = text[:from] + piece + text[to:]
	}
	return text
}
