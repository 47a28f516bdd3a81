package charset

import (
	"bytes"
	"io"
	"sort"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/boardql/boardql/internal/fault"
)

// Original holds a file so that an edited copy can be written in the same encoding.
type Original struct {
	// Decoded is what a Reader yields for the file.
	Decoded []byte
	// Text is what to edit: Decoded, except that a UTF-8 file keeps its invalid bytes.
	Text []byte

	mark     []byte
	encoding encoding.Encoding
	// repairs has an entry for each invalid byte, in order.
	repairs []repairEnd
}

// repairEnd is the offset after an invalid byte in Text, and after its replacement in Decoded.
type repairEnd struct{ text, decoded int }

// NewOriginal decodes data as NewReader does. It fails if Encode would not give the same bytes back.
func NewOriginal(data []byte, name string) (*Original, error) {
	reader, err := NewReader(bytes.NewReader(data), name)
	if err != nil {
		return nil, err
	}
	o := &Original{mark: data[:reader.markSize], encoding: reader.encoding}
	o.Decoded, err = io.ReadAll(reader)
	if err != nil {
		return nil, err
	}
	if o.encoding == unicode.UTF8 {
		o.Text = data[reader.markSize:]
		o.findRepairs()
		return o, nil
	}
	o.Text = o.Decoded
	if again, err := o.Encode(o.Text); err != nil || !bytes.Equal(again, data) {
		return nil, fault.At(0, "the file has bytes that its encoding cannot write back unchanged",
			"name the right encoding, or convert the file to UTF-8")
	}
	return o, nil
}

func (o *Original) findRepairs() {
	if len(o.Text) == len(o.Decoded) {
		return
	}
	var at repairEnd
	for at.text < len(o.Text) {
		_, textSize := utf8.DecodeRune(o.Text[at.text:])
		_, decodedSize := utf8.DecodeRune(o.Decoded[at.decoded:])
		at.text += textSize
		at.decoded += decodedSize
		if textSize != decodedSize {
			o.repairs = append(o.repairs, at)
		}
	}
}

// Offset converts an offset in Decoded to one in Text.
func (o *Original) Offset(decoded int) int {
	before := sort.Search(len(o.repairs), func(i int) bool { return o.repairs[i].decoded > decoded })
	if before == 0 {
		return decoded
	}
	last := o.repairs[before-1]
	return last.text + decoded - last.decoded
}

// Encode converts an edited Text to the file's encoding, after its byte-order mark.
// A character that the encoding lacks becomes an XML character reference.
func (o *Original) Encode(text []byte) ([]byte, error) {
	if o.encoding != unicode.UTF8 {
		var err error
		text, err = encoding.HTMLEscapeUnsupported(o.encoding.NewEncoder()).Bytes(text)
		if err != nil {
			return nil, err
		}
	}
	return append(bytes.Clone(o.mark), text...), nil
}
