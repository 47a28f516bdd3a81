// Package printable keeps the text of a file from commanding a terminal.
package printable

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Disturbs reports whether a character could command a terminal or reorder what it shows.
func Disturbs(c rune) bool { return unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c) }

// Text replaces control characters, except those in keep, with escapes that show them.
func Text(text, keep string) string {
	if !strings.ContainsFunc(text, Disturbs) && utf8.ValidString(text) {
		return text
	}
	var out strings.Builder
	for _, c := range strings.ToValidUTF8(text, "\ufffd") {
		if Disturbs(c) && !strings.ContainsRune(keep, c) {
			quoted := fmt.Sprintf("%+q", c)
			out.WriteString(quoted[1 : len(quoted)-1])
		} else {
			out.WriteRune(c)
		}
	}
	return out.String()
}
