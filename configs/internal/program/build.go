package program

import (
	"context"
	"errors"
	"fmt"
	"os/exec"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/interp"
)

// runBuild runs the build command in a shell of our own, so that *.java and && work on every system.
// Each program that the shell starts gets the wrapper and the limits.
func (p *Program) runBuild(ctx context.Context) (last []string, ok bool) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	ctx, cancel := context.WithTimeoutCause(ctx, p.limits.build,
		fmt.Errorf("the build was stopped after %v", p.limits.build))
	defer cancel()
	output := newTail(p.limits.output, stop)
	start := func(ctx context.Context, words []string) error {
		shell := interp.HandlerCtx(ctx)
		_, err := process{
			words: p.wrapped(words), dir: shell.Dir, env: shell.Env,
			stdin: shell.Stdin, stdout: shell.Stdout, stderr: shell.Stderr,
			time: p.limits.build, memory: p.limits.memory,
		}.run(ctx)
		if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
			return interp.ExitStatus(max(1, uint8(exit.ExitCode())))
		}
		return err
	}
	shell, err := interp.New(
		interp.Dir(p.copy), interp.Env(expand.ListEnviron(p.environment()...)), interp.StdIO(nil, output, output),
		interp.ExecHandlers(func(interp.ExecHandlerFunc) interp.ExecHandlerFunc { return start }))
	if err == nil {
		err = shell.Run(ctx, p.build)
	}
	if err == nil {
		return nil, true
	}
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return append(lastLines(output), err.Error()), false
}
