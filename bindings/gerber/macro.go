package gerber

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/boardql/boardql/internal/fault"
)

// PrimitiveKind is the kind of a macro's primitive.
type PrimitiveKind uint8

// The kinds of primitive. Lines, rectangles, outlines and regular polygons all become outlines.
const (
	CirclePrimitive PrimitiveKind = iota
	OutlinePrimitive
	// ThermalPrimitive is a ring with four gaps, which lie on the axes before its rotation.
	ThermalPrimitive
	// MoirePrimitive is rings and cross hairs.
	MoirePrimitive
)

// Primitive is one part of a macro aperture, in its place about the aperture's origin.
type Primitive struct {
	Kind PrimitiveKind
	// Clear reports that it erases from the primitives before it, and from nothing else.
	Clear bool
	// Points are the corners of an outline. The last is not the first again.
	Points []Point
	// Center and Diameter are those of any other kind, and Rotation is that about its centre.
	Center             Point
	Diameter, Rotation float64
	// Inner is a thermal's inner diameter. Gap is the width of its gaps, or that between the rings of a moire.
	Inner, Gap float64
	// These are for a moire.
	Rings                            int
	RingWidth, HairWidth, HairLength float64
}

type macro struct {
	name string
	// statements has the primitives and the assignments, without blanks.
	statements []string
}

func (p *parser) defineMacro(name string, words []string) {
	m := &macro{name: strings.TrimSpace(name)}
	for _, word := range words {
		word = strings.TrimSpace(word)
		isComment := strings.HasPrefix(word, "0") && (len(word) == 1 || word[1] < '1' || word[1] > '9')
		if word != "" && !isComment {
			m.statements = append(m.statements, strings.Join(strings.Fields(word), ""))
		}
	}
	p.macros[m.name] = m
}

// maxEvaluated limits the work of all of a file's macros, since each aperture evaluates its macro again.
const maxEvaluated = 50_000_000

func (p *parser) instantiate(aperture *Aperture, m *macro, parameters []float64) {
	aperture.Template = Macro
	aperture.Name = decodeText(m.name)
	variables := map[int]float64{}
	for i, value := range parameters {
		variables[i+1] = value
	}
	for _, statement := range m.statements {
		p.evaluated += len(statement)
		if p.evaluated > maxEvaluated {
			p.failLimit(maxEvaluated, "characters of macros to evaluate")
			return
		}
		if err := aperture.run(statement, variables, p.unit()); err != nil {
			p.fail(fmt.Sprintf("in the macro %s, %s %v", fault.Quote(m.name), fault.Quote(statement), err), exportAgain)
			return
		}
	}
	for _, primitive := range aperture.Primitives {
		aperture.size.vertices += 1 + len(primitive.Points) + primitive.Rings
	}
}

// run evaluates one statement of a macro.
func (a *Aperture) run(statement string, variables map[int]float64, unit float64) error {
	if name, expression, isAssignment := strings.Cut(statement, "="); isAssignment {
		index, err := strconv.Atoi(strings.TrimPrefix(name, "$"))
		if err != nil {
			return errMalformed
		}
		variables[index], err = evaluate(expression, variables)
		return err
	}
	var values []float64
	for expression := range strings.SplitSeq(strings.TrimRight(statement, ","), ",") {
		value, err := evaluate(expression, variables)
		if err != nil {
			return err
		}
		values = append(values, value)
	}
	primitive, err := primitiveOf(values[0], &arguments{values: values[1:], unit: unit})
	a.Primitives = append(a.Primitives, primitive)
	return err
}

// arguments hands out the values of a primitive in order.
type arguments struct {
	values []float64
	unit   float64
	// lacking counts those that were asked for and are not there.
	lacking int
}

func (a *arguments) number() (value float64) {
	if len(a.values) == 0 {
		a.lacking++
		return 0
	}
	value, a.values = a.values[0], a.values[1:]
	return value
}

func (a *arguments) length() float64 { return a.number() * a.unit }

func (a *arguments) point() Point { return Point{a.length(), a.length()} }

// The codes of the primitives.
const (
	circleCode        = 1
	oldVectorLineCode = 2
	outlineCode       = 4
	polygonCode       = 5
	moireCode         = 6
	thermalCode       = 7
	vectorLineCode    = 20
	centerLineCode    = 21
	lowerLeftLineCode = 22
)

func primitiveOf(code float64, a *arguments) (primitive Primitive, err error) {
	switch code {
	case thermalCode:
		primitive = Primitive{Kind: ThermalPrimitive, Center: a.point(), Diameter: a.length()}
		primitive.Inner = a.length()
		primitive.Gap = a.length()
	case moireCode:
		primitive = moireOf(a)
	case circleCode:
		primitive = Primitive{Kind: CirclePrimitive, Clear: a.number() == 0, Diameter: a.length(), Center: a.point()}
	default:
		primitive = Primitive{Kind: OutlinePrimitive, Clear: a.number() == 0}
		primitive.Points, err = cornersOf(code, a)
	}
	if err == nil && a.lacking > 0 {
		err = errTooFewValues
	}
	// Writers leave out a rotation of 0.
	primitive.Rotation = a.number()
	primitive.Center = primitive.Center.rotated(primitive.Rotation)
	for i, corner := range primitive.Points {
		primitive.Points[i] = corner.rotated(primitive.Rotation)
	}
	return primitive, err
}

func moireOf(a *arguments) Primitive {
	const maxRings = 1000
	moire := Primitive{Kind: MoirePrimitive, Center: a.point(), Diameter: a.length(), RingWidth: a.length()}
	moire.Gap = a.length()
	moire.Rings = int(max(0, min(a.number(), maxRings)))
	moire.HairWidth = a.length()
	moire.HairLength = a.length()
	return moire
}

func cornersOf(code float64, a *arguments) ([]Point, error) {
	switch code {
	case vectorLineCode, oldVectorLineCode:
		width, from, to := a.length(), a.point(), a.point()
		if from == to {
			return nil, nil
		}
		side := Point{from.Y - to.Y, to.X - from.X}.times(width / 2 / from.distance(to))
		return []Point{from.add(side), from.add(side.times(-1)), to.add(side.times(-1)), to.add(side)}, nil
	case centerLineCode, lowerLeftLineCode:
		size, low := a.point(), a.point()
		if code == centerLineCode {
			low = low.add(size.times(-0.5))
		}
		return []Point{low, low.add(Point{X: size.X}), low.add(size), low.add(Point{Y: size.Y})}, nil
	case polygonCode:
		return polygonOf(a)
	case outlineCode:
		return outlineOf(a)
	}
	return nil, errUnknownPrimitive
}

func polygonOf(a *arguments) (corners []Point, err error) {
	count, center, diameter := math.Round(a.number()), a.point(), a.length()
	if count < minCorners || count > maxCorners {
		return nil, errMalformed
	}
	for i := range int(count) {
		corners = append(corners, center.add(Point{X: diameter / 2}.rotated(360*float64(i)/count)))
	}
	return corners, nil
}

// outlineOf also takes a count that includes the closing point, which some writers give.
func outlineOf(a *arguments) (corners []Point, err error) {
	count := a.number()
	given := float64(len(a.values) / 2)
	if count < 0 || count > given {
		return nil, errTooFewValues
	}
	for range int(min(count+1, given)) {
		corners = append(corners, a.point())
	}
	if len(corners) > 1 && corners[0] == corners[len(corners)-1] {
		corners = corners[:len(corners)-1]
	}
	return corners, nil
}
