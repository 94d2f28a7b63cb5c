//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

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
