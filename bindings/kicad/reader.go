package kicad

import (
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/boardql/boardql/internal/fault"
)

// Reader reads one board file. It holds only the item that it is reading.
type Reader struct {
	parser parser
	isDone bool
}

// NewReader reads the start of a board file in UTF-8. It refuses a version whose coordinates it does not understand.
func NewReader(ctx context.Context, source io.Reader) (*Reader, error) {
	r := &Reader{parser: parser{scanner: newScanner(ctx, source), names: map[string]string{}}}
	p := &r.parser
	if !p.nextChild(0) || !p.isList || string(p.text) != "kicad_pcb" {
		p.fail("the file does not start with (kicad_pcb", "give a board file of KiCad 4 or later")
	}
	if !p.nextChild(1) || !p.isList || string(p.text) != "version" {
		p.fail("the board does not start with its version", "open it in KiCad, and save it again")
	}
	p.readVersion()
	if p.err != nil {
		return nil, p.err
	}
	return r, nil
}

func (p *parser) readVersion() {
	text := p.string()
	version, err := strconv.Atoi(text)
	p.version = Version(version)
	switch {
	case err != nil || version <= 0:
		p.fail(fault.Quote(text)+" is no version", "open the board in KiCad, and save it again")
	case p.version >= firstRefused:
		const cause = "the file's version is %d, and from %d on the coordinates in footprints mean something else"
		p.fail(fmt.Sprintf(cause, version, firstRefused),
			"use a later release of boardql, or export IPC-2581 or Gerber from KiCad")
	case p.version > KiCad10:
		p.tally.Note(newerVersion, text, p.line, text)
	}
}

// Version returns the version of the file.
func (r *Reader) Version() Version { return r.parser.version }

// Departures returns the faults that have been tolerated so far.
func (r *Reader) Departures() []Departure { return r.parser.tally.Findings }

// Next returns the next item of the board, or [io.EOF] after the last. It skips what is known to be no part of the
// board, such as groups, reference images and embedded files. Anything else that it does not know is an [Unknown].
func (r *Reader) Next() (Item, error) {
	p := &r.parser
	for !r.isDone && p.nextChild(1) {
		if item := p.boardItem(); item != nil && p.err == nil {
			return item, nil
		}
	}
	if !r.isDone {
		r.isDone = true
		p.readTrailer()
	}
	if p.err != nil {
		return nil, p.err
	}
	return nil, io.EOF
}

// readTrailer refuses items after the end of the board, since the board would silently lack them.
func (p *parser) readTrailer() {
	end := p.line
	for kind := p.scan(); kind != endToken; kind = p.scan() {
		if kind == openToken {
			p.stop(fault.At(end, "the board ends here, and more items follow",
				"look for a closing parenthesis too many, as a merge may leave"))
			return
		}
		p.tally.Note(afterEnd, "", p.line)
	}
}

// boardItem returns nil for what is skipped.
func (p *parser) boardItem() Item {
	if !p.isList {
		return p.unknown()
	}
	switch string(p.text) {
	case "segment", "arc":
		return p.track()
	case "via":
		return p.via()
	case "footprint", "module":
		return p.footprint()
	case "net":
		return &NetDeclaration{Source: p.start(), Net: p.net()}
	case "net_class":
		return p.netClass()
	case "host", "generator":
		return &Generator{Source: p.start(), Name: p.string(), Version: p.string()}
	case "generator_version":
		return &Generator{Source: p.start(), Version: p.string()}
	case "general":
		return p.general()
	case "title_block":
		return p.titleBlock()
	case "layers":
		return p.layerTable()
	case "setup":
		return p.setup()
	case "property":
		return p.field()
	case "variants":
		return p.variants()
	case "page", "paper":
		return nil
	}
	return p.sharedItem()
}

// sharedItem reads an item that both a board and a footprint may have. It returns nil for what is skipped.
func (p *parser) sharedItem() Item {
	if kind := graphicKind(p.text); kind != "" {
		return p.graphic(kind)
	}
	switch string(p.text) {
	case "gr_text":
		return p.plainText()
	case "gr_text_box", "fp_text_box":
		return p.textBox()
	case "table":
		return p.table()
	case "dimension":
		return p.dimension()
	case "target":
		return p.target()
	case "barcode":
		return p.barcode()
	case "zone":
		return p.zone()
	case "group", "generated", "image", "point", "embedded_files", "embedded_fonts":
		return nil
	}
	return p.unknown()
}
