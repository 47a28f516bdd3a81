package copper

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

const (
	lanePitch  = 10
	trackWidth = 0.2
)

// sketch is a board's rows before they are drawn.
type sketch struct {
	artwork.Source
	Holes []model.HoleRow
}

func addTrack(s *sketch, layer, net string, from, to geom.Point) {
	s.Tracks = append(s.Tracks, model.TrackRow{
		Layer: layer, Net: net, Width: model.Some(trackWidth), Geom: geom.Stroke(geom.PathOf(from, to), trackWidth),
		X1: model.Some(from.X), Y1: model.Some(from.Y), X2: model.Some(to.X), Y2: model.Some(to.Y),
	})
}

func ends(row model.TrackRow) (from, to geom.Point) {
	return geom.Point{X: row.X1.Value, Y: row.Y1.Value}, geom.Point{X: row.X2.Value, Y: row.Y2.Value}
}

// soundBoard draws nets that each wander along a lane of their own, from a pin to a pin, and change layer by vias.
func soundBoard(t *rapid.T) *sketch {
	s := &sketch{}
	s.Layers = []model.LayerRow{
		{Layer: "TOP", IsCopper: model.Some(true), Position: model.Some[int64](1)},
		{Layer: "BOT", IsCopper: model.Some(true), Position: model.Some[int64](2)},
	}
	for lane := range rapid.IntRange(2, 5).Draw(t, "nets") {
		net, side := fmt.Sprint("N", lane), 0
		at := geom.Point{Y: float64(lane * lanePitch)}
		addPad := func(layer int, refdes, pin string) {
			row := model.PadRow{Layer: s.Layers[layer].Layer, Net: net, Refdes: refdes, Pin: pin,
				Geom: geom.Disc(at, 0.6)}
			s.Pads = append(s.Pads, row)
		}
		addPad(side, "U1", net)
		addPad(1-side, "", "")
		for range rapid.IntRange(1, 6).Draw(t, "segments") {
			if rapid.Bool().Draw(t, "via") {
				addPad(0, "", "")
				addPad(1, "", "")
				s.Holes = append(s.Holes,
					model.HoleRow{Operation: model.Drill, Plated: model.Some(true), Geom: geom.Disc(at, 0.3)})
				side = 1 - side
			}
			next := geom.Point{X: at.X + rapid.Float64Range(3, 9).Draw(t, "run")}
			next.Y = float64(lane*lanePitch) + rapid.Float64Range(-2, 2).Draw(t, "drift")
			addTrack(s, s.Layers[side].Layer, net, at, next)
			at = next
		}
		addPad(side, "U2", net)
	}
	return s
}

func judge(t *rapid.T, s *sketch) (board *Layout, opens, shorts []Fault) {
	images, err := artwork.Draw(t.Context(), &s.Source)
	if err == nil {
		board, err = Build(t.Context(), &Source{Layers: s.Layers, Images: images, Holes: s.Holes})
	}
	if err == nil {
		opens, err = board.Opens(t.Context())
	}
	if err == nil {
		shorts, err = board.Shorts(t.Context(), nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return board, opens, shorts
}

// cut takes a tenth out of the middle of a track, and returns what that was and where.
func cut(t *rapid.T, s *sketch) (model.TrackRow, geom.Point) {
	at := rapid.IntRange(0, len(s.Tracks)-1).Draw(t, "track")
	row := s.Tracks[at]
	s.Tracks = slices.Delete(s.Tracks, at, at+1)
	from, to := ends(row)
	along := func(share float64) geom.Point { return from.Add(to.Sub(from).Times(share)) }
	addTrack(s, row.Layer, row.Net, from, along(0.45))
	addTrack(s, row.Layer, row.Net, along(0.55), to)
	return row, along(0.5)
}

func TestCuttingTheOnlyPathMakesOneOpen(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		s := soundBoard(t)
		if _, opens, shorts := judge(t, s); opens != nil || shorts != nil {
			t.Fatalf("a sound board has %v and %v", opens, shorts)
		}
		row, middle := cut(t, s)
		_, opens, shorts := judge(t, s)
		if len(opens) != 1 || shorts != nil || opens[0].Net != row.Net || opens[0].At.Distance(middle) > 0.001 {
			t.Fatalf("a cut at %v gives %v and %v", middle, opens, shorts)
		}
	})
}

func TestABridgeMakesOneShort(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		s := soundBoard(t)
		net := rapid.SampledFrom([]string{"", "N0", "N1"}).Draw(t, "net")
		addTrack(s, "TOP", net, geom.Point{}, geom.Point{Y: lanePitch})
		_, opens, shorts := judge(t, s)
		if opens != nil || len(shorts) != 1 || shorts[0].Net != "N0" || shorts[0].OtherNet != "N1" {
			t.Fatalf("a bridge gives %v and %v", opens, shorts)
		}
	})
}

func TestIslandsDoNotChangeWhenTheBoardIsTurnedOrMirrored(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		s := soundBoard(t)
		cut(t, s)
		islands := func() (numbers []int) {
			board, _, _ := judge(t, s)
			for _, p := range board.Pieces {
				numbers = append(numbers, board.Island(p))
			}
			return numbers
		}
		before := islands()
		turn := geom.Place(geom.Point{X: 77, Y: -31}, rapid.Float64Range(0, 360).Draw(t, "angle"),
			rapid.Bool().Draw(t, "flip"))
		for i := range s.Pads {
			s.Pads[i].Geom = turn.Shape(s.Pads[i].Geom)
		}
		for i := range s.Tracks {
			s.Tracks[i].Geom = turn.Shape(s.Tracks[i].Geom)
		}
		for i := range s.Holes {
			s.Holes[i].Geom = turn.Shape(s.Holes[i].Geom)
		}
		if after := islands(); !slices.Equal(before, after) {
			t.Fatalf("the islands were %v, and are %v", before, after)
		}
	})
}

func TestARouteIsAsLongAsItsTracks(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		s := soundBoard(t)
		board, _, _ := judge(t, s)
		want := 0.0
		for _, row := range s.Tracks {
			if row.Net == "N0" {
				want += row.Geom.Length()
			}
		}
		pins := board.Pins()["N0"]
		if route := board.Net("N0").Route(pins[0], pins[1]); math.Abs(route.Length-want) > 1e-6 {
			t.Fatalf("the route is %v long, and its tracks %v", route.Length, want)
		}
	})
}

func TestTheSameCopperDrawnAnotherWayIsNoSurplus(t *testing.T) {
	at := func(x, y float64) geom.Point { return geom.Point{X: x, Y: y} }
	stroke := func(from, to geom.Point) geom.Shape { return geom.Stroke(geom.PathOf(from, to), 1) }
	whole := []geom.Shape{stroke(at(0, 0), at(100, 0))}
	for name, c := range map[string]struct {
		shapes []geom.Shape
		area   float64
	}{
		"in two strokes": {[]geom.Shape{stroke(at(0, 0), at(40, 0)), stroke(at(100, 0), at(40, 0))}, 0},
		"as its outline": {[]geom.Shape{whole[0][0].Regions()}, 0},
		"moved by less":  {[]geom.Shape{stroke(at(0, 0.008), at(100, 0.008))}, 0},
		"moved by more":  {[]geom.Shape{stroke(at(0, 0.02), at(100, 0.02))}, 2.02},
		"a bump on a thin strip": {[]geom.Shape{stroke(at(0, 0.002), at(100, 0.002)), geom.Disc(at(9, 0.5), 0.4)},
			0.26},
	} {
		if got := Surplus(nil, c.shapes, whole, 0.01).FilledArea(); math.Abs(got-c.area) > 0.01 {
			t.Errorf("%s: the surplus is %v", name, got)
		}
	}
}
