package d350

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/antlr4-go/antlr/v4"

	g "github.com/boardql/boardql/grammar/d356parser"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/syntax"
)

// netlistReader reads D-356 record by record.
type netlistReader struct {
	*state
	netlist *Netlist
	image   *Image
	aliases map[string]string
	// path and moves are the conductor or outline that continuation records add to.
	path  *Path
	moves []g.IMoveContext
	ended bool
}

func netlistGrammar() *syntax.Grammar {
	return &syntax.Grammar{
		Tokens: map[int]string{
			antlr.TokenEOF: "the end of the record", g.D356ParserX: "X and a number", g.D356ParserY: "Y and a number",
			g.D356ParserNET: "a net in columns 4 to 17", g.D356ParserREFDES: "a designator in columns 21 to 26",
			g.D356ParserPIN: "a pin in columns 28 to 31", g.D356ParserPATH_NAME: "a name in columns 4 to 17",
		},
		Forms: map[int]string{
			g.D356ParserRULE_record: "a record as: C and a comment, P and a parameter, " +
				"or a three-digit code and its fields",
			g.D356ParserRULE_test: "a test record as: net, designator, pin, D drill, P or U, A access, X, Y, " +
				"X width, Y height, R rotation, S mask",
		},
	}
}

func readNetlist(s *state, text string) {
	r := &netlistReader{state: s, image: &Image{Name: "PRIMARY"}, aliases: map[string]string{}}
	r.netlist = &Netlist{Images: []*Image{r.image}}
	s.document.Netlist = r.netlist
	lexer := g.NewD356Lexer(nil)
	parser := g.NewD356Parser(nil)
	lexer.RemoveErrorListeners()
	netlistGrammar().Configure(parser.BaseParser)
	for line := range strings.Lines(text) {
		r.line++
		record := strings.TrimRight(r.align(line), " \n")
		if record == "" {
			continue
		}
		if utf8.RuneCountInString(record) > cardColumns {
			r.depart(longRecord)
		}
		lexer.SetInputStream(antlr.NewInputStream(realigned(record)))
		parser.SetTokenStream(antlr.NewCommonTokenStream(lexer, antlr.TokenDefaultChannel))
		if tree, err := syntax.Parse(parser.Record); err != nil {
			r.failSyntax(err)
		} else {
			r.record(tree, record)
		}
		if r.err != nil {
			return
		}
	}
	if !r.ended {
		r.cutShort()
	}
	r.netlist.Units = r.units
	r.resolveAliases()
}

// realigned pads a test record whose writer counted bytes, not characters, in its net name.
func realigned(record string) string {
	const netEnd, xColumn = 20, 41
	if len(record) <= xColumn || record[2] != '7' || record[xColumn] != 'X' {
		return record
	}
	short := netEnd - utf8.RuneCountInString(record[:netEnd])
	if at := column(record, xColumn); short == 0 || at < len(record) && record[at] == 'X' {
		return record
	}
	return record[:netEnd] + strings.Repeat(" ", short) + record[netEnd:]
}

func (r *netlistReader) record(tree g.IRecordContext, record string) {
	kind := tree.GetStart().GetTokenType()
	if kind != g.D356ParserPATH_CONTINUED && kind != g.D356ParserCOMMENT {
		r.endPath()
	}
	if r.ended && kind != g.D356ParserCOMMENT {
		r.fail("a record follows the 999 that ends the netlist", "keep one netlist in each file")
	}
	switch kind {
	case g.D356ParserCOMMENT, g.D356ParserPARAMETER:
		r.parameter(tree, record)
	case g.D356ParserTEST:
		r.test(tree.GetPoint())
	case g.D356ParserPATH:
		r.path = &Path{
			Outline: tree.GetStart().GetText() == "389",
			Name:    strings.TrimSpace(tree.GetName().GetText()),
			Layer:   r.integer(tree.GetLayer(), 0),
			Line:    r.line,
		}
		fallthrough
	case g.D356ParserPATH_CONTINUED:
		if r.path == nil {
			r.fail("a continuation record follows no conductor or outline",
				"remove it, or restore the record before it")
		}
		r.moves = append(r.moves, tree.GetRoute().GetItems()...)
	case g.D356ParserSTEP:
		step := tree.GetCopy_()
		r.image.Step = &ImageStep{Mirror: step.GetMirror() != nil, Clockwise: float64(r.integer(step.GetRotation(), 0)),
			Offset: XY{r.length(step.GetX()), r.length(step.GetY())}, Line: r.line}
	case g.D356ParserEND_OF_JOB:
		r.ended = true
	default:
		r.depart(otherRecord, record[:3])
	}
}

// integer reads the number after a field's letter.
func (r *netlistReader) integer(token antlr.Token, absent int) int {
	if token == nil || len(token.GetText()) == 1 {
		return absent
	}
	value, err := strconv.ParseInt(strings.ReplaceAll(token.GetText()[1:], " ", ""), 10, 32)
	if err != nil {
		r.fail(fault.Quote(token.GetText())+" is out of range", "correct the number")
	}
	return int(value)
}

// maskOf returns -1 for a mask number that is absent, or is no digit, as KiCad leaves that of a via.
func maskOf(token antlr.Token) int {
	const highest = 9
	if token == nil {
		return -1
	}
	value, err := strconv.Atoi(strings.TrimSpace(token.GetText()[1:]))
	if err != nil || value < 0 || value > highest {
		return -1
	}
	return value
}

func (r *netlistReader) length(token antlr.Token) float64 {
	r.needUnits()
	return float64(r.integer(token, 0)) / r.units.fine() * r.units.mm()
}

// camcadAlias captures a net's name and its alias in the comment by which CAMCAD defines one.
var camcadAlias = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^C\s+CAD Netname\s*:\s*(\S.*?)\s+---\s+IPC Netname\s*:\s*NNAME(\S+)`)
})

func (r *netlistReader) parameter(tree g.IRecordContext, record string) {
	var value string
	if tree.GetValue() != nil {
		value = strings.TrimSpace(tree.GetValue().GetText())
	}
	var name string
	if alias := tree.GetAlias(); alias != nil {
		name = strings.TrimSpace(alias.GetText())
		r.aliases[strings.TrimSpace(name[len("NNAME"):])] = value
	} else if tree.GetKeyword() != nil {
		name = strings.ToUpper(tree.GetKeyword().GetText())
	}
	if tree.GetStart().GetTokenType() == g.D356ParserCOMMENT {
		r.keep("", strings.TrimSpace(record[1:]))
		if names := camcadAlias().FindStringSubmatch(record); names != nil {
			r.aliases[names[2]] = names[1]
		}
		return
	}
	r.keep(name, value)
	upper := strings.Join(strings.Fields(strings.ToUpper(value)), " ")
	switch name {
	case "JOB":
		r.netlist.Job = value
	case "TITLE":
		r.netlist.Title = value
	case "VER":
		r.netlist.Version = value
	case "UNITS":
		r.setUnits(upper)
	case "IMAGE":
		i := slices.IndexFunc(r.netlist.Images, func(image *Image) bool { return image.Name == upper })
		if i >= 0 {
			r.image = r.netlist.Images[i]
		} else if upper == "PANEL" || upper != "" && strings.Trim(upper, "0123456789") == "" {
			r.image = &Image{Name: upper}
			r.netlist.Images = append(r.netlist.Images, r.image)
		}
	}
}

func (r *netlistReader) setUnits(value string) {
	if code, custom := strings.CutPrefix(value, "CUST"); custom {
		value = "CUST " + cmp.Or(strings.TrimSpace(code), "0")
	}
	r.units = Units(value)
	if !slices.Contains([]Units{InchDegree, MetricDegree, InchRadian, MetricRadian}, r.units) {
		r.fail("UNITS "+fault.Quote(value)+" is not defined", "write SI, CUST 0, CUST 1 or CUST 2")
	}
}

func (r *netlistReader) test(t g.ITestContext) {
	p := TestPoint{
		Net:    strings.TrimSpace(t.GetNet().GetText()),
		Refdes: strings.TrimSpace(strings.TrimSuffix(t.GetRefdes().GetText(), "-")),
		At:     XY{r.length(t.GetX()), r.length(t.GetY())},
		Drill:  r.length(t.GetDrill()),
		Access: r.integer(t.GetAccess(), -1),
		Width:  r.length(t.GetWidth()),
		Height: r.length(t.GetHeight()),
		Mask:   maskOf(t.GetMask()),
		First:  r.integer(t.GetFirst(), 0),
		Last:   r.integer(t.GetLast(), 0),
		Line:   r.line,
	}
	p.Operation, _ = strconv.Atoi(t.GetOperation().GetText())
	if p.Width < 0 || p.Height < 0 || max(p.Access, p.First, p.Last) > 99 {
		r.fail("a pad has a negative size, or a layer above 99", "correct the record")
	}
	p.Pin, p.MidNet = strings.CutSuffix(t.GetPin().GetText(), "M")
	p.Pin = strings.TrimSpace(p.Pin)
	if strings.EqualFold(p.Refdes, "VIA") || p.Operation == 307 {
		p.Via = true
		p.Refdes = ""
		p.Pin = ""
	}
	if t.GetRefdes().GetStop() > 26 {
		r.depart(longDesignator)
	}
	if t.GetPlating() != nil {
		p.Plated = new(t.GetPlating().GetTokenType() == g.D356ParserPLATED)
	}
	if turn := r.integer(t.GetRotation(), 0); turn == 0 || r.units != InchRadian {
		p.Rotation = new(float64(turn))
	}
	if p.Operation < 300 {
		if len(r.image.Points) == 0 {
			r.fail("a continuation record follows no test record", "remove it, or restore the record before it")
			return
		}
		before := r.image.Points[len(r.image.Points)-1]
		p.Net = cmp.Or(p.Net, before.Net)
		p.Refdes = cmp.Or(p.Refdes, before.Refdes)
		p.Pin = cmp.Or(p.Pin, before.Pin)
		p.Via = p.Via || before.Via
	}
	r.image.Points = append(r.image.Points, p)
}

func (r *netlistReader) endPath() {
	path, moves := r.path, r.moves
	r.path = nil
	r.moves = nil
	if path == nil {
		return
	}
	if len(moves) > 0 && moves[0].GetX() != nil && (!path.Outline || r.isAperture(moves)) {
		path.Width = r.length(moves[0].GetX())
		path.Height = r.length(moves[0].GetY())
		moves = moves[1:]
	}
	if path.Width < 0 || path.Height < 0 || path.Layer > 99 {
		r.fail("the conductor before this record has a negative width, or a layer above 99",
			"give its aperture before its first point")
	}
	var at XY
	lifted := true
	for _, move := range moves {
		if move.GetX() == nil && move.GetY() == nil {
			lifted = true
			continue
		}
		if move.GetX() != nil {
			at.X = r.length(move.GetX())
		}
		if move.GetY() != nil {
			at.Y = r.length(move.GetY())
		}
		if lifted {
			path.Runs = append(path.Runs, nil)
			lifted = false
		}
		path.Runs[len(path.Runs)-1] = append(path.Runs[len(path.Runs)-1], at)
	}
	r.image.Paths = append(r.image.Paths, *path)
}

// isAperture tells an outline's aperture from its first point, since some writers leave the aperture out.
func (r *netlistReader) isAperture(moves []g.IMoveContext) bool {
	first := moves[0]
	if first.GetY() == nil {
		return true
	}
	if len(moves) < 2 || moves[1].GetX() == nil || moves[1].GetY() == nil ||
		strings.ContainsAny(first.GetX().GetText()+first.GetY().GetText(), "+-") {
		return false
	}
	width, height := r.integer(first.GetX(), 0), r.integer(first.GetY(), 0)
	last := moves[len(moves)-1]
	returns := r.integer(last.GetX(), width) == width && r.integer(last.GetY(), height) == height &&
		last.GetX() != nil &&
		last.GetY() != nil
	return width > 0 && len(first.GetX().GetText()) <= len("X0000") && (height == 0 || height == width) && !returns
}

// resolveAliases replaces NNAME0001, or the bare alias where no record spells it out that way.
func (r *netlistReader) resolveAliases() {
	var names []*string
	for _, image := range r.netlist.Images {
		for i := range image.Points {
			names = append(names, &image.Points[i].Net)
		}
		for i := range image.Paths {
			if !image.Paths[i].Outline {
				names = append(names, &image.Paths[i].Name)
			}
		}
	}
	prefix := ""
	if slices.ContainsFunc(names, func(name *string) bool { return strings.HasPrefix(*name, "NNAME") }) {
		prefix = "NNAME"
	}
	undefined := map[string]bool{}
	for _, name := range names {
		if alias, prefixed := strings.CutPrefix(*name, prefix); prefixed && r.aliases[alias] != "" {
			*name = r.aliases[alias]
		} else if strings.HasPrefix(*name, "NNAME") {
			undefined[*name] = true
		} else if strings.EqualFold(*name, "N/C") {
			*name = ""
		}
	}
	for range undefined {
		r.depart(undefinedAlias)
	}
}
