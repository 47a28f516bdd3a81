package gerber

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/boardql/boardql/internal/fault"
)

// Options says what a file may fail to say.
type Options struct {
	// Unit is that of a file that states none. Without it, such a file is refused.
	Unit Unit
}

// Parse reads a layer file. An error gives the line, the cause and a remedy.
func Parse(ctx context.Context, r io.Reader, options Options) (*File, error) {
	data, err := readAll(r)
	if err != nil {
		return nil, err
	}
	p := newParser(data)
	p.file.Unit = options.Unit
	p.run(ctx)
	if p.err == nil {
		p.finish()
	}
	if p.err != nil {
		return nil, p.err
	}
	p.file.Departures = p.tally.Findings
	return p.file, nil
}

// ParseHeader reads as much of a header as the first bytes of a file hold. It passes over what it does not understand.
func ParseHeader(start []byte) Header {
	p := newParser(start)
	p.headerOnly = true
	p.run(context.Background())
	return p.file.Header
}

func readAll(r io.Reader) ([]byte, error) {
	var data bytes.Buffer
	if sized, is := r.(interface{ Len() int }); is {
		data.Grow(min(sized.Len(), MaxSize) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(r, MaxSize+1)); err != nil {
		return nil, err
	}
	if data.Len() > MaxSize {
		return nil, fault.At(0, fmt.Sprintf("the file is larger than the limit of %d MiB", MaxSize>>20), checkExport)
	}
	return data.Bytes(), nil
}

const (
	checkExport = "check that this is one layer of one board, and export it again"
	exportAgain = "export the layer again as RS-274X or X2"
)

type parser struct {
	data []byte
	// at is the position in data, and line the line there.
	at, line int
	file     *File
	tally    fault.Tally
	// err is the first fault. Nothing is read after it.
	err        error
	ended      bool
	headerOnly bool

	format                               coordinateFormat
	image                                imageTransform
	macros                               map[string]*macro
	apertures                            map[int]*Aperture
	apertureAttributes, objectAttributes Attributes
	// evaluated counts the values that macros have computed.
	evaluated int
	plotter
}

func newParser(data []byte) *parser {
	return &parser{
		data:      bytes.TrimPrefix(data, []byte("\xef\xbb\xbf")),
		line:      1,
		file:      &File{},
		image:     imageTransform{factor: Point{1, 1}},
		macros:    map[string]*macro{},
		apertures: map[int]*Aperture{},
		plotter:   plotter{scale: 1, groups: []*group{{}}},
	}
}

func (p *parser) fail(cause, remedy string) {
	if p.err == nil {
		p.err = fault.At(p.line, cause, remedy)
	}
}

func (p *parser) failLimit(limit int, what string) {
	p.fail(fmt.Sprintf("the file has more than the limit of %d %s", limit, what), checkExport)
}

func (p *parser) malformed(word string) {
	p.fail("the command "+fault.Quote(word)+" is malformed", exportAgain)
}

func (p *parser) deprecated(form string) { p.tally.Note(deprecated, "", p.line, form) }

func (p *parser) run(ctx context.Context) {
	const commandsPerCheck = 1 << 12
	for count := 0; p.err == nil && !p.ended && p.skipBlanks(); count++ {
		if count%commandsPerCheck == 0 && ctx.Err() != nil {
			p.err = context.Cause(ctx)
			return
		}
		switch rest := p.data[p.at:]; {
		case rest[0] == '%':
			p.extended()
		case rest[0] == 'G' && isComment(rest):
			p.comment()
		default:
			p.word(p.next('*'))
		}
	}
}

// skipBlanks also passes over empty words. It reports whether anything is left.
func (p *parser) skipBlanks() bool {
	for ; p.at < len(p.data); p.at++ {
		switch p.data[p.at] {
		case '\n':
			p.line++
		case ' ', '\r', '\t', '*', 0, endOfText:
		default:
			return true
		}
	}
	return false
}

// endOfText is the byte with which DOS programs end a file.
const endOfText = 0x1a

// next returns what comes before a delimiter, and moves past that.
func (p *parser) next(delimiter byte) []byte {
	rest := p.data[p.at:]
	length := bytes.IndexByte(rest, delimiter)
	if length >= 0 {
		p.at += length + 1
		return rest[:length]
	}
	p.at = len(p.data)
	if !bytes.HasPrefix(rest, []byte("M02")) {
		p.fail("the file ends within the command "+fault.Quote(rest), "copy or export it again")
		return nil
	}
	return []byte("M02")
}

func isComment(text []byte) bool {
	if bytes.HasPrefix(text, []byte("G04")) {
		return true
	}
	return len(text) > 2 && text[1] == '4' && (text[2] < '0' || text[2] > '9')
}

// comment takes a G04 word. Writers put a * within one, and leave out the one at its end.
func (p *parser) comment() {
	const maxComments = 1000
	rest := p.data[p.at:]
	length := bytes.IndexAny(rest, "*\r\n")
	if length < 0 {
		length = len(rest)
	}
	text := strings.TrimSpace(strings.TrimLeft(string(rest[len("G"):length]), "0")[len("4"):])
	p.at += length
	if length < len(rest) {
		p.skipRestOfComment()
	}
	if attribute, found := strings.CutPrefix(text, "#@!"); found && isAttribute(strings.TrimSpace(attribute)) {
		p.attribute(strings.TrimSpace(attribute))
	} else if text != "" && !p.hasDrawn && len(p.file.Comments) < maxComments {
		p.file.Comments = append(p.file.Comments, decodeText(text))
	}
}

// skipRestOfComment moves past the words after a comment's * or line end, up to the next that looks like a command.
func (p *parser) skipRestOfComment() {
	if p.data[p.at] != '*' {
		p.skipBlanks()
		if startsCommand(p.data[p.at:]) {
			p.tally.Note(unendedComment, "", p.line-1)
			return
		}
		p.line += bytes.Count(p.next('*'), []byte("\n"))
		return
	}
	for p.at < len(p.data) && p.data[p.at] == '*' && !startsCommand(bytes.TrimLeft(p.data[p.at:], "* \t")) {
		length := bytes.IndexAny(p.data[p.at+1:], "*\r\n")
		if length < 0 {
			length = len(p.data) - p.at - 1
		}
		p.at += length + 1
	}
}

func startsCommand(text []byte) bool {
	if len(text) < 2 || strings.IndexByte("%\r\n", text[0]) >= 0 {
		return true
	}
	return strings.IndexByte("GDMXYIJ", text[0]) >= 0 && strings.IndexByte("+-0123456789", text[1]) >= 0
}

// extended takes the commands between two percent signs.
func (p *parser) extended() {
	p.at++
	// Some writers end a file with a percent sign by itself.
	if !p.skipBlanks() {
		return
	}
	text := string(p.next('%'))
	words := strings.Split(strings.NewReplacer("\r", "", "\n", "").Replace(text), "*")
	for i, word := range words {
		word = strings.TrimSpace(word)
		if strings.HasPrefix(word, "AM") {
			p.defineMacro(word[len("AM"):], words[i+1:])
			break
		} else if word != "" && p.err == nil {
			p.command(word)
		}
	}
	if p.err == nil {
		p.line += strings.Count(text, "\n")
	}
}

func (p *parser) finish() {
	if p.inRegion {
		p.fail("the file ends within a region", "copy or export it again")
		return
	}
	p.endStroke()
	p.endRepeat()
	if len(p.groups) > 1 {
		p.tally.Note(openBlock, "", p.groups[1].line)
	}
	p.file.Objects = p.groups[0].objects
	switch rest := p.data[p.at:]; {
	case !p.ended:
		p.tally.Note(missingEnd, "", p.line)
	case bytes.Contains(rest, []byte("D01*")), bytes.Contains(rest, []byte("D03*")):
		p.tally.Note(afterEnd, "", p.line)
	}
}
