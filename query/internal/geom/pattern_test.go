package geom

import (
	"math"
	"testing"
)

func TestDashesFollowBendsAndArcs(t *testing.T) {
	path := append(PathOf(Point{0, 0}, Point{3, 0}), Vertex{Point{3, 4}, Point{3, 2}, CounterClockwise})
	marks := path.Dashed([]Dash{{Mark: 4, Space: 1}, {Mark: 0, Space: 1}})
	want := []float64{4, 0, 3 + 2*math.Pi - 6}
	if len(marks) != len(want) {
		t.Fatalf("the marks are %v", marks)
	}
	for i, mark := range marks {
		if math.Abs(mark.Length()-want[i]) > 1e-9 {
			t.Errorf("mark %d is %v long, want %v", i, mark.Length(), want[i])
		}
	}
	if dot, want := marks[1][0].Point, (Point{3 + 2*math.Sin(1), 2 - 2*math.Cos(1)}); dot.Distance(want) > 1e-9 {
		t.Errorf("the dot is at %v, want %v", dot, want)
	}
}

func TestHatchAndMeshCoverTheirShare(t *testing.T) {
	across, down := Ruling{Width: 0.2, Pitch: 1}, Ruling{Width: 0.5, Pitch: 2, Degrees: 90}
	for want, rulings := range map[float64][]Ruling{20: {across}, 25: {down}, 40: {across, down}} {
		hatched, err := Hatch(Rect(10, 10), rulings)
		if err != nil {
			t.Fatal(err)
		}
		expectArea(t, hatched, want)
	}
}

func TestEdgesTogetherDrawTheCappedPath(t *testing.T) {
	path := PathOf(Point{0, 0}, Point{5, 0}, Point{8, 3}, Point{8, 9})
	for _, end := range []Cap{RoundCap, SquareCap, FlatCap} {
		var edges Shape
		for n := range len(path) - 1 {
			edges = append(edges, CappedEdge(path, n, 1, end)...)
		}
		want, _ := Capped(path, 1, end).Area()
		expectArea(t, edges, want)
	}
}

func TestChannelsAreMeasuredAlongTheirCourse(t *testing.T) {
	bent := Stroke(Path{{Point: Point{5, 0}}, {Point{-5, 0}, Point{}, CounterClockwise}}, 0.8)
	corner := Region(PathOf(Point{0, 0}, Point{9, 0}, Point{9, 1}, Point{1, 1}, Point{1, 9}, Point{0, 9}))
	for name, c := range map[string]struct {
		shape Shape
		want  Channel
	}{
		"stroke":    {bent, Channel{Width: 0.8, Length: 5*math.Pi + 0.8}},
		"outline":   {bent[0].Regions(), Channel{Width: 0.8, Length: 5*math.Pi + 0.8}},
		"rectangle": {Rect(4, 1), Channel{Width: 1, Length: 4}},
		"corner":    {corner, Channel{Width: 0.987, Length: 17.437, Estimated: true}},
	} {
		got := c.shape.AsChannel()
		off := math.Abs(got.Width-c.want.Width) + math.Abs(got.Length-c.want.Length)
		if off > 2e-3 || got.Estimated != c.want.Estimated {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}
