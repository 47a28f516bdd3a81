package kicad

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
)

// parser reads the values that all items are made of. Each method reads on in the list that is open.
// After an error they return zero values.
type parser struct {
	scanner
	version Version
	tally   fault.Tally
	// isList reports that the last child is a list, and not a bare word.
	isList        bool
	items, points int
	// names spares an allocation for each mention of a layer or a net.
	names map[string]string
	// ring spares growing each polygon.
	ring Polygon
}

// children yields the keyword of each further child of the open list, or the child itself if it is a bare word.
// The keyword lasts until more is read. What the loop leaves of a child is skipped. A list without a keyword yields
// an empty one.
func (p *parser) children(yield func(keyword []byte) bool) {
	depth := p.depth
	for p.nextChild(depth) {
		if !yield(p.text) {
			return
		}
	}
}

func (p *parser) nextChild(depth int) bool {
	for p.depth >= depth {
		isOwn := p.depth == depth
		switch kind := p.scan(); {
		case kind == endToken:
			return false
		case !isOwn:
		case kind == wordToken:
			p.isList = false
			p.refuseConflict()
			return true
		case kind == openToken:
			p.isList = true
			p.text = nil
			if c, _ := p.peek(); c != '"' && p.atAtom() {
				p.scan()
			}
			return true
		}
	}
	return false
}

func (p *parser) refuseConflict() {
	if bytes.HasPrefix(p.text, []byte("<<<<<<<")) {
		p.fail("the file has the markers of a merge conflict", "resolve the conflict")
	}
}

// start counts an item, and returns where it is.
func (p *parser) start() Source {
	p.items++
	if p.items > MaxItems {
		p.failLimit("items", MaxItems)
	}
	return Source{p.line}
}

// atom returns the next word or string, or nothing if the list has none next.
func (p *parser) atom() []byte {
	if !p.atAtom() {
		return nil
	}
	p.scan()
	return p.text
}

func (p *parser) string() string { return string(p.atom()) }

// name is string for a text that is likely to recur.
func (p *parser) name() string {
	const maxNames = 1 << 16
	text := p.atom()
	name, known := p.names[string(text)]
	if !known {
		name = string(text)
		if len(p.names) < maxNames {
			p.names[name] = name
		}
	}
	return name
}

// nameList returns the words and strings that come next.
func (p *parser) nameList() (names []string) {
	const usualCount = 3
	names = make([]string, 0, usualCount)
	for p.atAtom() {
		p.countPoint()
		names = append(names, p.name())
	}
	return names
}

func (p *parser) number() float64 {
	text := p.atom()
	value, ok := number.Parse(text)
	switch {
	case !ok:
		p.failNumber(fault.Quote(text))
	case math.Abs(value) > MaxNumber:
		p.fail(fmt.Sprintf("the number %s is beyond the limit of %d", fault.Quote(text), MaxNumber), "correct it")
	default:
		return value
	}
	return 0
}

func (p *parser) failNumber(found string) {
	line := p.line
	if _, hasMore := p.peek(); !hasMore {
		p.failUnclosed()
	}
	p.stop(fault.At(line, "expected a number, and found "+found, "open the board in KiCad, and save it again"))
}

// length is number for a size, which is never negative.
func (p *parser) length() float64 { return math.Abs(p.number()) }

func (p *parser) point() Point {
	x := p.number()
	return Point{x, p.number()}
}

// size reads a width, and a height unless that is the same.
func (p *parser) size() Point {
	width := p.length()
	if !p.atAtom() {
		return Point{width, width}
	}
	return Point{width, p.length()}
}

func (p *parser) position() Position {
	at := Position{Point: p.point()}
	if c, _ := p.peek(); c < 'A' && p.atAtom() {
		at.Angle = p.number()
	}
	return at
}

// margin reads a value that overrides another.
func (p *parser) margin() Optional[float64] {
	value := p.number()
	return Optional[float64]{value, value != 0 || p.version > lastZeroInherits}
}

// flag reads a child that is a bare word, an empty list, or a list with yes or no.
func (p *parser) flag() bool { return p.optionalFlag().Value }

// optionalFlag is flag for one that may also be none.
func (p *parser) optionalFlag() Optional[bool] {
	if !p.isList {
		return some(true)
	}
	switch string(p.atom()) {
	case "none":
		return Optional[bool]{}
	case "no", "false":
		return some(false)
	}
	return some(true)
}

// choice reads a word that should be among some.
func choice[T ~string](p *parser, attribute string, known ...T) T {
	word := T(p.name())
	if slices.Contains(known, word) {
		return word
	}
	p.tally.Note(unknownValue, string(word), p.line, attribute, fault.Quote(string(word)))
	return ""
}

// identity has the attributes that any item may have, and that say nothing of the board.
var identity = []string{"uuid", "tstamp", "tedit", "locked", "unlocked", "status"}

// ignore skips an attribute of an item. It is a departure unless it is known to have no bearing on the board.
func (p *parser) ignore(item string, harmless ...string) {
	isKeyword := func(keyword string) bool { return keyword == string(p.text) }
	if p.err == nil && !slices.ContainsFunc(identity, isKeyword) && !slices.ContainsFunc(harmless, isKeyword) {
		p.tally.Note(unknownAttribute, string(p.text), p.line, item, fault.Quote(p.text))
	}
}

func (p *parser) countPoint() {
	p.points++
	if p.points > MaxPoints {
		p.failLimit("points", MaxPoints)
	}
}

// polygon reads the children of (pts ...).
func (p *parser) polygon() Polygon {
	ring := p.ring[:0]
	for keyword := range p.children {
		p.countPoint()
		switch string(keyword) {
		case "xy":
			ring = append(ring, Vertex{Point: p.point()})
		case "arc":
			ring = p.appendArc(ring)
		default:
			p.ignore("pts")
		}
	}
	p.ring = ring
	return append(Polygon(nil), ring...)
}

func (p *parser) appendArc(ring Polygon) Polygon {
	var start, end Vertex
	for keyword := range p.children {
		switch string(keyword) {
		case "start":
			start.Point = p.point()
		case "mid":
			end.Mid = some(p.point())
		case "end":
			end.Point = p.point()
		}
	}
	if len(ring) == 0 || ring[len(ring)-1].Point != start.Point {
		ring = append(ring, start)
	}
	return append(ring, end)
}

// polygons reads a list of (pts ...).
func (p *parser) polygons() (rings []Polygon) {
	for keyword := range p.children {
		if string(keyword) == "pts" {
			p.start()
			rings = append(rings, p.polygon())
		}
	}
	return rings
}

// unknown skips an item, and keeps the layers that it names.
func (p *parser) unknown() *Unknown {
	item := &Unknown{Keyword: string(p.text), Source: p.start()}
	if !p.isList {
		return item
	}
	for keyword := range p.children {
		if name := string(keyword); p.isList && (name == "layer" || name == "layers") {
			item.Layers = append(item.Layers, p.nameList()...)
		}
	}
	return item
}
