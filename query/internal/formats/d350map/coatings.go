package d350map

import (
	"maps"
	"regexp"
	"slices"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/query/internal/model"
)

// This file gives the non-conductive layers the functions that their FAB materials name, and their sides.

var coatingWithoutSide = jobFamily.Alteration("unknown-side",
	"a mask, legend, paste or coating layer has no known side; write TOP or BOTTOM in the note of its FAB record")

var (
	topWords    = regexp.MustCompile(`(?i)\b(top|primary|component side)\b`)
	bottomWords = regexp.MustCompile(`(?i)\b(bottom|secondary|solder side)\b`)
)

// nonConductive returns the FAB record of each layer that is of a material other than copper, and comes after a layer.
func nonConductive(modules []*d350.Module, after int) map[int]d350.Fab {
	byLayer := map[int]d350.Fab{}
	for _, module := range modules {
		for _, fab := range module.Fab {
			if materials[fab.MaterialCode].function == "" || fab.First <= after {
				continue
			}
			for layer := fab.First; layer <= max(fab.First, fab.Last); layer++ {
				byLayer[layer] = fab
			}
		}
	}
	return byLayer
}

// nameLayers describes the layers after the copper.
func (m *jobMapper) nameLayers() {
	if m.copper == 0 {
		return
	}
	byLayer := nonConductive(m.modules, m.copper)
	byMaterial := map[int][]int{}
	numbers := slices.Sorted(maps.Keys(byLayer))
	for _, number := range numbers {
		code := byLayer[number].MaterialCode
		byMaterial[code] = append(byMaterial[code], number)
	}
	for _, number := range numbers {
		fab := byLayer[number]
		layer := m.layers.get(number)
		layer.Function = materials[fab.MaterialCode].function
		if !materials[fab.MaterialCode].isCoating {
			continue
		}
		layer.Side = m.sideOf(number, byMaterial[fab.MaterialCode], byLayer)
		if layer.Side == "" {
			m.design.NoteAbout(coatingWithoutSide, layer.Layer, m.job.Line)
		}
	}
}

// sideOf goes by a coating's note, and else by table 4-1: the first layer after the copper lies over layer 1, and the
// numbers run from the primary side. So of two alike, the first is on top, unless the other's note says otherwise.
func (m *jobMapper) sideOf(number int, alike []int, byLayer map[int]d350.Fab) model.Side {
	if side := sideInNote(byLayer[number]); side != "" {
		return side
	}
	if len(alike) == 2 {
		other := alike[0] + alike[1] - number
		if said := sideInNote(byLayer[other]); said == model.Top || said == "" && other < number {
			return model.Bottom
		}
		return model.Top
	}
	if number == m.copper+1 {
		return model.Top
	}
	return ""
}

// sideInNote returns "" unless the record is for one layer, and names one side.
func sideInNote(fab d350.Fab) model.Side {
	note := fab.Material + " " + fab.Note
	top, bottom := topWords.MatchString(note), bottomWords.MatchString(note)
	switch {
	case top == bottom || fab.Last > fab.First:
		return ""
	case top:
		return model.Top
	}
	return model.Bottom
}
