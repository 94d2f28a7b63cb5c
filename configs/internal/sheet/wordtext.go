package sheet

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
)

// runReader finds the text that Word shows for a paragraph. A run is a piece of it in one format.
type runReader struct {
	styles         wordStyles
	paragraphStyle string
	drawings       []*element // the text boxes and charts that were passed

	// A field, such as a figure's number, has a code and then a result. Only the result is shown.
	fieldDepth int
	codeDepth  int // that of the outermost field whose code is being read, or 0
}

// paragraph returns a paragraph's text. It ends a line, unless its end is deleted or hidden.
func (r *runReader) paragraph(p *element) string {
	r.paragraphStyle = p.child("pPr", "pStyle").value()
	text, end := r.textOf(p), p.child("pPr", "rPr")
	if end.child("del") != nil || end.child("moveFrom") != nil || end.child("vanish").isOn() {
		return text
	}
	return text + "\n"
}

func (r *runReader) textOf(e *element) string {
	var line lineWriter
	if e != nil {
		r.writeChildren(&line, e, look{})
	}
	return line.finish()
}

func (r *runReader) writeChildren(line *lineWriter, parent *element, format look) {
	for _, e := range parent.children {
		switch name := e.name(); {
		case e.isRemoved() || strings.HasSuffix(name, "Pr"): // a format, and no text
		case name == "r" && e.child("footnoteReference") == nil && e.child("endnoteReference") == nil:
			r.writeChildren(line, e, r.styles.lookOf(e, r.paragraphStyle))
		case name == "fldChar":
			r.followField(e.attribute("fldCharType"))
		case format.hidden:
		case name == "r": // the mark of a note, which may have a text of the author's choice
			r.writeBeforeMark(line, e)
		case name == "txbxContent" || name == "chart":
			r.drawings = append(r.drawings, e)
		case e.children == nil:
			if r.codeDepth == 0 {
				line.write(characters(e, format.font), format.raised)
			}
		case !r.writeEquation(line, e):
			r.writeChildren(line, e, format)
		}
	}
}

func (r *runReader) writeBeforeMark(line *lineWriter, run *element) {
	for i, e := range run.children {
		if strings.HasSuffix(e.name(), "noteReference") {
			r.writeChildren(line, &element{children: run.children[:i]}, r.styles.lookOf(run, r.paragraphStyle))
			line.write(" ", false)
			return
		}
	}
}

func (r *runReader) followField(mark string) {
	if mark == "begin" {
		r.fieldDepth++
		r.codeDepth = cmp.Or(r.codeDepth, r.fieldDepth)
		return
	}
	if r.codeDepth == r.fieldDepth {
		r.codeDepth = 0
	}
	if mark == "end" {
		r.fieldDepth = max(r.fieldDepth-1, 0)
	}
}

// characters returns what one tag of a run shows. A soft hyphen shows nothing.
func characters(e *element, font string) string {
	switch e.name() {
	case "t":
		return inFont(e.content(), font)
	case "sym":
		code, _ := strconv.ParseUint(e.attribute("char"), 16, 16)
		return inFont(string(rune(code)), e.attribute("font"))
	case "noBreakHyphen":
		return "-"
	case "tab", "ptab":
		return "\t"
	case "br", "cr":
		return "\n"
	}
	return ""
}

// lineWriter joins the runs of a line. It holds raised text back, until it can tell an
// exponent from the mark of a note.
type lineWriter struct{ text, raised strings.Builder }

func (w *lineWriter) write(text string, isRaised bool) {
	if isRaised && strings.Trim(text, "\t\n") != "" {
		w.raised.WriteString(text)
	} else if text != "" {
		w.finish()
		w.text.WriteString(text)
	}
}

var (
	exponent = regexp.MustCompile(`^[-+]?\d+$`)
	noteMark = regexp.MustCompile(`^[\[(]?(?:\d{1,2}|\pL|[*†‡§]+)(?:, ?\w{1,2})*[\])]?$`)
	// What has powers: 10 but not 0.10, and the N of E[N²] but not the s of 3 s.
	baseOfPower = regexp.MustCompile(`(?:^|[^\d.,])10$|(?:^|[^\pL\d ]|\D )\pL$`)
	timesTen    = regexp.MustCompile(`[×xX*·⋅] ?10$`)
	beforeE     = regexp.MustCompile(`\d[eE]$`)
)

// finish writes the raised text that was held back, and returns the line so far.
func (w *lineWriter) finish() string {
	if w.raised.Len() == 0 {
		return w.text.String()
	}
	const enough = 8 // bytes, to see what is raised to a power
	before, held := w.text.String()[max(0, w.text.Len()-enough):], w.raised.String()
	w.raised.Reset()
	switch raised := tidy(held); {
	case exponent.MatchString(raised) && beforeE.MatchString(before):
		w.text.WriteString(raised)
	case exponent.MatchString(raised) &&
		(raised[0] == '-' || timesTen.MatchString(before) || raised != "1" && baseOfPower.MatchString(before)):
		w.text.WriteString("^" + raised)
	case noteMark.MatchString(raised):
		held = " "
	default:
		w.text.WriteString(" " + raised)
	}
	if strings.HasSuffix(held, " ") {
		w.text.WriteString(" ")
	}
	return w.text.String()
}
