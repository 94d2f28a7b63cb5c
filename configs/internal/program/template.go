package program

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"mvdan.cc/sh/v3/shell"

	"queuelab/queues"
	"queuelab/queues/checking"
)

// usualInput is what the lab's manual has the TA type.
var usualInput = []string{"{n}", "{lambda}", "{L}", "{C}", "{K}"}

// braces finds what may be a placeholder: a name in braces, perhaps with more after a slash or a colon.
// It also finds ${HOME} and {{name}}, so that they can be told apart from one.
var braces = regexp.MustCompile(`\{\{\pL\w*\}\}|\$?\{(\pL\w*)([/:][^}]*)?\}`)

// awkStatements are whole programs of awk that look like a placeholder.
var awkStatements = []string{"{print}", "{next}", "{exit}"}

// flagName is a word such as -K or --buffer.
var flagName = regexp.MustCompile(`^--?\pL[\w-]*$`)

// placeholder is {C/1e6}, with the name "C" and the rest "/1e6".
type placeholder struct{ name, rest string }

func (h placeholder) String() string { return "{" + h.name + h.rest + "}" }

// replace puts a text in the place of each placeholder of a word.
func replace(word string, text func(placeholder) string) string {
	return braces.ReplaceAllStringFunc(word, func(found string) string {
		if strings.HasPrefix(found, "{{") {
			return found[1 : len(found)-1]
		}
		if found[0] == '$' || slices.Contains(awkStatements, found) {
			return found
		}
		parts := braces.FindStringSubmatch(found)
		return text(placeholder{parts[1], parts[2]})
	})
}

func placeholdersIn(words ...string) (all []placeholder) {
	for _, word := range words {
		replace(word, func(h placeholder) string { all = append(all, h); return "" })
	}
	return all
}

// scale is what the parameter is multiplied by: 1/8 for {L/8}, and the tick for {T}.
func (h placeholder) scale(tick float64) (*big.Rat, error) {
	scale := big.NewRat(1, 1)
	if h.name == "T" {
		scale.SetString(strconv.FormatFloat(tick, 'g', -1, 64))
	}
	if h.rest == "" {
		return scale, nil
	}
	const largest = 1e9 // so that a multiple of it can stay below 2³¹
	divisor, err := strconv.ParseFloat(h.rest[1:], 64)
	if h.rest[0] != '/' || err != nil || divisor < 1 || divisor > largest || divisor != float64(int64(divisor)) {
		return nil, fmt.Errorf("%v: write {%s}, or divide it by a whole number from 1 to 1e9, as in {%[2]s/1000}",
			h, h.name)
	}
	return scale.Quo(scale, big.NewRat(int64(divisor), 1)), nil
}

// takesOf checks the placeholders, and says what they have a place for.
func takesOf(words []string, tick float64) (t checking.Takes, err error) {
	steps := map[string]*int64{"n": &t.Ticks, "T": &t.Ticks, "lambda": &t.Lambda, "L": &t.L, "C": &t.C}
	hasRho, hasFinite := false, false
	for _, h := range placeholdersIn(words...) {
		switch step := steps[h.name]; {
		case strings.Contains(h.rest, "{"):
			return t, fmt.Errorf("%v: one placeholder cannot hold another: write {K:TEXT} or {finite:A:B}", h)
		case step != nil:
			scale, err := h.scale(tick)
			if err != nil {
				return t, err
			}
			if *step = lcm(max(*step, 1), scale.Denom()); *step == 0 {
				return t, fmt.Errorf("%v: no value below 2³¹ makes it whole: divide by a smaller number", h)
			}
		case h.name == "rho" && h.rest == "":
			hasRho = true
		case h.name == "K" && !strings.HasPrefix(h.rest, "/"):
			t.K = true
		case h.name == "finite" && strings.HasPrefix(h.rest, ":") && strings.Count(h.rest, ":") == 2:
			hasFinite = true
		default:
			return t, fmt.Errorf("%v is no placeholder: use {n}, {T}, {lambda}, {rho}, {L}, {C}, {K}, {K:-1} or "+
				"{finite:y:n}, or write {{%s}} if the program needs the braces", h, h.name)
		}
	}
	if hasRho && t.Lambda == 0 {
		t.Load, t.Lambda = true, 1
	}
	switch {
	case t.Ticks == 0:
		return t, errors.New("the program is not told how long to run: add {n} for ticks, or {T} for seconds")
	case t.Lambda == 0:
		return t, errors.New("the program is not told the load: add {lambda} or {rho}. " +
			"If it takes neither, mark its results with queuelab grade")
	case hasFinite && !t.K:
		return t, errors.New("the program is told that the buffer has a limit, but not its size: add {K}")
	}
	for _, word := range strings.Fields(strings.Join(words, " ")) {
		if holdsBareK(word) && len(placeholdersIn(word)) > 1 {
			return t, fmt.Errorf("%s cannot be left out when the buffer has no limit: "+
				"say what K is then, as in {K:-1} or {K:}", word)
		}
	}
	return t, nil
}

// lcm is the least common multiple, or 0 if that does not fit in 32 bits.
func lcm(step int64, other *big.Int) int64 {
	a := big.NewInt(step)
	gcd := new(big.Int).GCD(nil, nil, a, other)
	if a.Mul(a, other).Quo(a, gcd).BitLen() > 31 {
		return 0
	}
	return a.Int64()
}

func holdsBareK(word string) bool {
	return slices.Contains(placeholdersIn(word), placeholder{name: "K"})
}

// withoutK leaves out each word that holds {K}, and a flag whose value it is.
func withoutK(words []string) (kept []string) {
	for i, word := range words {
		isFlagOfK := flagName.MatchString(word) && i+1 < len(words) && words[i+1] == "{K}"
		switch {
		case strings.Contains(word, " "): // a command within the command, as after sh -c
			kept = append(kept, strings.Join(withoutK(strings.Split(word, " ")), " "))
		case !isFlagOfK && !holdsBareK(word):
			kept = append(kept, word)
		}
	}
	return kept
}

// fill puts the values in place. takesOf has checked the placeholders.
func fill(words []string, p checking.Parameters) (filled []string) {
	limited := p.K != queues.Unlimited
	if !limited {
		words = withoutK(words)
	}
	values := map[string]int64{"n": p.Ticks, "T": p.Ticks, "lambda": p.Lambda, "L": p.L, "C": p.C}
	text := func(h placeholder) string {
		after := strings.TrimPrefix(h.rest, ":")
		ifLimited, ifNot, _ := strings.Cut(after, ":")
		switch {
		case h.name == "rho":
			return strconv.FormatFloat(p.Rho(), 'f', -1, 64)
		case h.name == "K" && limited:
			return p.K.String()
		case h.name == "K":
			return after
		case h.name == "finite" && limited:
			return ifLimited
		case h.name == "finite":
			return ifNot
		}
		scale, _ := h.scale(p.Tick)
		value, _ := scale.Mul(scale, big.NewRat(values[h.name], 1)).Float64()
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	for _, word := range words {
		filled = append(filled, replace(word, text))
	}
	return filled
}

// split finds the words of a text, with quotes and variables as in a shell.
func split(what, text string) ([]string, error) {
	words, err := shell.Fields(forShell(text), nil)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be split into words (%w): close each quote. "+
			"For a pipe or several commands, write sh -c '…'", what, err)
	}
	return words, nil
}

// forShell keeps the backslashes of a path on Windows, which a shell would take away.
func forShell(text string) string {
	if runtime.GOOS == "windows" {
		return strings.ReplaceAll(text, `\`, "/")
	}
	return text
}
