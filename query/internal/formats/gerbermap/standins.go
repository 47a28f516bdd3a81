package gerbermap

import (
	"bytes"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// This file looks for the outline and the holes of a package in which no file is said to have them.

// passOver makes a drawing of a file that has not borne out its role.
func (f *file) passOver(evidence string) {
	f.role, f.evidence = drawing, evidence
	f.spare, f.image = f.image, nil
	f.isDoubtful = true
}

// passedOver returns the drawings and the files of no known role, each with its spare image.
// A drawing that is large or cannot be read is of no use here, and no fault of the package.
func (m *mapper) passedOver(work *geom.Work) (files []*file) {
	const maxBytes = 256 << 10
	for _, f := range m.filesOf(gerberFile) {
		if f.evidence == byUser || f.role.kind != "" && f.role.kind != model.DrawingLayer {
			continue
		}
		if f.image != nil {
			f.spare = f.image
		}
		if f.spare == nil && len(f.data) <= maxBytes {
			options := gerber.Options{Unit: unitOf(m.source.Options)}
			if parsed, err := gerber.Parse(m.ctx, bytes.NewReader(f.data), options); err == nil {
				f.spare = imageOf(work, parsed)
			}
		}
		if !f.spare.isEmpty() {
			files = append(files, f)
		}
	}
	return files
}

// standIn gives a file that was passed over a role.
func (m *mapper) standIn(f *file, r role) {
	f.role, f.evidence, f.image = r, "its content", f.spare
	m.note(f, guessedRole, r.String(), quoted(f.Path+"="+r.String()), quoted(f.Path+"=ignore"))
}

// offer names the files that may have a role.
func (m *mapper) offer(files []*file, r role) {
	var flags []string
	for _, f := range files {
		flags = append(flags, "--layer "+quoted(f.Path+"="+r.String()))
	}
	if flags != nil {
		m.note(nil, possibleRole, r.String(), strings.Join(flags, " or "))
	}
}

// guessOutline takes a file that has only closed loops around the pads, unless another such file differs.
// Without either, it tries the lines that the layers share.
func (m *mapper) guessOutline(work *geom.Work, lands []geom.Point) {
	if len(lands) == 0 {
		return
	}
	var fitting []*file
	var shapes []geom.Shape
	for _, f := range m.passedOver(work) {
		edges := edgesOf([]*file{{image: f.spare}}, anyFeature)
		if len(edges) > maxPlainEdges || slices.ContainsFunc(f.spare.features, isFlash) {
			continue
		}
		if found := chain(edges, lands); !found.hasStrays && m.hugsPads(found.shape, lands) {
			fitting = append(fitting, f)
			shapes = append(shapes, found.shape)
		}
	}
	differs := func(s geom.Shape) bool {
		return s.Bounds() != shapes[0].Bounds() || geom.Round(s.FilledArea()) != geom.Round(shapes[0].FilledArea())
	}
	switch {
	case fitting == nil:
		m.takeRepeatedOutline(work, lands)
	case slices.ContainsFunc(shapes, differs):
		m.offer(fitting, outline)
	default:
		m.outline = shapes[0]
		m.standIn(fitting[0], outline)
	}
}

// hugsPads reports that a shape lies around the pads, and is not much larger, as the frame of a drawing would be.
func (m *mapper) hugsPads(shape geom.Shape, lands []geom.Point) bool {
	allowed := boxOf(m.copper, (*feature).isDarkPad).Grown(maxOutlineMargin)
	return shape != nil && allowed.Join(shape.Bounds()) == allowed && shareOn(shape, lands) >= sureFit
}

// guessDrills takes the one file whose flashes are like holes. One that is said to be a drawing is only named,
// since the marks of a drill guide do not have the sizes of the holes.
func (m *mapper) guessDrills(work *geom.Work) {
	if len(m.copper) < 2 || m.withKind(model.DrillLayer) != nil {
		return
	}
	top, bottom := padSizesOf(m.copper[0]), padSizesOf(m.copper[len(m.copper)-1])
	fitting := slices.DeleteFunc(m.passedOver(work), func(f *file) bool {
		holes := 0
		for _, object := range f.spare.features {
			if !object.isRoundFlash() {
				continue
			}
			isLarger := func(size float64) bool { return size > object.breadth()+samePlace }
			at := object.center()
			holes += rankOf(slices.ContainsFunc(top.at(at), isLarger) && slices.ContainsFunc(bottom.at(at), isLarger))
		}
		return float64(holes) < goodFit*float64(len(f.spare.features))
	})
	drill := role{kind: model.DrillLayer}
	if len(fitting) == 1 && (fitting[0].role.kind == "" || fitting[0].isDoubtful) {
		m.standIn(fitting[0], drill)
	} else {
		m.offer(fitting, drill)
	}
}

// padSizesOf returns the breadth of all that may be a pad on a layer.
func padSizesOf(layer *file) *spots[float64] {
	sizes := newSpots[float64](samePlace)
	eachFeature([]*file{layer}, func(f *feature) {
		if f.isDarkPad() || f.mayBePad() {
			sizes.add(f.center(), f.breadth())
		}
	})
	return sizes
}
