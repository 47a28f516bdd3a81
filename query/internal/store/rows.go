package store

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/catalog"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// batch is rows of one table and one board, on their way to the writer. The design
// and the board are not among its values. One without a table asks for a restart.
type batch struct {
	sqlite.Batch
	table *catalog.Table
	board string
	err   error
}

func (b *batch) text(values ...string) {
	for _, value := range values {
		if value == "" {
			b.Null()
		} else {
			b.Text(value)
		}
	}
}

// measure adds lengths, areas or angles, at the stored precision.
func (b *batch) measure(values ...model.Number) {
	for _, value := range values {
		value.Value = geom.Round(value.Value)
		b.real(value)
	}
}

func (b *batch) real(value model.Number) {
	if math.IsNaN(value.Value) || math.IsInf(value.Value, 0) {
		b.err = cmp.Or(b.err, fmt.Errorf("a value of %s is not a finite number", b.table.Name))
	}
	if value.Present {
		b.Float(value.Value)
	} else {
		b.Null()
	}
}

func (b *batch) point(p geom.Point) { b.place(model.Some(p)) }

func (b *batch) place(p model.Maybe[geom.Point]) {
	b.measure(model.Number{Value: p.Value.X, Present: p.Present}, model.Number{Value: p.Value.Y, Present: p.Present})
}

func (b *batch) count(value model.Maybe[int64]) {
	if value.Present {
		b.Int(value.Value)
	} else {
		b.Null()
	}
}

func (b *batch) flag(values ...model.Maybe[bool]) {
	for _, value := range values {
		b.count(model.Maybe[int64]{Value: sqlite.Bool(value.Value).Int, Present: value.Present})
	}
}

func (b *batch) is(truth bool) { b.flag(model.Some(truth)) }

func (b *batch) shape(s geom.Shape) { b.placed(s, geom.Move(geom.Point{})) }

func (b *batch) placed(s geom.Shape, t geom.Transform) {
	if s == nil {
		b.Null()
		return
	}
	var err error
	b.Data, err = s.AppendPlaced(b.Data, t)
	b.err = cmp.Or(b.err, err)
	b.EndBlob()
}

func (b *batch) area(s geom.Shape) {
	area, err := s.Area()
	b.measure(model.Number{Value: area, Present: s != nil && err == nil})
}

func polarity(negative bool) string {
	if negative {
		return "negative"
	}
	return "positive"
}

// rowSink turns the model's rows into batches, on the mapper's goroutine. Its
// methods add values in the order of the columns in the catalog.
type rowSink struct {
	ctx      context.Context
	cancel   context.CancelCauseFunc
	filled   map[string]bool
	out      chan<- *batch
	spare    <-chan *batch
	open     map[string]*batch
	order    []string
	warnings []model.Diagnostic
}

// A batch goes to the writer at a whole number of its multi-row statements, or when its geometry is large.
const (
	batchRows  = 1024
	batchBytes = 1 << 20
)

// row returns the batch to add a row to, or nil if the table is not wanted.
func (s *rowSink) row(table, board string) *batch {
	if s.filled != nil && !s.filled[table] {
		return nil
	}
	b, known := s.open[table]
	if !known {
		s.order = append(s.order, table)
	} else if b.board == board && b.Len() < batchRows*(len(b.table.Columns)-sharedColumns(b.table)) && len(b.Data) < batchBytes {
		return b
	} else {
		s.send(b)
	}
	select {
	case b = <-s.spare:
		b.Reset()
	default:
		b = &batch{}
	}
	b.table, b.board, s.open[table] = catalog.Find(table), board, b
	return b
}

// sharedColumns counts the design and, if the table has one, the board.
func sharedColumns(t *catalog.Table) int {
	if t.Columns[1].Name == "board" {
		return 2
	}
	return 1
}

func (s *rowSink) send(b *batch) {
	if b.err != nil {
		s.cancel(fault.At(0, b.err.Error(), "check the file's coordinates, scales and units"))
		return
	}
	select {
	case s.out <- b:
	case <-s.ctx.Done():
	}
}

func (s *rowSink) flush() {
	for _, table := range s.order {
		s.send(s.open[table])
	}
	s.open, s.order = map[string]*batch{}, nil
}

func (s *rowSink) Restart() {
	s.open, s.order, s.warnings = map[string]*batch{}, nil, nil
	s.send(&batch{})
}

func (s *rowSink) Err() error {
	if s.ctx.Err() != nil {
		return context.Cause(s.ctx)
	}
	return nil
}

func (s *rowSink) Header(r *model.Header) {
	s.row("designs", "").text(string(r.Format), r.Revision, r.Exporter, r.Units)
}

func (s *rowSink) Outline(board string, r *model.Outline) {
	b := s.row("boards", board)
	b.text(string(r.Kind))
	if len(r.Shape) == 0 {
		b.place(model.Maybe[geom.Point]{})
	} else {
		b.point(r.Shape.Bounds().Size())
	}
	b.area(r.Shape)
	b.measure(r.Thickness)
	b.count(r.CopperLayers)
	b.shape(r.Shape)
}

func (s *rowSink) Instance(board string, r *model.Instance) {
	if b := s.row("panel_copies", board); b != nil {
		b.text(r.Panel)
		b.Int(r.Number)
		b.point(r.Datum)
		b.Float(r.Place.Rotation)
		b.is(r.Place.Mirror)
		b.point(r.Place.Offset)
		unit := geom.Polar(1, r.Place.Rotation)
		b.Float(unit.X)
		b.Float(unit.Y)
	}
}

func (s *rowSink) Layer(r *model.Layer) {
	if b := s.row("layers", ""); b != nil {
		b.text(r.Name, r.Function, string(r.Side))
		if b.is(r.Copper); r.Negative.Present {
			b.text(polarity(r.Negative.Value))
		} else {
			b.Null()
		}
		b.count(r.Position)
		b.text(r.From, r.To)
	}
}

func (s *rowSink) StackupLayer(r *model.StackupLayer) {
	if b := s.row("stackup", ""); b != nil {
		b.text(r.Stackup)
		b.Int(r.Position)
		b.text(r.Layer)
		b.measure(r.Thickness)
		b.text(r.Material)
		b.real(r.DielectricConstant)
		b.real(r.LossTangent)
	}
}

func (s *rowSink) Component(board string, r *model.Component) {
	if b := s.row("components", board); b != nil {
		b.text(r.Refdes, r.Part, r.Package, r.Value, string(r.Side))
		b.place(r.At)
		b.measure(r.Rotation)
		b.flag(r.Mirror)
		b.measure(r.Height)
		b.text(r.Mount)
		b.is(!r.Omitted)
		b.is(!r.Unplaced)
		b.shape(r.Body)
		b.measure(r.Standoff)
		b.text(r.Bom)
		b.count(r.Item)
	}
}

func (s *rowSink) Pin(board string, r *model.Pin) {
	if b := s.row("pins", board); b != nil {
		b.text(r.Refdes, r.Pin, r.Net)
		b.place(r.At)
	}
}

func (s *rowSink) Net(board string, r *model.Net) {
	if b := s.row("nets", board); b != nil {
		b.text(r.Name, r.Class, r.Pair)
		b.Int(r.Pins)
		b.Int(r.Vias)
		b.measure(r.TrackLength)
	}
}

func (s *rowSink) Pad(board string, r *model.Pad) {
	if b := s.row("pads", board); b != nil {
		b.text(r.Layer, r.Net, r.Refdes, r.Pin, r.Usage, r.Padstack, r.ShapeName)
		b.point(r.At)
		b.place(r.Size)
		b.measure(model.Number{Value: r.Place.Rotation, Present: !r.Unturned})
		b.placed(r.Shape, r.Place)
		b.is(r.Negative)
		b.Int(r.Order)
	}
}

func (s *rowSink) Hole(board string, r *model.Hole) {
	if b := s.row("holes", board); b != nil {
		if r.Slot {
			b.text("slot")
		} else {
			b.text("round")
		}
		b.point(r.At)
		b.measure(r.Diameter, r.Length)
		b.flag(r.Plated, r.Via)
		b.text(r.From, r.To, r.Net, r.Refdes)
		b.measure(r.PlusTol, r.MinusTol)
		b.is(r.Duplicate)
		b.shape(r.Shape)
		b.measure(r.Depth)
	}
}

func (s *rowSink) Track(board string, r *model.Track) {
	if b := s.row("tracks", board); b != nil {
		b.text(r.Layer, r.Net)
		b.point(r.Edge[0].Point)
		b.point(r.Edge[1].Point)
		b.measure(r.Width, model.Some(r.Edge.Length()))
		b.is(r.Edge[1].Turn != geom.Straight)
		b.shape(geom.Capped(geom.Path{{Point: r.Edge[0].Point}, r.Edge[1]}, r.Width.Value, r.Cap))
		b.Int(r.Order)
	}
}

func (s *rowSink) Figure(board string, r *model.Figure) {
	if b := s.row("shapes", board); b != nil {
		if b.text(r.Layer, r.Net, r.Refdes, r.Kind, polarity(r.Negative)); r.Filled {
			b.area(r.Shape)
		} else {
			b.Null()
		}
		b.shape(r.Shape)
		b.Int(r.Order)
	}
}

func (s *rowSink) Text(board string, r *model.Text) {
	if b := s.row("texts", board); b != nil {
		b.text(r.Layer, r.Text)
		b.place(r.At)
		b.measure(r.Height, r.Rotation)
		b.flag(r.Mirror)
	}
}

func (s *rowSink) Zone(board string, r *model.Zone) {
	if b := s.row("zones", board); b != nil {
		b.text(r.Kind, r.Name, string(r.Side))
		b.measure(r.Height)
		b.text(r.Owner)
		b.shape(r.Shape)
	}
}

func (s *rowSink) TestPoint(board string, r *model.TestPoint) {
	if b := s.row("test_points", board); b != nil {
		b.text(r.Net, r.Refdes, r.Pin, r.Layer)
		b.point(r.At)
		b.flag(r.Via)
		b.text(r.Exposure)
		b.count(r.Mask)
	}
}

func (s *rowSink) BomItem(board string, r *model.BomItem) {
	if b := s.row("bom", board); b != nil {
		b.text(r.Bom)
		b.Int(r.Item)
		b.text(r.Part, r.Description, r.Category)
		b.real(r.Quantity)
		b.text(r.Value, r.Manufacturer, r.MPN)
	}
}

func (s *rowSink) BomRef(board string, r *model.BomRef) {
	if b := s.row("bom_refs", board); b != nil {
		b.text(r.Bom)
		b.Int(r.Item)
		b.text(r.Refdes)
		b.is(!r.Omitted)
		b.text(r.Package)
	}
}

func (s *rowSink) Source(r *model.Source) {
	if b := s.row("avl", ""); b != nil {
		b.text(r.Part, r.Manufacturer, r.MPN)
		b.flag(r.Chosen, r.Qualified)
	}
}

func (s *rowSink) Property(board string, r *model.Property) {
	if b := s.row("properties", board); b != nil {
		b.text(r.OwnerKind, r.Owner, r.Name, r.Value)
	}
}

func (s *rowSink) Diagnostic(r *model.Diagnostic) {
	if r.Severity == model.Warning {
		s.warnings = append(s.warnings, *r)
	}
	if b := s.row("diagnostics", ""); b != nil {
		b.text(r.File)
		b.count(model.Maybe[int64]{Value: int64(r.Line), Present: r.Line > 0})
		b.text(string(r.Severity), r.Code, r.Message)
		b.Int(int64(r.Count))
	}
}

func (s *rowSink) Parameter(r *model.Parameter) {
	if b := s.row("d350_parameters", ""); b != nil {
		b.Int(int64(r.Line))
		b.text(r.Kind, r.Name, r.Value)
	}
}
