package show

import (
	"regexp"
	"strings"

	"queuelab/report/internal/doc"
)

var plainWord = regexp.MustCompile(`^[\w.,:/+=-]+$`)

// Command joins a command's words so that a shell gives them back.
func Command(words []string) string {
	var quoted []string
	for _, word := range words {
		if word = doc.Plain(word); !plainWord.MatchString(word) {
			word = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
		quoted = append(quoted, word)
	}
	return strings.Join(quoted, " ")
}
