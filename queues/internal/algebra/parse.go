// Package algebra reads a formula such as "ρ^2 / (2·(1 − ρ))". It evaluates the formula, and
// writes it as text or as LaTeX, with its symbols or with their numbers. Start with [Parse].
package algebra

import (
	"math"
	"regexp"
	"slices"
	"strconv"
)

// Formula is a number, a symbol, or an operator with its operands.
type Formula struct {
	token    string
	operands []Formula
}

// A symbol may end in brackets, as E[N] and p(n+1) do. So a product always needs its dot.
var tokens = regexp.MustCompile(`exp\b|Σ|[\d.]+|\pL[\pL\d_′]*(\[[^\]]*\]|\([^)]*\))?|\S`)

// Parse reads a formula that is written in the program, and so reports no errors.
// Its operators are = + − · / ^ exp and Σ.
func Parse(text string) Formula {
	p := parser(tokens.FindAllString(text, -1))
	return p.binary(0)
}

// parser is the tokens that are still to be read.
type parser []string

// precedence lists the operators, from those that bind least.
var precedence = [][]string{{"="}, {"+", "−"}, {"·", "/"}, {"^"}}

const productLevel = 2

func (p *parser) next() (token string) {
	token, *p = (*p)[0], (*p)[1:]
	return token
}

func (p *parser) binary(level int) Formula {
	if level == len(precedence) {
		return p.operand()
	}
	left := p.binary(level + 1)
	for len(*p) > 0 && slices.Contains(precedence[level], (*p)[0]) {
		operator := p.next()
		left = Formula{operator, []Formula{left, p.binary(level + 1)}}
	}
	return left
}

func (p *parser) operand() Formula {
	switch token := p.next(); token {
	case "(":
		inside := p.binary(0)
		p.next()
		return Formula{token, []Formula{inside}}
	case "exp":
		return Formula{token, []Formula{p.operand()}}
	case "−", "Σ":
		return Formula{token, []Formula{p.binary(productLevel)}}
	default:
		return Formula{token: token}
	}
}

// With puts in the number of each symbol, to so many significant digits.
func (f Formula) With(numbers map[string]float64, digits int) Formula {
	if x, isSymbol := numbers[f.token]; isSymbol {
		return Number(x, digits)
	}
	with := Formula{token: f.token}
	for _, operand := range f.operands {
		with.operands = append(with.operands, operand.With(numbers, digits))
	}
	return with
}

// Number is x to so many significant digits. It drops no whole digit of a number below 1e15.
func Number(x float64, digits int) Formula {
	if size := math.Abs(x); size >= math.Pow10(digits)-0.5 && size < 1e15 {
		return Formula{token: strconv.FormatFloat(x, 'f', 0, 64)}
	}
	return Formula{token: strconv.FormatFloat(x, 'g', digits, 64)}
}

// Value evaluates the formula. It is NaN if a symbol is left in it.
func (f Formula) Value() float64 {
	switch len(f.operands) {
	case 0:
		if x, err := strconv.ParseFloat(f.token, 64); err == nil {
			return x
		}
	case 1:
		switch x := f.operands[0].Value(); f.token {
		case "(":
			return x
		case "−":
			return -x
		case "exp":
			return math.Exp(x)
		}
	case 2:
		switch x, y := f.operands[0].Value(), f.operands[1].Value(); f.token {
		case "+":
			return x + y
		case "−":
			return x - y
		case "·":
			return x * y
		case "/":
			return x / y
		case "^":
			return math.Pow(x, y)
		}
	}
	return math.NaN()
}
