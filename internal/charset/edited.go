package charset

import (
	"fmt"
	"io"
	"strings"
)

// Guessed is the warning of text whose encoding had to be guessed.
const Guessed = "bytes that are not UTF-8 were read as Windows-1252; --encoding names the right one"

// ReadEdited decodes a script or a file of parameters as an editor may have saved it, with any line ends.
// The name is for its errors and warnings.
func ReadEdited(name string, r io.Reader, encoding string, warn func(string)) (string, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	text, guessed, err := Text(data, encoding)
	if guessed > 0 {
		warn(name + ": " + Guessed)
	}
	text = strings.TrimRight(text, "\x00\x1a")
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), err
}
