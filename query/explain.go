package query

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/output/render"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Explanation describes a finding for people, from its rule's @heading, @reason and @measure.
type Explanation struct {
	// Heading says what is wrong, and Reason why that matters.
	Heading, Reason string
	// Measured and Limit are rounded, and have their unit. Both are empty if the rule measures nothing.
	Measured, Limit string
	// Sentence compares the two, and Label does so briefly, for a picture.
	Sentence, Label string
}

var builtInAbouts = sync.OnceValue(func() map[string]script.About {
	abouts := map[string]script.About{}
	for _, rule := range parseAll(builtInRules()) {
		abouts[rule.name] = rule.parsed.About
	}
	return abouts
})

func (f Finding) ruleAbout() script.About {
	if f.about != nil {
		return *f.about
	}
	return builtInAbouts()[f.Rule]
}

// Explain describes the finding. A rule without a heading goes by its name.
func (f Finding) Explain() Explanation {
	about := f.ruleAbout()
	e := Explanation{Heading: cmp.Or(about.Heading, f.Rule), Reason: about.Reason}
	// A described rule without a measure gives figures only to rank its findings.
	if f.Measured.Kind() == KindNull || about.Heading != "" && about.Quantity == "" {
		return e
	}
	decimals := decimalsFor(f.Measured, f.Limit)
	e.Measured = formatMeasure(f.Measured, decimals, about.Unit)
	e.Limit = formatMeasure(f.Limit, decimals, about.Unit)
	e.Sentence = cmp.Or(about.Quantity, "Measured") + ": " + e.Measured
	measured, isNumber := f.Measured.v.Number()
	limit, hasLimit := f.Limit.v.Number()
	e.Label = e.Measured
	if limit != 0 {
		e.Label += ", limit " + e.Limit
	}
	switch {
	case e.Limit == "":
	case !isNumber || !hasLimit || about.Quantity == "" || measured == limit:
		e.Sentence += "; the limit is " + e.Limit
	case measured < limit:
		e.Sentence += "; the minimum is " + e.Limit
	case limit == 0:
		e.Sentence += "; none is allowed"
	default:
		e.Sentence += "; the maximum is " + e.Limit
	}
	e.Sentence += "."
	return e
}

// decimalsFor is three, or as many as it takes to tell a measurement from its limit and from zero.
func decimalsFor(measured, limit Value) int {
	const usual, maxDecimals = 3, 9
	for decimals := usual; decimals < maxDecimals; decimals++ {
		value := roundTo(measured.Float(), decimals)
		hidesDifference := value == roundTo(limit.Float(), decimals) && measured.Float() != limit.Float()
		if !hidesDifference && (value != 0 || measured.Float() == 0) {
			return decimals
		}
	}
	return maxDecimals
}

func roundTo(value float64, decimals int) float64 {
	return math.Round(value*math.Pow10(decimals)) / math.Pow10(decimals)
}

func formatMeasure(v Value, decimals int, unit string) string {
	number, isNumber := v.v.Number()
	if !isNumber {
		return v.String()
	}
	return strings.TrimSpace(strconv.FormatFloat(roundTo(number, decimals), 'f', -1, 64) + " " + unit)
}

// Evidence is what a picture of a finding shows, in the coordinates of its board. Shapes are geometry blobs.
type Evidence struct {
	// Objects are what the finding names, and Faults the offending areas.
	Objects, Faults []Value
	// Zones are the keep-outs that it breaks, and Edges the outlines that it is measured to.
	Zones, Edges []Value
	// Dimension has the two ends of the measured distance, or is nil.
	Dimension []Point
	// Target is the point that the measurement belongs to.
	Target Point
	Names  []PlacedName
	// Center and Span give a square that shows the fault well.
	Center Point
	Span   float64
}

// Point is a place on a board, in millimetres.
type Point struct{ X, Y float64 }

// PlacedName is the name of an object, and a point on it.
type PlacedName struct {
	Text string
	At   Point
}

// Examine finds what a finding is about, as its rule's @show says. It fails for a finding without a place.
// The DB must be able to run RenderSQL.
func (db *DB) Examine(ctx context.Context, finding Finding) (Evidence, error) {
	found, err := db.examine(ctx, finding)
	if err != nil {
		return Evidence{}, err
	}
	e := Evidence{Target: Point(found.Target), Center: Point(found.Window.Center()), Span: found.Window.Size().X}
	lists := map[render.Role]*[]Value{
		render.Object: &e.Objects, render.Fault: &e.Faults, render.Zone: &e.Zones, render.Edge: &e.Edges,
	}
	for _, item := range found.Items {
		blob, err := item.Shape.AppendBlob(nil)
		if err != nil {
			return Evidence{}, fmt.Errorf("the finding cannot be drawn: %w", err)
		}
		*lists[item.Role] = append(*lists[item.Role], Value{sqlite.Bytes(blob)})
	}
	for _, end := range found.Dimension {
		e.Dimension = append(e.Dimension, Point(end))
	}
	for _, name := range found.Names {
		e.Names = append(e.Names, PlacedName{name.Text, Point(name.At)})
	}
	return e, nil
}

func (db *DB) examine(ctx context.Context, f Finding) (*render.Evidence, error) {
	if !f.HasPlace() {
		return nil, errors.New("the finding has no place to show")
	}
	about := f.ruleAbout()
	subject := render.Subject{Show: about.Show, At: geom.Point{X: f.X.Float(), Y: f.Y.Float()}}
	subject.Values = map[string]sqlite.Value{
		"design": Text(f.Design).v, "board": Text(f.Board).v, "layer": Text(f.Layer).v, "items": Text(f.Items).v,
		"x": f.X.v, "y": f.Y.v, "measured": f.Measured.v, "limit": f.Limit.v,
	}
	if about.Unit == "mm" {
		subject.Distance = f.Measured.Float()
	}
	if f.Measured.Float() < f.Limit.Float() {
		subject.Limit = f.Limit.Float()
	}
	return render.Examine(ctx, db.reader, subject)
}

// Swatch is a colour of RenderFinding's pictures, as #rrggbb, and what it stands for.
type Swatch struct{ Color, Meaning string }

// FindingColors returns the key to RenderFinding's pictures.
func FindingColors() (key []Swatch) {
	for _, swatch := range render.CloseUpKey() {
		key = append(key, Swatch(swatch))
	}
	return key
}
