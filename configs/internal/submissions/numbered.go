package submissions

import (
	"regexp"
	"slices"
	"strconv"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// isNumberedHeader reports whether row i heads columns with numbers, as "rho,5,10,20"
// does with K. The row below then starts with a number or a label such as K=5.
func (f *finder) isNumberedHeader(i int) bool {
	if i+1 >= len(f.rows) {
		return false
	}
	row := &f.rows[i]
	if len(row.Cells) < 3 || len(row.Cells) > maxColumns || isNumber(row.Cells[0]) {
		return false
	}
	corner, across, below := row.Cells[0], numberedCells(row), &f.rows[i+1]
	if len(across) < 2 || len(below.Cells) != len(row.Cells) || countNumbers(across[:2]) < 2 {
		return false
	}
	if countNumbers(across) < len(across) || countNumbers(below.Cells) < len(across) {
		return false
	}
	label := f.names.of(below.Cells[0])
	if isTitle := f.names.of(corner).isResult() && label.said != nil; corner == "" || isTitle {
		p, startsTable := profileOf(across), f.open == nil || f.broken || row.AfterGap
		isLabelled := label.isPlain() && label.said != nil
		return startsTable && p.distinct == p.count && (isLabelled || p.whole && hasFraction(below.Cells[0]))
	}
	return f.names.of(cornerParts(corner)[0]).isParameter() && f.names.of(corner).said == nil &&
		(isNumber(below.Cells[0]) || label.isPlain() && label.said != nil)
}

// numberedCells is the cells after the corner. Where tables stand side by side, the corner
// comes again, and it and the gaps are left out.
func numberedCells(row *sheet.Row) []string {
	corner, across := row.Cells[0], row.Cells[1:]
	if corner == "" || !slices.Contains(across, corner) {
		return across
	}
	return slices.DeleteFunc(slices.Clone(across), func(cell string) bool { return cell == corner || cell == "" })
}

// cornerParts cuts the likes of "ρ \ K" into what runs down and what runs across.
func cornerParts(corner string) []string {
	for _, at := range cornerSlash.FindAllStringIndex(corner, -1) {
		if at[1]-at[0] == 1 {
			return []string{corner[:at[0]], corner[at[1]:]}
		}
	}
	return []string{corner}
}

// cornerSlash matches brackets and "/s" too, so that no slash of a unit is taken.
var cornerSlash = regexp.MustCompile(`\([^()]*\)|\[[^\[\]]*\]|/s(?:ec(?:ond)?)?\b|[/\\]`)

// spellOut rewrites a numbered header as "rho,K=5,K=10,K=20".
func (f *finder) spellOut(row, below *sheet.Row) {
	parts, p := cornerParts(row.Cells[0]), profileOf(numberedCells(row))
	down, across := parts[0], "rho="
	if title := f.names.of(row.Cells[0]); title.isResult() {
		f.title, f.titleUsed, down = *title, false, ""
	}
	switch corner := f.names.of(down).quantity; {
	case down == "" && !isNumber(below.Cells[0]):
		if slices.ContainsFunc(f.names.of(below.Cells[0]).said, setting.isLoad) {
			across = "K="
		} else if p.most > highestLoad {
			across = "lambda="
		}
	case !isNumber(below.Cells[0]):
		down, across = "", about[corner].key+"="
	case len(parts) == 2 && f.names.of(parts[1]).isParameter():
		across = about[f.names.of(parts[1]).quantity].key + "="
	case p.whole && p.least <= 1 && p.most-p.least+1 == float64(p.count):
		across = "run "
	case p.whole && corner == places && !hasFraction(below.Cells[0]):
		across = "lambda="
	case p.whole:
		if across = "K="; corner == places || down == "" {
			down = "p" // which is ρ only if its numbers can be
		}
	case corner != places:
		down = "buffer"
	}
	corner := row.Cells[0]
	for i, cell := range row.Cells {
		switch x, err := typed.Count.Any(cell); {
		case cell == corner:
			row.Cells[i] = down
		case err == nil:
			row.Cells[i] = across + strconv.FormatFloat(x, 'f', -1, 64)
		case cell != "":
			row.Cells[i] = across + cell
		}
	}
}

// spellOutIndented is spellOut for a table that does not start in the first column.
func (f *finder) spellOutIndented(i int) {
	indent := slices.IndexFunc(f.rows[i].Cells, func(cell string) bool { return cell != "" })
	if indent < 1 || i+1 == len(f.rows) || isNumber(f.rows[i].Cells[indent]) || f.rows[i+1].Cell(indent-1) != "" {
		return
	}
	own := finder{names: f.names, rows: side{from: indent, to: maxColumns}.cut(f.rows[i : i+2])}
	if own.isNumberedHeader(0) {
		f.spellOut(&own.rows[0], &own.rows[1]) // whose cells are the file's
	}
}

// spellOutGroups rewrites "rho,5,,10" as "rho,K=5,,K=10", if the results' names stand below it.
func (f *finder) spellOutGroups(i int) {
	row := &f.rows[i]
	hasGaps := !row.Loose && len(row.Cells) > 2 && slices.Contains(row.Cells[1:], "")
	if !hasGaps || i+2 >= len(f.rows) || isNumber(row.Cells[0]) {
		return
	}
	across := sheet.Row{Cells: row.Cells[1:]}.Filled()
	p, corner := profileOf(across), f.names.of(row.Cells[0])
	if p.count < max(2, len(across)) || !p.whole || !corner.isLoad() && corner.quantity != places || !f.isWords(i+1) {
		return
	}
	if named, _ := f.names.count(f.rows[i+1].Cells); named > len(across) {
		for j, cell := range row.Cells {
			if isNumber(cell) {
				row.Cells[j] = "K=" + cell
			}
		}
	}
}
