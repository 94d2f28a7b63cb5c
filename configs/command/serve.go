package command

import (
	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/request"
)

// The default port is the same for everyone, so that a lecturer's link opens on a
// student's machine. It ends in the course's number.
var portFlag = &param.Param{
	Name: "port", Value: "NUMBER", Default: "8358",
	Usage:   "the port on 127.0.0.1; 0 chooses any free port",
	Example: "a whole number from 0 to 65535",
}

// Serve reads the serve command.
func Serve(c *cli.Context) (request.Serving, error) {
	const lastPort = 65535
	p := fromFlags(c)
	refuseArguments(p, c)
	port := param.Get(p, portFlag, param.Whole(0, lastPort))
	return request.Serving{Port: int(port)}, p.Err()
}
