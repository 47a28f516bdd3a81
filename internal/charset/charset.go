// Package charset turns the bytes of a design file into UTF-8.
package charset

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/boardql/boardql/internal/fault"
)

// Reader yields UTF-8. A byte-order mark decides the encoding; failing that
// the caller's choice, then an XML declaration, then UTF-8.
type Reader struct {
	io.Reader
	repair   *repairer
	encoding encoding.Encoding
	markSize int
}

// NewReader decodes r. The name may be empty.
func NewReader(r io.Reader, name string) (*Reader, error) {
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(512)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	chosen, mark := byMark(head)
	if chosen == nil {
		chosen, err = byName(name, head)
		if err != nil {
			return nil, err
		}
	}
	if _, err := buffered.Discard(mark); err != nil {
		return nil, err
	}
	if chosen != unicode.UTF8 {
		decoded := transform.NewReader(buffered, chosen.NewDecoder())
		return &Reader{Reader: decoded, encoding: chosen, markSize: mark}, nil
	}
	repair := &repairer{source: buffered}
	return &Reader{Reader: repair, repair: repair, encoding: chosen, markSize: mark}, nil
}

// Text decodes what a user has typed or saved. Text that is UTF-8 already stays so, since the named encoding may be
// meant for other files. guessed is as Reader.Guessed gives it.
func Text(data []byte, name string) (text string, guessed int, err error) {
	if utf8.Valid(data) {
		name = "utf-8"
	}
	r, err := NewReader(bytes.NewReader(data), name)
	if err != nil {
		return "", 0, err
	}
	decoded, err := io.ReadAll(r)
	return string(decoded), r.Guessed(), err
}

// Narrowed turns UTF-16 that has a byte-order mark into UTF-8, and leaves any other stream as it is.
// It waits for no more than it is asked for, so it suits a pipe that is read line by line.
func Narrowed(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	if first, _ := buffered.Peek(1); len(first) == 0 || first[0] < 0xfe {
		return buffered
	}
	return transform.NewReader(buffered, unicode.BOMOverride(transform.Nop))
}

// Guessed returns the first line whose bytes were not UTF-8 and were read as
// Windows-1252, or 0.
func (r *Reader) Guessed() int {
	if r.repair == nil {
		return 0
	}
	return r.repair.firstBad
}

// Lookup finds an encoding by any of its usual names.
func Lookup(name string) (encoding.Encoding, error) {
	label := strings.ToLower(strings.TrimSpace(name))
	switch label {
	case "cp932":
		label = "shift_jis"
	case "cp936":
		label = "gbk"
	case "cp950":
		label = "big5"
	case "cp949":
		label = "euc-kr"
	case "latin-1":
		label = "latin1"
	case "ascii", "us-ascii":
		// Bytes above 127 then get the warning for undeclared ones.
		label = "utf-8"
	}
	found, err := htmlindex.Get(label)
	if err != nil || found == encoding.Replacement {
		return nil, fault.At(0, fmt.Sprintf("unknown encoding %q", name),
			"give --encoding a name such as utf-8, windows-1252, shift_jis, gbk or big5")
	}
	return found, nil
}

func byMark(head []byte) (found encoding.Encoding, markSize int) {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch {
	case bytes.HasPrefix(head, []byte("\xef\xbb\xbf")):
		return unicode.UTF8, 3
	case bytes.HasPrefix(head, []byte("\xff\xfe")):
		return little, 2
	case bytes.HasPrefix(head, []byte("\xfe\xff")):
		return big, 2
	case len(head) < 4:
		return nil, 0
	case head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return little, 0
	case head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return big, 0
	}
	return nil, 0
}

var declaration = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)
})

func byName(name string, head []byte) (encoding.Encoding, error) {
	if name != "" {
		return Lookup(name)
	}
	match := declaration().FindSubmatch(head)
	// A declaration that could be read byte by byte is not in UTF-16, whatever it says.
	if match == nil || strings.HasPrefix(strings.ToLower(string(match[1])), "utf-16") {
		return unicode.UTF8, nil
	}
	return Lookup(string(match[1]))
}
