package crosscheck

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/boardql/boardql/query/internal/compare/diff"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file gathers details into causes.

// subject is the details that are about one thing, such as one hole, however many pairs of files they come from.
type subject struct {
	details []*Detail
	// symptoms follow from them.
	symptoms []*Detail
}

// Cause is the things of one kind on which one file disagrees with the others.
type Cause struct {
	// Details has one detail for each thing, whose first claim is that of the file. Symptoms follow from them.
	Details, Symptoms []*Detail
	// Evidence has the details as every other file sees them.
	Evidence []*Detail
	// Others has the files that it disagrees with. If there are several, it stands alone.
	Others []string
}

// sameHole is how far apart two reports of one hole may be, of which one may have moved.
const sameHole = 1.05

// keyOf names what a detail is about. Holes have no names, and are told by their places.
func keyOf(d *Detail) string {
	if d.Change == diff.Misfit {
		return fmt.Sprint(d.Change, d.Claims[0].File, d.Claims[0].Layer)
	}
	switch d.Kind {
	case diff.ImageAspect:
		return fmt.Sprint(d.Kind, d.Claims[1].Source.Name, d.Claims[1].Layer)
	case diff.PartAspect, diff.ValueAspect:
		// That a part is absent has nothing to do with where it is.
		return fmt.Sprint(d.Kind, d.Item, d.Change == "added" || d.Change == "removed")
	case diff.HoleAspect:
		return ""
	}
	return d.Kind
}

// Causes returns one for each file that is at fault, and each kind of thing.
func Causes(details []*Detail) (causes []*Cause) {
	byKey := map[string]*Cause{}
	for _, s := range withSymptomsFolded(subjectsOf(details)) {
		for len(s.details) > 0 {
			file := s.culprit()
			own, others := s.takeOf(file)
			key := own[0].Kind + file
			if own[0].Kind == diff.ImageAspect {
				key += own[0].Claims[0].Layer
			}
			if byKey[key] == nil {
				byKey[key] = &Cause{}
				causes = append(causes, byKey[key])
			}
			byKey[key].add(own, others, s.symptoms)
			s.symptoms = nil
		}
	}
	return causes
}

func (c *Cause) add(own []*Detail, others []string, symptoms []*Detail) {
	for _, d := range own {
		if d.isSymptom != own[0].isSymptom {
			c.Symptoms = append(c.Symptoms, d)
		} else if d.Claims[1].Source == own[0].Claims[1].Source {
			c.Details = append(c.Details, d)
		}
	}
	c.Evidence = append(c.Evidence, own...)
	c.Symptoms = append(c.Symptoms, symptoms...)
	for _, file := range others {
		if !slices.Contains(c.Others, file) {
			c.Others = append(c.Others, file)
		}
	}
}

func subjectsOf(details []*Detail) (subjects []*subject) {
	byKey := map[string]*subject{}
	var holes []*Detail
	for _, d := range details {
		key := keyOf(d)
		if key == "" {
			holes = append(holes, d)
			continue
		}
		isAlike := func(s *subject) bool { return isOneFigure(s.details[0], d) }
		if byKey[key] == nil && d.Kind == diff.ImageAspect && slices.ContainsFunc(subjects, isAlike) {
			byKey[key] = subjects[slices.IndexFunc(subjects, isAlike)]
		} else if byKey[key] == nil {
			byKey[key] = &subject{}
			subjects = append(subjects, byKey[key])
		}
		byKey[key].details = append(byKey[key].details, d)
	}
	return slices.Concat(subjects, subjectsOfHoles(holes))
}

// isOneFigure reports that two sources differ on two layers in just the same places, as they do for one padstack.
func isOneFigure(a, b *Detail) bool {
	const samePlace = 0.25
	isAt := func(p, q geom.ShapePart) bool {
		return geom.Shape{p}.Bounds().Center().Distance(geom.Shape{q}.Bounds().Center()) <= samePlace
	}
	for i, c := range a.Claims {
		other := b.Claims[i]
		if a.Kind != b.Kind || c.Source != other.Source || !slices.EqualFunc(c.Area, other.Area, isAt) {
			return false
		}
	}
	isOfArea := func(d *Detail) bool { return d.Change != diff.Swapped && d.Change != diff.Misfit }
	return isOfArea(a) && isOfArea(b)
}

func indexOf(details []*Detail) *geom.Index {
	boxes := make([]geom.Box, len(details))
	for i, d := range details {
		boxes[i] = geom.Box{Min: d.At.Value, Max: d.At.Value}
	}
	return geom.NewIndex(boxes)
}

// subjectsOfHoles gives each hole the nearest report from each other pair of sources.
func subjectsOfHoles(details []*Detail) (subjects []*subject) {
	index := indexOf(details)
	taken := make([]bool, len(details))
	for i, d := range details {
		if taken[i] {
			continue
		}
		var near []int
		index.Search(geom.Box{Min: d.At.Value, Max: d.At.Value}.Grown(sameHole), func(n int) { near = append(near, n) })
		distance := func(n int) float64 { return details[n].At.Value.Distance(d.At.Value) }
		slices.SortFunc(near, func(a, b int) int { return cmp.Or(cmp.Compare(distance(a), distance(b)), a-b) })
		s := &subject{details: []*Detail{d}}
		taken[i] = true
		for _, n := range near {
			isOfSamePair := func(other *Detail) bool {
				return other.Claims[0].Source == details[n].Claims[0].Source &&
					other.Claims[1].Source == details[n].Claims[1].Source
			}
			if !taken[n] && (details[n].isSymptom && !d.isSymptom || !slices.ContainsFunc(s.details, isOfSamePair)) {
				taken[n] = true
				s.details = append(s.details, details[n])
			}
		}
		subjects = append(subjects, s)
	}
	return subjects
}

func (s *subject) isOnlySymptoms() bool {
	return !slices.ContainsFunc(s.details, func(d *Detail) bool { return !d.isSymptom })
}

// withSymptomsFolded moves each symptom to the subject that explains it, if there is one.
func withSymptomsFolded(subjects []*subject) []*subject {
	var primaries []*subject
	for _, s := range subjects {
		if !s.isOnlySymptoms() || s.details[0].Kind == diff.HoleAspect || s.details[0].Change == diff.Misfit {
			primaries = append(primaries, s)
		}
	}
	// Each symptom is tried against each of these.
	const maxPrimaries = 2000
	primaries = primaries[:min(len(primaries), maxPrimaries)]
	for _, s := range subjects {
		if !s.isOnlySymptoms() {
			continue
		}
		s.details = slices.DeleteFunc(s.details, func(d *Detail) bool {
			at := slices.IndexFunc(primaries, func(p *subject) bool {
				return p != s && slices.ContainsFunc(p.details, func(cause *Detail) bool { return explains(cause, d) })
			})
			if at >= 0 {
				primaries[at].symptoms = append(append(primaries[at].symptoms, d), s.symptoms...)
				s.symptoms = nil
			}
			return at >= 0
		})
	}
	return subjects
}

// explains reports whether a symptom may follow from a detail. A changed copper layer can open or short any net,
// and leave a hole or a part that is near without its pad. A changed hole can open or short a net.
func explains(cause, symptom *Detail) bool {
	sharesSource := slices.ContainsFunc(cause.Claims[:], func(c Claim) bool {
		return c.Source == symptom.Claims[0].Source || c.Source == symptom.Claims[1].Source
	})
	isOfCopper := symptom.Kind == diff.NetAspect
	switch {
	case !sharesSource:
		return false
	case cause.Change == diff.Foreign:
		return symptom.Change != diff.Foreign && (symptom.Kind == diff.PartAspect || symptom.Kind == diff.ValueAspect)
	case cause.Change == diff.Misfit:
		return isOfCopper && cause.layerKind == string(model.CopperLayer)
	case cause.Kind == diff.HoleAspect:
		return isOfCopper && (!cause.isSymptom || cause.Claims[0].Value == "no hole" || symptom.Change == "open")
	}
	return cause.Kind == diff.ImageAspect && imageExplains(cause, symptom)
}

func imageExplains(cause, symptom *Detail) bool {
	switch {
	case cause.Change == diff.Swapped:
		return true
	case symptom.Change == diff.Misfit:
		return slices.ContainsFunc(cause.Claims[:], func(c Claim) bool {
			return c.File == symptom.Claims[0].File || c.File == symptom.Claims[1].File
		})
	}
	const reach = 3
	isNear := slices.ContainsFunc(cause.Claims[:], func(c Claim) bool {
		window := geom.Box{Min: symptom.At.Value, Max: symptom.At.Value}.Grown(reach)
		return slices.ContainsFunc(c.Area, func(part geom.ShapePart) bool {
			return moved(geom.Shape{part}.Bounds(), c.Source.shift).Meets(window)
		})
	})
	return cause.layerKind == string(model.CopperLayer) &&
		(symptom.Kind == diff.NetAspect || isNear && symptom.Change == diff.OffPad)
}

// culprit returns the file of the source that disagrees with the most others. Among equals it is the poorer one.
func (s *subject) culprit() (file string) {
	// A package's layers and its other files are different witnesses.
	type witness struct {
		source *Source
		isOwn  bool
		layer  string
	}
	opponents := map[witness]map[witness]bool{}
	for _, d := range slices.Concat(s.details, s.symptoms) {
		sides := [2]witness{{source: d.Claims[0].Source}, {source: d.Claims[1].Source}}
		if sides[0] == sides[1] {
			sides[0].isOwn = s.details[0].Kind == diff.ImageAspect
			sides[1].isOwn = !sides[0].isOwn
		}
		for i, side := range sides {
			if opponents[side] == nil {
				opponents[side] = map[witness]bool{}
			}
			opponent := sides[1-i]
			// Each layer that has a file of its own is a witness too.
			if d.Kind == diff.ImageAspect && len(opponent.source.Files) > 0 {
				opponent.layer = d.Claims[1-i].Layer
			}
			opponents[side][opponent] = true
		}
	}
	most := 0
	for _, d := range s.details {
		for _, c := range d.Claims {
			if count := len(opponents[witness{source: c.Source}]); count > most {
				file, most = c.File, count
			}
		}
	}
	return file
}

// takeOf removes the details of a file's source, and returns them with that file's claim first, and the other files.
func (s *subject) takeOf(file string) (own []*Detail, others []string) {
	var source *Source
	for _, d := range s.details {
		if at := slices.IndexFunc(d.Claims[:], func(c Claim) bool { return c.File == file }); at >= 0 && source == nil {
			source = d.Claims[at].Source
		}
	}
	s.details = slices.DeleteFunc(s.details, func(d *Detail) bool {
		turned := *d
		if d.Claims[0].Source != source {
			turned.Claims = [2]Claim{d.Claims[1], d.Claims[0]}
		}
		if turned.Claims[0].Source != source {
			return false
		}
		own = append(own, &turned)
		others = append(others, turned.Claims[1].File)
		return true
	})
	// What was compared directly says more than a symptom.
	rank := func(d *Detail) int {
		if d.isSymptom {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(own, func(a, b *Detail) int { return rank(a) - rank(b) })
	return own, others
}
