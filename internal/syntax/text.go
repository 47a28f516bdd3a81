// Package syntax is what the ANTLR-based readers share: getting the text, and
// turning the first syntax error into a message.
package syntax

import (
	"fmt"
	"io"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
)

// Text reads a whole file of at most limit bytes as UTF-8, with LF line ends and
// without the Ctrl-Z or NULs that may pad it. Bytes that had to be guessed at are noted in tally.
func Text(r io.Reader, encoding string, limit int, tally *fault.Tally) (string, error) {
	decoded, err := charset.NewReader(r, encoding)
	if err != nil {
		return "", err
	}
	var whole strings.Builder
	if _, err := io.Copy(&whole, io.LimitReader(decoded, int64(limit)+1)); err != nil {
		return "", err
	}
	if whole.Len() > limit {
		return "", fault.At(0, fmt.Sprintf("the file is larger than the limit of %d MiB for its format", limit>>20),
			"check that it is a design file")
	}
	if line := decoded.Guessed(); line > 0 {
		tally.Note(diagnostic.GuessedEncoding, "", line)
	}
	text := strings.TrimRight(whole.String(), "\x00\x1a \t\r\n")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
}
