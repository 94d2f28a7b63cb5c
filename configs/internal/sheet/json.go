package sheet

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// ownJSON is as much of this program's JSON as its CSV has too.
type ownJSON struct {
	Version int
	Points  []struct {
		Name, Arrival, Service              string
		Lambda, K, Servers, L, C, Mu, Ticks json.Number
		TickSeconds                         json.Number `json:"tick_seconds"`
		Metrics                             map[string]struct {
			Mean, Theory json.Number
			Runs         []json.Number
		}
	}
}

const mostObjects = 200_000 // in JSON, where an empty one takes 3 bytes of the file, but 200 of memory

var points = "point "

func isOwnJSON(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "{") &&
		strings.Contains(text, `"points"`) && strings.Contains(text, `"half_width"`)
}

// readOwnJSON gives a row for each point, under the headers of this program's CSV.
func readOwnJSON(text string) ([]Row, error) {
	var file ownJSON
	if strings.Count(text, "{") > mostObjects {
		return nil, errors.New("is JSON with too many objects: write the results with --format csv")
	}
	if err := json.Unmarshal([]byte(text), &file); err != nil {
		return nil, fmt.Errorf("is not readable JSON (%w): write it again with --format json", err)
	}
	if file.Version != 1 {
		return nil, fmt.Errorf("is JSON of version %d, but this program reads version 1: use a newer one", file.Version)
	}
	metrics := []string{"en", "enq", "et_seconds", "p_idle", "p_loss"}
	header := strings.Fields("name arrival service lambda K servers L C mu ticks tick_seconds runs")
	for _, metric := range metrics {
		header = append(header, metric, metric+"_theory")
	}
	list := rowList{rows: []Row{{part: &points, Cells: header}}}
	for i, p := range file.Points {
		cells := []string{p.Name, p.Arrival, p.Service}
		for _, number := range []json.Number{p.Lambda, p.K, p.Servers, p.L, p.C, p.Mu, p.Ticks, p.TickSeconds} {
			cells = append(cells, number.String())
		}
		cells = append(cells, strconv.Itoa(len(p.Metrics["en"].Runs)))
		for _, metric := range metrics {
			cells = append(cells, p.Metrics[metric].Mean.String(), p.Metrics[metric].Theory.String())
		}
		list.add(Row{part: &points, Line: i + 1, Cells: cells})
	}
	return list.rows, nil
}
