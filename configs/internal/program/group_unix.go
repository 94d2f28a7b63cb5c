//go:build unix

package program

import (
	"os/exec"
	"syscall"
)

// startGroup starts a process in a session of its own. Its children join its group, and
// it cannot read from our terminal.
func startGroup(cmd *exec.Cmd) (killAll func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	return func() { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }, cmd.Start()
}
