package gerber

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file has the layers whose lines are the course of a tool or mark an edge, whatever their width:
// scores, plated edges and chamfers.

// coursePen draws a course that has no width of its own.
const coursePen = 0.05

func isScore(l model.LayerRow) bool { return l.Kind == model.ScoreLayer }

func isEdgePlating(l model.LayerRow) bool { return l.Function == "edge_plating" }

func isCourseLayer(l model.LayerRow) bool {
	return isScore(l) || isEdgePlating(l) || l.Function == "edge_chamfer"
}

// coursesOf returns an image without the strokes of its labels, which are not to be cut, and with every line visible.
func coursesOf(image *artwork.Image) *artwork.Image {
	courses := &artwork.Image{}
	for _, m := range image.AsDrawn() {
		if m.Kind == artwork.Shape {
			m.Shape = withPen(m.Shape)
		}
		if m.Kind != artwork.Text {
			courses.Marks = append(courses.Marks, m)
		}
	}
	return courses
}

// withPen gives a width to the lines of a shape that have none.
func withPen(shape geom.Shape) geom.Shape {
	shape = slices.Clone(shape)
	for i := range shape {
		if !hasImage(shape[i]) {
			shape[i].Width = coursePen
		}
	}
	return shape
}

// scoreFilms returns a film for each layer of scores. One on a single side has a second, for mirrored copies.
func (s *Set) scoreFilms(l model.LayerRow) []film {
	scoreFilm := func(side string, layer, flipped model.LayerRow) film {
		function := strings.TrimSuffix("Vcut,"+side, ",")
		common := strings.TrimSuffix("V_Cut_"+side, "_")
		if side != "" {
			// A name that ends in Top is that of a copper layer to some readers.
			common += "_Side"
		}
		return film{
			function: function, polarity: positive, layer: layer, flipped: flipped, depth: notCopper,
			commonName: common + ".gbr",
		}
	}
	switch l.Side {
	case model.Top:
		return []film{scoreFilm("Top", l, model.LayerRow{}), scoreFilm("Bot", model.LayerRow{}, l)}
	case model.Bottom:
		return []film{scoreFilm("Bot", l, model.LayerRow{}), scoreFilm("Top", model.LayerRow{}, l)}
	}
	return []film{scoreFilm("", l, l)}
}

// edgePlatingFilm shows which edges are plated. The format can only say of the profile that some are.
func edgePlatingFilm(l model.LayerRow) film {
	return film{
		function: "Other,Edge plating", polarity: positive, layer: l, flipped: l, depth: notCopper,
		commonName: "Edge_Plating.gbr",
	}
}

// noteCourses tells the fab what the file of a layer's scores or plated edges cannot say.
func (s *Set) noteCourses(l model.LayerRow) {
	var facts []string
	for _, row := range s.design.specs {
		fact := strings.TrimSpace(strings.ReplaceAll(row.Name, "_", " ") + " " + usualValue(row) + " " + row.Unit)
		if row.Owner == l.Layer && !slices.Contains(facts, fact) {
			facts = append(facts, fact)
		}
	}
	if isEdgePlating(l) {
		const text = "tell the fab to plate only the edges that layer %s shows, which has its own file"
		s.Notes = append(s.Notes, fmt.Sprintf(text, l.Layer))
	}
	if facts != nil {
		const text = "tell the fab what the file of layer %s cannot say: %s"
		s.Notes = append(s.Notes, fmt.Sprintf(text, l.Layer, strings.Join(facts, ", ")))
	}
}
