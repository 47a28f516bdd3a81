package excellon

import (
	"fmt"
	"math"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/internal/fault"
)

// mode is what a coordinate does.
type mode uint8

const (
	drilling mode = iota
	// positioning moves the router, and routing cuts with it while it is down.
	positioning
	routing
)

// machine is the state of the drilling machine.
type machine struct {
	at, origin    Point
	mode          mode
	turn          gerber.Turn
	isIncremental bool
	isOffset      bool
	// cut is the path that is being routed, or nil while the tool is up.
	cut *Cut
	// plunges reports that the file lowers its tool with M15. One that never does cuts with every G01.
	plunges bool
	// radius is that of the last arc, which holds for those after it.
	radius       float64
	points       int
	selectsTools bool
	// pauses counts the M00 commands, and isPaused reports that nothing was cut since the last, which may end a file.
	pauses   int
	isPaused bool
}

// motion is the numbers of one line.
type motion struct {
	to, step, center     Point
	hasPoint, hasCenter  bool
	repeats              int
	setsOrigin, endsSlot bool
	slotStart            Point
}

func (p *parser) move(fields []field) {
	m := motion{to: p.at}
	for _, f := range fields {
		switch f.letter {
		case 'X', 'Y', 'I', 'J', 'A':
			p.takeCoordinate(f, &m)
		case 'R':
			m.repeats = f.code()
		case 'G':
			p.prepare(f, &m)
		case 'M':
			p.control(f)
		case 'F', 'S', 'N', 'Z', 'B', 'H':
			// These concern only the machine.
		default:
			p.unknown(f)
		}
	}
	switch {
	case p.err != nil || !m.hasPoint && !m.hasCenter:
	case m.setsOrigin:
		p.origin = m.step
	case m.repeats != 0:
		p.repeat(m)
	default:
		p.goTo(m)
	}
}

func (p *parser) unknown(f field) {
	command := string(f.letter) + f.text
	p.tally.Note(unknownCommand, command, p.line, fault.Quote(command))
}

func (p *parser) takeCoordinate(f field, m *motion) {
	p.spelling.note(f.text)
	length := p.length(f)
	base := p.origin
	if p.isIncremental {
		base = m.to
	}
	switch f.letter {
	case 'X':
		m.step.X = length
		m.to.X = base.X + length
	case 'Y':
		m.step.Y = length
		m.to.Y = base.Y + length
	case 'I':
		m.center.X = length
	case 'J':
		m.center.Y = length
	default:
		p.radius = length
	}
	m.hasPoint = m.hasPoint || f.letter == 'X' || f.letter == 'Y'
	m.hasCenter = m.hasCenter || f.letter == 'I' || f.letter == 'J'
}

// prepare takes a G code.
func (p *parser) prepare(f field, m *motion) {
	const (
		rapid, linear, clockwise, counterClockwise = 0, 1, 2, 3
		dwell, drill, oldDrill, slot               = 4, 5, 81, 85
		noOffset, offsetLeft, offsetRight          = 40, 41, 42
		absolute, incremental, setOrigin           = 90, 91, 93
	)
	switch code := f.code(); code {
	case rapid:
		p.lift()
		p.mode = positioning
	case linear, clockwise, counterClockwise:
		p.mode = routing
		p.turn = map[int]gerber.Turn{clockwise: gerber.Clockwise, counterClockwise: gerber.CounterClockwise}[code]
	case drill, oldDrill:
		p.lift()
		p.mode = drilling
	case slot:
		m.endsSlot = true
		m.slotStart = m.to
	case noOffset, offsetLeft, offsetRight:
		p.isOffset = code != noOffset
	case absolute, incremental:
		p.isIncremental = code == incremental
	case setOrigin:
		m.setsOrigin = true
	case dwell:
	default:
		p.refuse(f)
	}
}

// refuse ends the reading at a command that makes or repeats holes in a way that is not known for sure.
func (p *parser) refuse(f field) {
	p.fail("the command "+fault.Quote(string(f.letter)+f.text)+" is not supported", exportPlain)
}

// control takes an M code.
func (p *parser) control(f field) {
	const (
		pause, toolChange, inspection, end     = 0, 6, 9, 30
		plunge, retract, retractWithoutClamp   = 15, 16, 17
		endPattern, repeatPattern, endRepeat   = 1, 2, 8
		beginPattern, swapAxes, flipX, flipY   = 25, 70, 80, 90
		metric, inch, beginHeader, endOfHeader = 71, 72, 48, 95
	)
	switch code := f.code(); code {
	case plunge:
		p.plunges = true
		p.lower()
	case retract, retractWithoutClamp:
		p.lift()
	case pause:
		p.pauses++
		p.isPaused = true
	case end:
		p.ended = true
	case repeatPattern:
		// Without a pattern, some writers end a file with it.
		p.isPaused = true
	case beginPattern, endPattern, swapAxes, flipX, flipY:
		p.refuse(f)
	case metric:
		p.setUnit(gerber.Millimeter, "")
	case inch:
		p.setUnit(gerber.Inch, "")
	case beginHeader, endOfHeader:
		p.inHeader = code == beginHeader
	case toolChange, inspection, endRepeat:
	default:
		p.unknown(f)
	}
}

func (p *parser) newCut(from Point) *Cut {
	p.isPaused = false
	p.inHeader = false
	p.count()
	return &Cut{Tool: p.currentTool(), Path: []Vertex{{Point: from}}, Attributes: p.objectAttributes, Line: p.line}
}

func (p *parser) count() {
	p.points++
	if p.points > MaxPoints {
		p.failTooMany()
	}
}

func (p *parser) failTooMany() {
	p.fail(fmt.Sprintf("the file has more than the limit of %d holes and points", MaxPoints), checkExport)
}

func (p *parser) lower() {
	if p.cut == nil {
		p.cut = p.newCut(p.at)
	}
}

func (p *parser) lift() {
	if p.cut != nil {
		p.file.Cuts = append(p.file.Cuts, *p.cut)
		p.cut = nil
	}
}

// repeat drills more holes, each one step from the last.
func (p *parser) repeat(m motion) {
	if m.repeats < 0 {
		p.fail("the count of a repeat is malformed", "export the drill file again")
	} else if m.repeats > MaxPoints-p.points {
		p.failTooMany()
	}
	for n := 0; n < m.repeats && p.err == nil; n++ {
		p.at = Point{X: p.at.X + m.step.X, Y: p.at.Y + m.step.Y}
		p.file.Cuts = append(p.file.Cuts, *p.newCut(p.at))
	}
}

func (p *parser) goTo(m motion) {
	switch {
	case m.endsSlot:
		slot := p.newCut(m.slotStart)
		slot.Path = append(slot.Path, Vertex{Point: m.to})
		p.file.Cuts = append(p.file.Cuts, *slot)
	case p.mode == drilling:
		p.file.Cuts = append(p.file.Cuts, *p.newCut(m.to))
	case p.cut != nil || p.mode == routing && !p.plunges:
		p.lower()
		p.count()
		p.cut.Path = append(p.cut.Path, p.edgeTo(m))
		p.cut.IsOffset = p.cut.IsOffset || p.isOffset
	}
	p.at = m.to
}

// edgeTo gives an arc that has only a radius the centre with which it is at most half a turn.
func (p *parser) edgeTo(m motion) Vertex {
	edge := Vertex{Point: m.to}
	chord := Point{X: m.to.X - p.at.X, Y: m.to.Y - p.at.Y}
	length := math.Hypot(chord.X, chord.Y)
	switch {
	case p.turn == gerber.Straight || p.mode != routing:
		return edge
	case m.hasCenter:
		edge.Center = Point{X: p.at.X + m.center.X, Y: p.at.Y + m.center.Y}
	case p.radius == 0 || length == 0:
		p.fail("an arc has no centre, and no radius that gives one", exportPlain)
	default:
		rise := math.Sqrt(max(0, p.radius*p.radius-length*length/4)) / length * float64(p.turn)
		edge.Center = Point{X: p.at.X + chord.X/2 - chord.Y*rise, Y: p.at.Y + chord.Y/2 + chord.X*rise}
	}
	edge.Turn = p.turn
	return edge
}
