package scenarios

import (
	"testing"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/testfile"
)

func TestBadPopulationsAreRefusedWithTheReason(t *testing.T) {
	population := func(size, at string) string {
		return "[[population]]\nname = 'jobs'\nsize = " + size + "\nat = '" + at + "'\n"
	}
	const cpu = "[[station]]\nname = 'cpu'\nservice = 'exp:1'\n"
	const disk = "[[station]]\nname = 'disk'\nservice = 'exp:1'\n"
	const back = "[[route]]\nfrom = 'cpu'\nto = 'cpu'\nprobability = 0.75\n"
	const source = "[[source]]\nname = 'jobs'\nlambda = 1\nto = 'cpu'\n"
	jobs, loop := population("3", "cpu"), cpu+"to = 'cpu'\n"
	for _, c := range [][2]string{
		{jobs + loop + "K = 5", `line 9: a finite buffer at "cpu" would lose .*take out the key K$`},
		{jobs + loop + "K_per_class = 5", `line 9: a finite buffer .*K_per_class`},
		{jobs + loop + "patience = 'exp:1'", `line 9: giving up at "cpu" would lose`},
		{jobs + cpu, `line 5: 100% of the population "jobs" would leave after "cpu"`},
		{jobs + cpu + back, `line 5: 25% of the population`},
		{jobs + cpu + "to = 'd'\n[[dispatcher]]\nname = 'd'\nto = ['cpu', 'exit']", `line 11: 50% .* after "d"`},
		{jobs + cpu + "to = 'disk'\n" + disk + "to = 'disk'",
			`line 9: .* never gets back to "cpu" from the loop "disk"`},
		{jobs + "[[station]]\nname = 'cpu'\nservice = 'det:0'\nto = 'cpu'", `line 5: the loop .* takes no time`},
		{jobs + loop + disk, `line 9: no packet can reach "disk"`},
		{jobs + jobs + loop, `line 6: the class "jobs" has packets already`},
		{jobs + loop + source, `line 2: the class "jobs" has packets already`},
		{population("3", "cpuu") + loop, `line 4: .*unknown station.*"cpu"`},
		{population("3", "exit") + loop, `line 4: .*is not a station`},
		{population("0", "cpu") + loop, `line 3: size: .*the number of packets`},
		{population("2.5", "cpu") + loop, `line 3: size: `},
		{population("'inf'", "cpu") + loop, `line 3: size: `},
		{"[[population]]\nname = 'jobs'\n" + loop, `line 1: .*"size" is missing`},
	} {
		p := param.NewSet()
		p.Put(param.File, testfile.Save(t, c[0]))
		Read(p)
		testfile.Complains(t, c[0], p.Err(), c[1])
	}
}
