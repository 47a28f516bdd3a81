package ipcmap

import (
	"regexp"
	"sync"

	"github.com/boardql/boardql/query/internal/model"
)

// This file tells copper from what only calls itself a conductor.

// thinnestFoil is thinner than any copper that is made.
const thinnestFoil = 0.001

var (
	metalWords = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)copper|\bcu\b|foil|metal|alumin|gold|silver|nickel|steel|conduct|\boz\b`)
	})
	laminateWords = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)fr-? ?4|prepreg|polyimide|dielectric|epoxy|laminate|ptfe`)
	})
)

// isMade reports whether a layer with a conductor's function is copper on the board. A drafting layer has
// no thickness where other copper has, and a core is of a laminate.
func (all stacks) isMade(layer *model.LayerRow, copper []*model.LayerRow) bool {
	if layer.Side == model.Top || layer.Side == model.Bottom {
		return true
	}
	material := all.materialOf(layer.Layer)
	if metalWords().MatchString(material) {
		return !all.isDrafting(layer.Layer, copper)
	}
	// Altium's revision A gives a core no side.
	sideless := layer.Side == "none"
	isCore := laminateWords().MatchString(material) || sideless && material != "" ||
		sideless && laminateWords().MatchString(layer.Layer)
	return !isCore && !all.isDrafting(layer.Layer, copper)
}

func (all stacks) isDrafting(layer string, copper []*model.LayerRow) bool {
	if own := all.thickestOf(layer); !own.Present || own.Value >= thinnestFoil {
		return false
	}
	for _, other := range copper {
		if all.thickestOf(other.Layer).Value >= thinnestFoil {
			return true
		}
	}
	return false
}

// thickestOf returns the greatest thickness that any stack-up gives a layer.
func (all stacks) thickestOf(layer string) (thickest model.Number) {
	for _, s := range all {
		for _, row := range s.Layers {
			if row.Layer == layer && row.Thickness.Present {
				thickest = model.Some(max(thickest.Value, row.Thickness.Value))
			}
		}
	}
	return thickest
}

func (all stacks) materialOf(layer string) string {
	for _, s := range all {
		for _, row := range s.Layers {
			if row.Layer == layer && row.Material != "" {
				return row.Material
			}
		}
	}
	return ""
}
