package odbmap

import (
	"cmp"
	"math"
	"slices"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
)

// This file tells several boards from the stages of one, which a fab keeps as it edits the customer's data.

var (
	earlyStage = pattern(`(?i)(?:^|[^a-z])(?:or[ig]g?|ori?g(?:inal)?|net|input|raw|ref|bak|backup|old|cust\w*|yg)` +
		`(?:$|[^a-z])`)
	lateStage = pattern(`(?i)(?:^|[^a-z])(?:edit|cam|work|final|prod|unit|1up)(?:$|[^a-z])`)
)

// maturity ranks the stages of one board.
func (s *step) maturity() (rank int) {
	for _, isMature := range []bool{
		s.isRepeated, s.area != nil, !earlyStage().MatchString(s.Name), lateStage().MatchString(s.Name),
	} {
		rank *= 2
		if isMature {
			rank++
		}
	}
	return rank
}

// withoutStages keeps the panels and what they hold, and of each other board its last stage.
func (m *mapper) withoutStages(all []*step) ([]*step, error) {
	candidates := slices.DeleteFunc(slices.Clone(all), (*step).isPanel)
	// Of two that rank alike, the later in the matrix comes first.
	slices.Reverse(candidates)
	slices.SortStableFunc(candidates, func(a, b *step) int { return cmp.Compare(b.maturity(), a.maturity()) })
	var boards []*step
	stages := map[*step][]*step{}
	for _, s := range candidates {
		later, err := m.laterStageOf(s, boards)
		if err != nil {
			return nil, err
		}
		if later == nil {
			boards = append(boards, s)
		} else {
			stages[later] = append(stages[later], s)
		}
	}
	for _, board := range boards {
		m.noteStages(board, stages[board])
	}
	return slices.DeleteFunc(all, func(s *step) bool { return !s.isPanel() && !slices.Contains(boards, s) }), nil
}

func (m *mapper) noteStages(board *step, stages []*step) {
	// A name such as orig, or a panel that holds the other, leaves no doubt which is the board to make.
	isDoubtful := func(s *step) bool {
		isEarlier := earlyStage().MatchString(s.Name) && !earlyStage().MatchString(board.Name)
		return !isEarlier && !board.isRepeated
	}
	if slices.ContainsFunc(stages, isDoubtful) {
		m.noteOfMatrix(rivalSteps, 0, board.Name, namesOf(stages))
	} else if stages != nil {
		m.noteOfMatrix(workingSteps, 0, board.Name, namesOf(stages))
	}
}

// laterStageOf returns the one of some boards that a step is a stage of, or nil.
func (m *mapper) laterStageOf(s *step, boards []*step) (*step, error) {
	if s.isRepeated || boards == nil {
		return nil, nil
	}
	if s.area == nil && boards[0].area != nil {
		return boards[0], nil
	}
	for _, board := range boards {
		if !haveLikeSizes(s.area, board.area) {
			continue
		}
		if earlyStage().MatchString(s.Name) && !earlyStage().MatchString(board.Name) {
			return board, nil
		}
		if err := cmp.Or(m.readLands(s), m.readLands(board)); err != nil {
			return nil, err
		}
		if s.lands.isLike(board.lands) {
			return board, nil
		}
	}
	return nil, nil
}

func haveLikeSizes(a, b geom.Shape) bool {
	const slack = 1.0
	if a == nil || b == nil {
		return true
	}
	difference := a.Bounds().Size().Sub(b.Bounds().Size())
	return max(math.Abs(difference.X), math.Abs(difference.Y)) <= slack
}

// landPattern is where a step has pads on its outer copper, from the corner of its profile.
type landPattern struct {
	places []geom.Point
	index  *geom.Index
}

func (m *mapper) readLands(s *step) error {
	if s.lands != nil {
		return nil
	}
	s.lands = &landPattern{}
	var corner geom.Point
	if s.area != nil {
		corner = s.area.Bounds().Min
	}
	var boxes []geom.Box
	for _, l := range m.layers.outerCopper() {
		features, err := s.Features(m.ctx, l.Name)
		if err != nil {
			return err
		}
		for i := range features.Features {
			if f := &features.Features[i]; f.Kind == odb.Pad {
				at := geom.Point(f.Start).Sub(corner)
				s.lands.places = append(s.lands.places, at)
				boxes = append(boxes, geom.Box{Min: at, Max: at})
			}
		}
	}
	s.lands.index = geom.NewIndex(boxes)
	return nil
}

// isLike reports whether most pads of each pattern are in the other. One without pads is like any, since a fab's
// first stage may have only painted ones.
func (p *landPattern) isLike(other *landPattern) bool {
	return len(p.places) == 0 || len(other.places) == 0 || p.isMostlyIn(other) && other.isMostlyIn(p)
}

func (p *landPattern) isMostlyIn(other *landPattern) bool {
	const slack, share = 0.1, 0.7
	found := 0
	for _, at := range p.places {
		if touchesAny(other.index, geom.Box{Min: at, Max: at}.Grown(slack)) {
			found++
		}
	}
	return float64(found) >= share*float64(len(p.places))
}

func touchesAny(index *geom.Index, box geom.Box) (touches bool) {
	index.Search(box, func(int) { touches = true })
	return touches
}
