package excellon

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/internal/fault"
)

// Options says what a file may fail to say.
type Options struct {
	// Format fills in what the file does not state. What neither gives is guessed: inches, and 2.4 or 3.3 digits.
	Format Format
	// Overrides makes Format hold even against what the file states.
	Overrides bool
}

// Parse reads a drill file. An error gives the line, the cause and a remedy.
func Parse(ctx context.Context, r io.Reader, options Options) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > MaxSize {
		return nil, fault.At(0, fmt.Sprintf("the file is larger than the limit of %d MiB", MaxSize>>20), checkExport)
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(string(data), "\xef\xbb\xbf"))
	// The first reading finds out how the numbers are written, wherever the file says or shows that.
	first := read(ctx, text, options.Format.completed(""), options.Overrides)
	known := first.file.Stated.Or(options.Format)
	if options.Overrides {
		known = options.Format.Or(known)
	}
	p := first
	if format := known.completed(first.spelling.zeros()); format != first.file.Format {
		p = read(ctx, text, format, options.Overrides)
	}
	if p.err != nil {
		return nil, p.err
	}
	p.file.IsAmbiguous = len(p.file.Cuts) > 0 && !p.spelling.isSettledBy(p.file.Stated)
	p.file.Departures = p.tally.Findings
	return p.file, nil
}

const (
	checkExport = "check that this is the drill file of one board, and export it again"
	exportPlain = "export the drill file again, with plain holes and slots"
)

type parser struct {
	file  *File
	line  int
	tally fault.Tally
	// err is the first fault. Nothing is read after it.
	err             error
	inHeader, ended bool
	// format is the one in force. A file may change its unit on the way, unless keepsUnit is set.
	format    Format
	keepsUnit bool
	spelling  spelling

	tools map[int]*Tool
	tool  *Tool
	notes
	machine
}

func read(ctx context.Context, text string, format Format, keepsUnit bool) *parser {
	const linesPerCheck = 1 << 12
	p := &parser{file: &File{Format: format}, format: format, keepsUnit: keepsUnit, tools: map[int]*Tool{}}
	p.quantities = map[*Tool]int{}
	for line := range strings.Lines(text) {
		if p.line%linesPerCheck == 0 && ctx.Err() != nil {
			p.err = context.Cause(ctx)
		}
		if p.err != nil {
			return p
		}
		p.line++
		p.readLine(line)
	}
	p.finish()
	return p
}

func (p *parser) fail(cause, remedy string) {
	if p.err == nil {
		p.err = fault.At(p.line, cause, remedy)
	}
}

func (p *parser) readLine(line string) {
	command, comment, hasComment := strings.Cut(line, ";")
	if hasComment {
		p.comment(strings.TrimSpace(comment))
	}
	command = strings.ToUpper(strings.Trim(command, " \t\n\x00\x1a"))
	switch {
	case command == "" || command[0] == '(':
	case p.ended:
		if command[0] == 'X' || command[0] == 'Y' {
			p.tally.Note(afterEnd, "", p.line)
		}
	case command == "%" || command == "M95":
		p.inHeader = false
	case !p.setting(command):
		p.block(strings.ReplaceAll(command, " ", ""))
	}
}

// setting takes a command that is a word and its values, such as METRIC,LZ. It reports whether the line is one.
func (p *parser) setting(command string) bool {
	name, list, hasValues := strings.Cut(command, ",")
	switch strings.TrimSpace(name) {
	case "METRIC", "M71":
		p.setUnit(gerber.Millimeter, list)
	case "INCH", "M72":
		p.setUnit(gerber.Inch, list)
	case "LZ", "TZ":
		p.file.Stated.Zeros = Zeros(strings.ToLower(name))
	case "ICI":
		p.isIncremental = strings.TrimSpace(list) != "OFF"
	case "M48":
		p.inHeader = true
	case "FMAT", "VER", "DETECT", "ATC", "AFS", "BLKD", "SBK", "SG", "TCST", "OSTOP", "RSB", "DTMDIST", "M47":
	case "M97", "M98":
		p.fail("the command "+name+" drills text, whose holes the file does not give", exportPlain)
	default:
		// Any other word in the header is a setting of the machine.
		isWord := len(command) > 1 && !strings.ContainsAny(command[1:2], "0123456789+-. ")
		return p.inHeader && (hasValues || isWord)
	}
	return true
}

func (p *parser) setUnit(unit gerber.Unit, list string) {
	stated := &p.file.Stated
	if stated.Unit != "" && !p.keepsUnit {
		p.format.Unit = unit
	} else if stated.Unit == "" {
		stated.Unit = unit
	}
	for value := range strings.SplitSeq(strings.ReplaceAll(list, " ", ""), ",") {
		integer, decimal, isTemplate := strings.Cut(value, ".")
		const maxDigits = 9
		switch {
		case value == "LZ" || value == "TZ":
			stated.Zeros = Zeros(strings.ToLower(value))
		case isTemplate && strings.Trim(value, "0") == "." && max(len(integer), len(decimal)) <= maxDigits:
			stated.Digits = Digits{len(integer), len(decimal)}
		}
	}
}

// field is a letter and the text of its number.
type field struct {
	letter byte
	text   string
}

func (f field) code() int {
	code, err := strconv.Atoi(f.text)
	if err != nil {
		return -1
	}
	return code
}

// fieldsOf returns nil for a line that is not letters and numbers by turns.
func fieldsOf(command string) (fields []field) {
	for command != "" {
		rest := strings.TrimLeft(command[1:], "0123456789+-.")
		f := field{command[0], command[1 : len(command)-len(rest)]}
		if f.letter < 'A' || f.letter > 'Z' || f.text == "" {
			return nil
		}
		fields = append(fields, f)
		command = rest
	}
	return fields
}

// block takes a line of letters and numbers.
func (p *parser) block(command string) {
	fields := fieldsOf(command)
	switch {
	case fields == nil && strings.IndexByte("XY", command[0]) >= 0:
		p.fail("the coordinates "+fault.Quote(command)+" are malformed", "export the drill file again")
	case fields == nil:
		p.tally.Note(unknownCommand, command, p.line, fault.Quote(command))
	case fields[0].letter == 'T':
		p.move(p.toolCommand(fields))
	default:
		p.move(fields)
	}
}

func (p *parser) length(f field) float64 {
	length, isValid := p.format.length(f.text)
	if !isValid {
		p.fail("the number "+fault.Quote(f.text)+" is malformed", "export the drill file again")
	}
	return length
}

func (p *parser) finish() {
	p.lift()
	if !p.ended && !p.isPaused {
		p.tally.Note(missingEnd, "", p.line)
	}
	counts := map[*Tool]int{}
	for _, cut := range p.file.Cuts {
		counts[cut.Tool]++
	}
	for _, tool := range p.file.Tools {
		if stated, isStated := p.quantities[tool]; isStated && stated != counts[tool] {
			p.tally.Note(wrongQuantity, "", p.line, strconv.Itoa(counts[tool]), strconv.Itoa(stated))
		}
	}
}
