package odbmap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// step is a board, a panel, or a stage of one.
type step struct {
	odb.Step
	header     *odb.StepHeader
	profile    *odb.Features
	attributes *odb.AttributeList
	// area is what the profile covers.
	area geom.Shape
	// isRepeated reports that a panel holds it.
	isRepeated bool
	// lands is nil until the step has to be compared with another.
	lands *landPattern

	outline *outline
	board   *model.BoardBuilder
}

func (s *step) isPanel() bool { return len(s.header.Repeats) > 0 }

func findStep(steps []*step, name string) *step {
	for _, s := range steps {
		if strings.EqualFold(s.Name, name) {
			return s
		}
	}
	return nil
}

func namesOf(steps []*step) string {
	names := make([]string, len(steps))
	for i, s := range steps {
		names[i] = s.Name
	}
	return strings.Join(names, ", ")
}

// chooseSteps decides which steps are boards and panels of the design.
func (m *mapper) chooseSteps() error {
	all, err := m.readSteps()
	if err != nil {
		return err
	}
	if len(all) == 0 {
		return fault.At(0, "the job has no step that the matrix names", "give the whole job, or export it again")
	}
	if asked := m.source.Options.Settings.Values(StepSetting); asked != nil {
		m.steps, err = stepsNamed(all, asked)
	} else {
		m.steps, err = m.withoutStages(all)
	}
	if err != nil {
		return err
	}
	if err := m.checkNesting(); err != nil {
		return err
	}
	rank := func(s *step) int {
		return slices.Index([]model.BoardKind{model.PlainBoard, model.Coupon, model.Panel}, m.kindOf(s))
	}
	m.steps = slices.SortedStableFunc(slices.Values(m.steps), func(a, b *step) int { return rank(a) - rank(b) })
	return nil
}

// readSteps leaves out the steps of the matrix that have no files.
func (m *mapper) readSteps() (all []*step, err error) {
	present := map[string]bool{}
	for _, file := range m.job.Files() {
		if inSteps, is := strings.CutPrefix(file, "steps/"); is {
			name, _, _ := strings.Cut(inSteps, "/")
			present[name] = true
		}
	}
	for _, name := range m.job.Matrix.Steps {
		if !present[strings.ToLower(name)] {
			m.noteOfMatrix(absentStep, 0, name)
		} else if findStep(all, name) == nil {
			all = append(all, &step{Step: m.job.Step(name)})
		}
	}
	for _, s := range all {
		if s.header, err = s.Header(m.ctx); err != nil {
			return nil, err
		}
		if s.profile, err = s.Profile(m.ctx); err != nil {
			return nil, err
		}
		s.area = m.areaOf(s.profile)
		for _, repeat := range s.header.Repeats {
			if repeated := findStep(all, repeat.Step); repeated != nil {
				repeated.isRepeated = true
			}
		}
	}
	return all, nil
}

// stepsNamed returns some steps, and all that they repeat.
func stepsNamed(all []*step, names []string) (chosen []*step, err error) {
	for _, name := range names {
		s := findStep(all, name)
		if s == nil {
			cause := fmt.Sprintf("the job has no step %q", name)
			return nil, fault.At(0, cause, "give --step with one of "+namesOf(all))
		}
		if !slices.Contains(chosen, s) {
			chosen = append(chosen, s)
		}
	}
	for i := 0; i < len(chosen); i++ {
		for _, repeat := range chosen[i].header.Repeats {
			if s := findStep(all, repeat.Step); s != nil && !slices.Contains(chosen, s) {
				chosen = append(chosen, s)
			}
		}
	}
	return chosen, nil
}

// checkNesting refuses a step that holds itself, before any artwork is read.
func (m *mapper) checkNesting() error {
	isChecked := map[*step]bool{}
	var check func(within []*step) error
	check = func(within []*step) error {
		panel := within[len(within)-1]
		for _, repeat := range panel.header.Repeats {
			inner := findStep(m.steps, repeat.Step)
			if at := slices.Index(within, inner); at >= 0 {
				cause := fmt.Sprintf("the step %s repeats itself, through %s", inner.Name, namesOf(within[at:]))
				return fault.InFile(m.nameOf(panel.header.Source), fault.At(repeat.Line, cause, "remove the cycle"))
			}
			if inner == nil || isChecked[inner] {
				continue
			}
			if err := check(append(within, inner)); err != nil {
				return err
			}
		}
		isChecked[panel] = true
		return nil
	}
	for _, s := range m.steps {
		if err := check([]*step{s}); err != nil {
			return err
		}
	}
	return nil
}

var couponName = pattern(`(?i)coupon|(?:^|[^a-z])(?:cpn|cpon|imp|impedance)(?:$|[^a-z])`)

// kindOf takes for a coupon what a panel holds beside its boards, such as tooling marks without a profile.
func (m *mapper) kindOf(s *step) model.BoardKind {
	isOtherBoard := func(other *step) bool { return other != s && !other.isPanel() && other.area != nil }
	mayBeCoupon := couponName().MatchString(s.Name) || s.isRepeated && s.area == nil
	switch {
	case s.isPanel():
		return model.Panel
	case mayBeCoupon && slices.ContainsFunc(m.steps, isOtherBoard):
		return model.Coupon
	}
	return model.PlainBoard
}

// addRepeats makes a step a panel.
func (m *mapper) addRepeats(s *step) {
	for _, repeat := range s.header.Repeats {
		inner := findStep(m.steps, repeat.Step)
		if inner == nil {
			m.about(s.header.Source).Note(unknownStep, repeat.Line, cmp.Or(repeat.Step, `""`))
			continue
		}
		if repeat.Mirror {
			m.about(s.header.Source).Note(mirroredStep, repeat.Line, inner.Name)
		}
		if repeat.Columns == 0 || repeat.Rows == 0 {
			continue
		}
		repeat.Mirror = repeat.Mirror || repeat.Flip
		s.board.AddRepeat(model.Repeat{
			Board:   inner.board,
			First:   placeOf(repeat.At, repeat.Orientation),
			Columns: int64(repeat.Columns),
			Rows:    int64(repeat.Rows),
			Pitch:   geom.Point(repeat.Pitch),
		})
	}
}

// placeOf turns the format's clockwise angle into the model's.
func placeOf(at odb.Point, o odb.Orientation) geom.Transform {
	return geom.Place(geom.Point(at), -o.Angle, o.Mirror)
}
