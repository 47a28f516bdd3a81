package geom

import "testing"

func TestAfterAppliesTheInnerTransformFirst(t *testing.T) {
	point := Point{X: 3, Y: 1}
	for _, outerMirror := range []bool{false, true} {
		for _, innerMirror := range []bool{false, true} {
			outer := Place(Point{X: 10, Y: 20}, 30, outerMirror)
			inner := Place(Point{X: 1, Y: 2}, 50, innerMirror)
			inner.Scale = 2
			got, want := outer.After(inner).Point(point), outer.Point(inner.Point(point))
			if got.Distance(want) > 1e-9 {
				t.Errorf("mirrors %t and %t: got %v, want %v", outerMirror, innerMirror, got, want)
			}
		}
	}
}

func TestAMirrorTurnsArcsTheOtherWay(t *testing.T) {
	quarter := Path{{Point: Point{X: 1}}, {Point: Point{Y: 1}, Turn: CounterClockwise}}
	if got := Place(Point{}, 0, true).Path(quarter).Length(); got != quarter.Length() {
		t.Errorf("the mirrored arc is %g long", got)
	}
}

func TestChainJoinsEitherEndAndLeavesTheRestOpen(t *testing.T) {
	a, b, c := Point{}, Point{X: 5}, Point{Y: 5}
	far := Point{X: 20}
	paths := []Path{PathOf(a, b), PathOf(c, b.Add(Point{X: 0.005})), PathOf(c, a), PathOf(far, far.Times(2))}
	if closed, open := Chain(paths, 0.01); len(closed) != 1 || len(open) != 1 {
		t.Errorf("got %d loops and %d open paths", len(closed), len(open))
	}
	if closed, _ := Chain(paths, 0.001); len(closed) != 0 {
		t.Error("a gap wider than allowed was closed")
	}
}
