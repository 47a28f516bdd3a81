package ipcmap

import (
	"math"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file corrects a dielectric of several plies. KiCad 9 and 10 write the first ply again for each later one,
// but their overall thickness is the true sum.

var (
	plyRecovered = family.Warning("repeated-ply",
		"KiCad repeats a dielectric's first ply for {layer}; its thickness is taken from the overall thickness, "+
			"and its material and constants may be wrong; "+useKiCadBoard)
	pliesUnknown = family.Warning("repeated-ply",
		"KiCad repeats a dielectric's first ply for the later ones, so the layers do not add up; "+
			"those plies have no thickness, and their materials may be wrong; "+
			useKiCadBoard)
)

// correctPlies gives a lone repeated ply the thickness that is left for it. Of several, none is known.
func (s *stack) correctPlies(r ruler) {
	if !r.exporter.isKiCad() || !s.Thickness.Present {
		return
	}
	missing := s.Thickness.Value
	for _, row := range s.Layers {
		missing -= row.Thickness.Value
	}
	plies := s.repeatedPlies()
	if len(plies) == 0 || math.Abs(missing) < micron {
		return
	}
	if left := geom.Round(plies[0].Thickness.Value + missing); len(plies) == 1 && left > 0 {
		plies[0].Thickness = model.Some(left)
		r.ledger.note(plyRecovered, s.source, plies[0].Layer)
		return
	}
	for _, ply := range plies {
		ply.Thickness = model.Number{}
	}
	r.ledger.noteAbout(pliesUnknown, plies[0].Layer, s.source)
}

// repeatedPlies returns the layers that follow another as DIELECTRIC_1_1 does DIELECTRIC_1, and are just as thick.
func (s *stack) repeatedPlies() (plies []*model.StackupRow) {
	first := &model.StackupRow{}
	for _, row := range s.Layers {
		counter, named := strings.CutPrefix(row.Layer, first.Layer+"_")
		if !named || strings.Trim(counter, "0123456789") != "" {
			first = row
		} else if row.Thickness.Present && row.Thickness == first.Thickness {
			plies = append(plies, row)
		}
	}
	return plies
}
