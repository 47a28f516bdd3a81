package geom

// Subtractor takes small shapes from others. It overlays a pair once for all the places where it recurs, as the pads of
// vias do when those have moved together.
type Subtractor struct {
	// atOrigin has what is left of each pair that was moved to the origin, by their blobs.
	atOrigin map[string]Shape
	// kept counts the bytes in atOrigin.
	kept  int
	moved Shape
	blobs []byte
}

// Without is Work.Without, to within a nanometre. a must not be empty.
func (s *Subtractor) Without(work *Work, a, b Shape) Shape {
	work.Step()
	first := a[0].Paths[0][0].Rounded()
	toOrigin := Move(Point{-first.X, -first.Y})
	s.blobs = s.blobs[:0]
	var ends [2]int
	for i, shape := range [...]Shape{a, b} {
		var err error
		s.moved = toOrigin.ShapeInto(s.moved, shape)
		if s.blobs, err = s.moved.AppendBlob(s.blobs); err != nil {
			return work.Without(a, b)
		}
		ends[i] = len(s.blobs)
	}
	left, isKnown := s.atOrigin[string(s.blobs)]
	if !isKnown {
		// Through their blobs, the shapes are on the grid again, so that their first place leaves no trace.
		movedA, errA := FromBlob(s.blobs[:ends[0]])
		movedB, errB := FromBlob(s.blobs[ends[0]:])
		if errA != nil || errB != nil {
			return work.Without(a, b)
		}
		left = work.Without(movedA, movedB)
		s.keep(string(s.blobs), left)
	}
	return Move(first).Shape(left)
}

func (s *Subtractor) keep(blobs string, left Shape) {
	if s.atOrigin == nil || s.kept > maxKept {
		s.atOrigin = map[string]Shape{}
		s.kept = 0
	}
	s.atOrigin[blobs] = left
	s.kept += len(blobs) + left.Bytes()
}
