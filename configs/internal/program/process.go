package program

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"sync"
	"time"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/interp"
)

// Why a process was stopped.
var (
	errTimedOut    = errors.New("it took too long")
	errFlooded     = errors.New("it printed too much")
	errOutOfMemory = errors.New("it used too much memory")
	errKeepsAsking = errors.New("it asked the same question again and again")
	errWaitsToEnd  = errors.New("it waited at its last prompt")
)

// startError is of a process that never ran.
type startError struct{ error }

// starting is locked while a program's file is written. A process that started meanwhile would hold
// the file open for a moment, and Linux refuses to run an open file: https://go.dev/issue/22315.
var starting sync.RWMutex

// process is one command, with its limits.
type process struct {
	words          []string
	dir            string
	env            expand.Environ
	stdin          io.Reader
	stdout, stderr io.Writer
	time           time.Duration
	memory         int64
	isDone         func() bool // if set, it is asked now and then whether to stop waiting
}

// run returns once the process and its children have ended. The time is that of the process alone.
func (p process) run(ctx context.Context) (time.Duration, error) {
	cmd, err := p.command()
	if err != nil {
		return 0, startError{err}
	}
	// With the pipes of exec.Cmd, Wait would also wait for a child that the program left behind.
	pipes := map[io.Writer]io.Writer{} // one for each destination, so that lines keep their order there
	for _, destination := range []io.Writer{p.stdout, p.stderr} {
		if pipes[destination] != nil {
			continue
		}
		pipe, finish, err := pipeTo(destination)
		if err != nil {
			return 0, startError{err}
		}
		defer finish()
		pipes[destination] = pipe
	}
	cmd.Stdout, cmd.Stderr = pipes[p.stdout], pipes[p.stderr]
	starting.RLock()
	started := time.Now()
	killAll, err := startGroup(cmd)
	starting.RUnlock()
	if err != nil {
		return 0, startError{err}
	}
	var took time.Duration
	ended := make(chan struct{})
	go func() {
		err = cmd.Wait()
		took = time.Since(started)
		close(ended)
	}()
	reason := p.watch(ctx, cmd.Process.Pid, ended)
	killAll()
	<-ended
	if reason != nil {
		return took, reason
	}
	return took, err
}

func (p process) command() (*exec.Cmd, error) {
	path, err := interp.LookPathDir(p.dir, p.env, p.words[0])
	if err != nil {
		return nil, whyNotFound(p.dir, p.words[0])
	}
	cmd := &exec.Cmd{Path: path, Args: p.words, Dir: p.dir, Stdin: p.stdin}
	variables := map[string]expand.Variable{} // of two with one name, the later counts
	for name, variable := range p.env.Each {
		variables[name] = variable
	}
	for name, variable := range variables {
		if variable.Exported && variable.IsSet() {
			cmd.Env = append(cmd.Env, name+"="+variable.String())
		}
	}
	return cmd, nil
}

// watch waits for the process to end, or for a reason to stop it.
func (p process) watch(ctx context.Context, pid int, ended <-chan struct{}) error {
	limit, look := time.After(p.time), time.Tick(200*time.Millisecond)
	for {
		select {
		case <-ended:
			return nil
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-limit:
			return errTimedOut
		case <-look:
			if memoryOf(pid) > p.memory {
				return errOutOfMemory
			}
			if p.isDone != nil && p.isDone() {
				return errWaitsToEnd
			}
		}
	}
}

// pipeTo makes a pipe that is copied to w. finish waits for what is left in it.
func pipeTo(w io.Writer) (pipe *os.File, finish func(), err error) {
	r, pipe, err := os.Pipe()
	if err != nil {
		return nil, nil, err
	}
	copied := make(chan struct{})
	go func() {
		_, _ = io.Copy(w, r) // a failure only cuts the output short
		_ = r.Close()
		close(copied)
	}()
	return pipe, func() {
		_ = pipe.Close()
		select {
		case <-copied:
		case <-time.After(time.Second): // a child has left the group, and holds the pipe open
			_ = r.Close()
		}
	}, nil
}
