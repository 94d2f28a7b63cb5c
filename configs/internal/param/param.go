// Package param holds parameters as a person typed them, whether as flags, at the
// prompts, in a TOML file or in a student's table, and reads them into queues and
// plans. It knows nothing of the command line.
//
// A Param describes one parameter (known.go lists the shared ones), a Set holds
// the texts, and Get reads one with a parser. ReadGrid, ReadLength and ReadPlan
// read those that belong together.
package param

// Param is all that help and errors say about a parameter. Each exists once, and
// is known by its address.
type Param struct {
	Name    string   // of its flag, and of its key in a file
	Alias   string   // a letter that also names the flag
	Symbol  string   // the lab manual's name for it
	Value   string   // what help shows in place of its value
	Switch  bool     // it takes no value
	Lists   bool     // a sweep takes a list of values
	Joiner  string   // if it may be given several times, what stands between the values
	Choices []string // its values, if they are words
	Default string
	Usage   string
	Example string // the remedy for a bad value, after "Give"
}

func (p *Param) String() string { return p.Name }

// Label names the parameter in a message.
func (p *Param) Label() string {
	switch {
	case p.Symbol != "":
		return p.Symbol + " (--" + p.Name + ")"
	case len(p.Name) == 1:
		return p.Name
	}
	return "--" + p.Name
}
