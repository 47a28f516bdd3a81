package d350

import (
	"strconv"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	g "github.com/boardql/boardql/grammar/d350parser"
)

// Parameter records, clause 5.

// usualVariableLength is the longest variable record if FORM does not say.
const usualVariableLength = 132

func (r *jobReader) parameter(p g.IParameterContext) {
	name := p.GetStart()
	value := r.record[column(r.record, name.GetStop()+1):]
	if words, free := p.(*g.WordsContext); free {
		value = r.freeText(words.GetValue())
	}
	r.keep(strings.ToUpper(name.GetText()), strings.TrimSpace(value))
	switch p := p.(type) {
	case *g.WordsContext:
		r.wordsParameter(name, value)
	case *g.FormContext:
		r.variable = p.GetVariable() != nil
		r.longest = r.whole(p.GetLength(), usualVariableLength)
	case *g.UnitsContext:
		r.setUnits(p)
	case *g.ToleranceContext:
		r.setTolerance(p)
	case *g.ScaleContext:
		r.setScale(p)
	case *g.CompositeContext:
		if r.module.Composites == nil {
			r.module.Composites = map[int][]int{}
		}
		for _, layer := range p.GetLayers() {
			data := r.layerNumber(layer)
			r.module.Composites[data] = append(r.module.Composites[data], r.layerNumber(p.GetPhysical()))
		}
	case *g.ImageContext:
		r.setImage(p)
	case *g.FabricationContext:
		r.fab(p)
	case *g.AreaContext:
		corners := r.rectangle(p.GetLow(), p.GetHigh())
		if r.whole(p.GetCode(), 0) == 2 {
			r.module.Periphery = &corners
		}
	}
}

func (r *jobReader) layerNumber(token antlr.Token) int {
	const highest = 999
	layer := r.whole(token, 0)
	if layer > highest {
		r.fail("layer "+token.GetText()+" is beyond the limit of 999", "correct the number")
		return 0
	}
	return layer
}

func (r *jobReader) wordsParameter(name antlr.Token, value string) {
	first, _, _ := strings.Cut(strings.ToUpper(value), " ")
	switch name.GetTokenType() {
	case g.D350ParserJOB:
		r.job.Name = value
	case g.D350ParserDIM:
		r.endFeature()
		r.module = &Module{Code: first, Line: r.line}
		r.job.Modules = append(r.job.Modules, r.module)
		// Libraries, K and L, hold subroutines in the same records.
		r.foreign = len(first) != 1 || !strings.Contains("ABKL", first)
	case g.D350ParserTITLE:
		r.module.Title = strings.TrimSpace(r.module.Title + " " + value)
	case g.D350ParserNUM:
		r.module.Number = value
	case g.D350ParserREV:
		r.module.Revision = value
	case g.D350ParserLANG:
		r.otherLanguage = first != "SDEF" && first != "IPC"
	default:
		r.depart(unknownParameter, strings.ToUpper(name.GetText()))
	}
}

func (r *jobReader) setUnits(p *g.UnitsContext) {
	units := MetricRadian
	if p.GetMetric() == nil {
		code := r.whole(p.GetCode(), 0)
		units = Units("CUST " + strconv.Itoa(code))
		if code > 2 {
			r.fail("UNITS "+string(units)+" is not defined", "write SI, CUST 0, CUST 1 or CUST 2")
		}
	}
	if r.statedUnits && units != r.units {
		r.depart(unitsChange)
	}
	r.units = units
	r.job.Units = units
	r.statedUnits = true
}

// tolerance is a TOL record: variations from the nominal value, or else limits.
type tolerance struct {
	limits    bool
	low, high *float64
}

// setTolerance keeps the tolerance of hole diameters, the only one that the design tables have.
func (r *jobReader) setTolerance(p *g.ToleranceContext) {
	const holeDiameters, plusColumn = 5, 21
	if r.whole(p.GetSubject(), 0) != holeDiameters {
		return
	}
	r.holeTolerance = tolerance{limits: r.whole(p.GetKind(), 1) == 2}
	for i, token := range p.GetValues() {
		value := new(r.size(token, !r.variable))
		if i > 0 || !r.variable && token.GetColumn() >= plusColumn {
			r.holeTolerance.high = value
		} else {
			r.holeTolerance.low = value
		}
	}
}

func (t tolerance) apply(hole *Hole) {
	hole.Minus = t.low
	hole.Plus = t.high
	if !t.limits {
		return
	}
	// A limit that is not given is the nominal value (figure 5-8).
	hole.Minus, hole.Plus = new(0.0), new(0.0)
	if t.low != nil {
		*hole.Minus = hole.Diameter - *t.low
	}
	if t.high != nil {
		*hole.Plus = *t.high - hole.Diameter
	}
}

// The scale codes of table 5-6.
const (
	scaleAll = iota
	scaleConductors
	scaleLocations
	scaleLands
	scaleX
	scaleY
	scaleZ
)

func (r *jobReader) setScale(p *g.ScaleContext) {
	factor := r.stepped(p.GetFactor(), !r.variable, 1e4)
	code := r.whole(p.GetCode(), scaleAll)
	if factor <= 0 || code > scaleZ {
		r.fail("SCALE needs a factor above zero and a code from 0 to 6", "correct the record")
		return
	}
	if r.scales[code] != 1 && factor != 1 {
		r.depart(scaleReplaced)
	}
	r.scales[code] = factor
}

// imageZone is a rectangle of one layer with an IMAGE of its own.
type imageZone struct {
	layer     int
	corners   *[2]XY
	clearance bool
}

func (r *jobReader) setImage(p *g.ImageContext) {
	r.endFeature()
	zone := imageZone{layer: -1, clearance: p.GetKind().GetTokenType() == g.D350ParserNCON}
	if p.GetLayer() != nil {
		zone.layer = r.layerNumber(p.GetLayer())
	}
	if p.GetLow() != nil {
		zone.corners = new(r.rectangle(p.GetLow(), p.GetHigh()))
	}
	if zone.layer < 0 && zone.corners == nil {
		r.images = nil
	}
	r.images = append(r.images, zone)
}

// clearanceAt reports whether the IMAGE in force at a place is NCON.
func (r *jobReader) clearanceAt(layer int, at XY) bool {
	for i := len(r.images) - 1; i >= 0; i-- {
		zone := r.images[i]
		c := zone.corners
		if (zone.layer < 0 || zone.layer == layer) &&
			(c == nil || at.X >= c[0].X && at.X <= c[1].X && at.Y >= c[0].Y && at.Y <= c[1].Y) {
			return zone.clearance
		}
	}
	return false
}

func (r *jobReader) rectangle(low, high g.ILocationContext) [2]XY {
	if low.GetY() == nil || high.GetY() == nil {
		r.fail("a corner has no Y", "give X and Y for both corners")
		return [2]XY{}
	}
	x1, y1 := r.size(low.GetX(), !r.variable), r.size(low.GetY(), !r.variable)
	x2, y2 := r.size(high.GetX(), !r.variable), r.size(high.GetY(), !r.variable)
	return [2]XY{{min(x1, x2), min(y1, y2)}, {max(x1, x2), max(y1, y2)}}
}

func (r *jobReader) fab(p *g.FabricationContext) {
	const firstMaterialCode, thicknessColumn = 10, 18
	code := r.whole(p.GetCode(), 0)
	values := p.GetValues()
	noteAfter := func(token antlr.Token) string {
		return strings.TrimSpace(r.record[column(r.record, token.GetStop()+1):])
	}
	if code >= firstMaterialCode {
		// A note too long for its record goes on in another with the same code.
		if r.material.MaterialCode != code || r.materialUsed {
			r.material = Fab{MaterialCode: code}
		}
		r.material.Material = strings.TrimSpace(r.material.Material + " " + noteAfter(values[0]))
		r.materialUsed = false
		return
	}
	if len(values) < 2 {
		r.fail("FAB has no thickness", "write the code, one or two layers, and the thickness")
		return
	}
	// The second number is a last layer if a thickness follows it. A note may start with a number too.
	at := 1
	if len(values) > 2 && !strings.ContainsAny(values[1].GetText(), ".,") &&
		(r.variable || values[1].GetColumn() < thicknessColumn) {
		at = 2
	}
	fab := Fab{
		Code:      code,
		First:     r.layerNumber(values[0]),
		Thickness: r.size(values[at], !r.variable),
		Note:      noteAfter(values[at]),
	}
	if at == 2 {
		fab.Last = r.layerNumber(values[1])
	}
	if code != 0 {
		fab.MaterialCode = r.material.MaterialCode
		fab.Material = r.material.Material
		r.materialUsed = true
	}
	r.module.Fab = append(r.module.Fab, fab)
}
