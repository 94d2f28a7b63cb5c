package algebra

import (
	"math"
	"regexp"
	"strings"
)

var numberInText = strings.NewReplacer("+Inf", "∞", "e-0", "e-", "e+0", "e", "e+", "e")

// Text writes the formula for a terminal.
func (f Formula) Text() string {
	switch {
	case f.operands == nil:
		return numberInText.Replace(f.token)
	case f.token == "(":
		return "(" + f.operands[0].Text() + ")"
	case f.token == "Σ":
		return "Σ " + f.operands[0].Text()
	case len(f.operands) == 1:
		return f.token + f.operands[0].Text()
	}
	left, right := f.operands[0], f.operands[1]
	switch {
	case f.token == "^" && right.token == "2":
		return left.asBase().Text() + "²"
	case f.token == "^":
		return left.asBase().Text() + "^" + right.Text()
	case f.token == "·" && !f.isNumeric():
		return left.Text() + "·" + right.Text()
	case f.token == "·": // a dot between numbers would look like a decimal point
		return left.Text() + " × " + right.Text()
	}
	return left.Text() + " " + f.token + " " + right.Text()
}

func (f Formula) isNumeric() bool { return !math.IsNaN(f.Value()) }

// asBase puts brackets round a number such as 1e-5, before it is raised to a power.
func (f Formula) asBase() Formula {
	if f.operands == nil && f.isNumeric() && strings.ContainsAny(f.token, "e-") {
		return Formula{"(", []Formula{f}}
	}
	return f
}

// LaTeX writes the formula for LaTeX's mathematics mode.
func (f Formula) LaTeX() string {
	switch {
	case f.operands == nil:
		return f.leafInLaTeX()
	case f.token == "(":
		return `\left(` + f.operands[0].LaTeX() + `\right)`
	case len(f.operands) == 1:
		return signsInLaTeX.Replace(f.token) + f.operands[0].LaTeX()
	}
	left, right := f.operands[0], f.operands[1]
	switch {
	case f.token == "/":
		return `\frac{` + left.withoutBrackets().LaTeX() + "}{" + right.withoutBrackets().LaTeX() + "}"
	case f.token == "^":
		return left.asBase().LaTeX() + "^{" + right.withoutBrackets().LaTeX() + "}"
	case f.token == "·" && f.isNumeric():
		return left.LaTeX() + ` \times ` + right.LaTeX()
	}
	return left.LaTeX() + " " + strings.TrimSpace(signsInLaTeX.Replace(f.token)) + " " + right.LaTeX()
}

func (f Formula) withoutBrackets() Formula {
	if f.token == "(" {
		return f.operands[0]
	}
	return f
}

var (
	subscript    = regexp.MustCompile(`_([A-Za-z\d]+)`)
	signsInLaTeX = strings.NewReplacer(
		"λ", `\lambda `, "μ", `\mu `, "ρ", `\rho `, "σ", `\sigma `, "θ", `\theta `, "γ", `\gamma `, "Σ", `\sum `,
		"−", "-", "·", `\cdot `, "²", "^2", "′", "'", "∞", `\infty `, "Nq", "N_q",
		"exp", `\exp`, "min", `\min`, "max", `\max`, "Var", `\mathrm{Var}`, "rest", `\mathrm{rest}`,
	)
)

func (f Formula) leafInLaTeX() string {
	if digits, power, found := strings.Cut(f.Text(), "e"); found && f.isNumeric() {
		return digits + ` \times 10^{` + power + "}"
	}
	symbol := signsInLaTeX.Replace(subscript.ReplaceAllString(f.Text(), `_{\mathrm{$1}}`))
	return strings.TrimSpace(strings.ReplaceAll(symbol, " _", "_"))
}
