package program

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
	"time"
)

var (
	// question is in the text that a program repeats when it cannot read an answer.
	question = regexp.MustCompile(`(?i)\b(enter|input|invalid|again|choose|choice|select|press|please)\b|\?`)
	// lastPrompt is a line with which a program waits before it ends.
	lastPrompt = regexp.MustCompile(`(?i)\b(press|hit) (any|enter|return)\b|\bagain\b.*\?|\bto (exit|quit|close)\b`)
)

// tail keeps the end of what a program prints, since it may print a line for each packet.
type tail struct {
	stop func(reason error)

	mutex   sync.Mutex
	kept    []byte
	room    int64 // how much more may be printed
	written time.Time
}

func newTail(limit int64, stop func(reason error)) *tail { return &tail{room: limit, stop: stop} }

func (t *tail) Write(text []byte) (int, error) {
	const keep = 256 << 10
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.kept, t.written = append(t.kept, text...), time.Now()
	if t.room -= int64(len(text)); t.room < 0 {
		t.stop(errFlooded)
	}
	if len(t.kept) > 2*keep {
		if before, asks := cutRepeatedQuestion(t.kept); asks {
			t.kept = before // or the question would push the results out
			t.stop(errKeepsAsking)
		}
		t.kept = append(t.kept[:0], t.kept[max(0, len(t.kept)-keep):]...)
	}
	return len(text), nil
}

// cutRepeatedQuestion reports whether a text ends with one question many times over, and takes the repeats away.
func cutRepeatedQuestion(text []byte) (before []byte, found bool) {
	const longest, repeats = 2000, 20
	for length := 1; length <= min(longest, len(text)/repeats); length++ {
		end := text[len(text)-repeats*length:]
		if !bytes.Equal(end[length:], end[:len(end)-length]) || !question.Match(end[:2*length]) {
			continue
		}
		for len(text) >= 2*length && bytes.HasSuffix(text[:len(text)-length], end[:length]) {
			text = text[:len(text)-length]
		}
		return text, true
	}
	return text, false
}

func (t *tail) bytes() []byte {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	text, _ := cutRepeatedQuestion(t.kept)
	return bytes.Clone(text)
}

func (t *tail) lastWrite() time.Time {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.written
}

// waitsToEnd reports whether the program has said "press Enter", and then nothing for a while.
func (t *tail) waitsToEnd() bool {
	if time.Since(t.lastWrite()) < 300*time.Millisecond {
		return false
	}
	text := bytes.TrimSpace(t.bytes())
	return lastPrompt.Match(text[bytes.LastIndexByte(text, '\n')+1:])
}

// lastLines is the last few lines of each output, without the blank ones.
func lastLines(outputs ...*tail) (all []string) {
	const most, widest = 8, 200
	for _, output := range outputs {
		lines := strings.FieldsFunc(string(output.bytes()), func(r rune) bool { return r == '\n' || r == '\r' })
		for _, line := range lines[max(0, len(lines)-most):] {
			if runes := []rune(line); len(runes) > widest {
				line = string(runes[:widest/2]) + "…" + string(runes[len(runes)-widest/2:])
			}
			all = append(all, line)
		}
	}
	return all
}
