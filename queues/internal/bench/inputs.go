//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// parallel writes pairs of stations in tandem, each pair with its own source, so
// that every station is at work from the start.
func parallel(dir string, stations int) string {
	var text strings.Builder
	for i := range stations / 2 {
		fmt.Fprintf(&text, "[[source]]\nname = 'in%d'\nclass = 'all'\nlambda = 0.8\nto = 'a%[1]d'\n", i)
		fmt.Fprintf(&text, "[[station]]\nname = 'a%d'\nservice = 'exp:1s'\nto = 'b%[1]d'\n", i)
		fmt.Fprintf(&text, "[[station]]\nname = 'b%d'\nservice = 'exp:1s'\n", i)
	}
	return write(dir, fmt.Sprintf("stations%d.toml", stations), text.String())
}

// crowd writes an overloaded processor that keeps its buffer full.
func crowd(dir string, packets int) string {
	const source = "[[source]]\nname = 'in'\nlambda = 1.5\nto = 'cpu'\n"
	station := fmt.Sprintf("[[station]]\nname = 'cpu'\nservice = 'exp:1s'\ndiscipline = 'sharing'\nK = %d\n", packets)
	return write(dir, fmt.Sprintf("crowd%d.toml", packets), source+station)
}

// class writes a command's output 200 times.
func class(dir string, args []string) (paths []string) {
	text, err := exec.Command(args[0], args[1:]...).Output()
	check(err)
	for i := range 200 {
		paths = append(paths, write(dir, fmt.Sprintf("student%d.csv", i), string(text)))
	}
	return paths
}

// longResults writes 9 MB of the shortest rows that a student might: a million of them.
func longResults(dir string) string {
	return write(dir, "long.csv", "rho,E[N]\n"+strings.Repeat("0.5,0.75\n", 1_000_000))
}

func write(dir, name, text string) string {
	path := filepath.Join(dir, name)
	check(os.WriteFile(path, []byte(text), 0o666))
	return path
}

// mesh writes a scenario at the limits: 2000 sources of 100 classes, and 2000 stations with
// ten routes each. Every class reaches every station, and a packet makes 1000 visits.
func mesh(dir string) string {
	const stations, classes, routes = 2000, 100, 10
	var text strings.Builder
	r := rand.New(rand.NewPCG(358, 16))
	for i := range stations {
		fmt.Fprintf(&text, "[[source]]\nname = 'in%d'\nclass = 'c%d'\nlambda = 0.5\nto = 's%[1]d'\n", i, i%classes)
		fmt.Fprintf(&text, "[[station]]\nname = 's%d'\nservice = 'exp:1ms'\n", i)
		for range routes {
			fmt.Fprintf(&text, "[[route]]\nfrom = 's%d'\nto = 's%d'\nprobability = 0.0999\n", i, r.IntN(stations))
		}
	}
	return write(dir, "mesh.toml", text.String())
}

// denseChain writes a transition matrix with no zero, and with all its digits.
func denseChain(dir string, states int) string {
	var text []byte
	row, numbers := make([]float64, states), rand.New(rand.NewPCG(1, 2))
	for range states {
		for i := range row {
			row[i] = 1 - numbers.Float64()
		}
		sum := floats.Sum(row)
		for _, weight := range row {
			text = append(strconv.AppendFloat(text, weight/sum, 'g', -1, 64), ',')
		}
		text[len(text)-1] = '\n'
	}
	return write(dir, "dense.csv", string(text))
}
