package gerber

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/parallel"
	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// The values of the attribute FilePolarity.
const (
	positive = "Positive"
	negative = "Negative"
)

// coatings has the FileFunction of each kind of layer that belongs to a side.
var coatings = map[model.LayerKind]string{
	model.MaskLayer: "Soldermask", model.PasteLayer: "Paste", model.LegendLayer: "Legend", model.GlueLayer: "Glue",
}

// film is a file of artwork.
type film struct {
	function, polarity string
	// layer is what it shows of a board, and flipped of one that is mirrored on a panel. Either may have no name.
	layer, flipped model.LayerRow
	// depth is the layer's position among the copper layers, or notCopper.
	depth int
	// commonName ends its file's name in the common style.
	commonName string
}

const notCopper = -1

func title(side model.Side) string {
	switch side {
	case model.Top:
		return "Top"
	case model.Bottom:
		return "Bot"
	}
	return "Inr"
}

// copperCount is the number of copper layers, some of which the file may leave out.
func (s *Set) copperCount() int { return max(len(s.design.copper), int(s.row.CopperLayers.Value)) }

// numberOf returns the number that Gerber gives a copper layer.
func (s *Set) numberOf(depth int) int {
	if s.design.copper[depth].Side == model.Bottom {
		return max(s.copperCount(), 2)
	}
	return depth + 1
}

func (s *Set) copperFilms() (films []film) {
	layers := s.design.copper
	for i, l := range layers {
		side := model.Side("")
		if number := s.numberOf(i); number == 1 {
			side = model.Top
		} else if number >= s.copperCount() {
			side = model.Bottom
		}
		function := fmt.Sprintf("Copper,L%d,%s", s.numberOf(i), title(side))
		name := commonCopperName(s.numberOf(i), max(s.copperCount(), 2))
		films = append(films, film{function, positive, l, layers[len(layers)-1-i], i, name})
	}
	return films
}

// coatingFilms pairs the layers of the two sides, since a mirrored copy swaps them.
func (s *Set) coatingFilms(kind string) (films []film) {
	bySide := map[model.Side][]model.LayerRow{}
	for _, l := range s.design.layers {
		if coatings[l.Kind] == kind && s.anyBoardHas(l.Layer) {
			bySide[l.Side] = append(bySide[l.Side], l)
		}
	}
	nth := func(side model.Side, n int) model.LayerRow {
		if n < len(bySide[side]) {
			return bySide[side][n]
		}
		return model.LayerRow{}
	}
	for n := range max(len(bySide[model.Top]), len(bySide[model.Bottom])) {
		for _, sides := range [][2]model.Side{{model.Top, model.Bottom}, {model.Bottom, model.Top}} {
			name := commonCoatingName(kind, sides[0] == model.Top, n+1)
			f := film{kind + "," + title(sides[0]), positive, nth(sides[0], n), nth(sides[1], n), notCopper, name}
			if n > 0 {
				f.function += fmt.Sprint(",", n+1)
			}
			// The image of a mask is its openings.
			if kind == "Soldermask" || s.isInverted(f.layer.Layer) {
				f.polarity = negative
			}
			films = append(films, f)
		}
	}
	return films
}

// isInverted reports that a layer's artwork shows where it is absent, which is the same on every board.
func (s *Set) isInverted(layer string) bool { return s.copies[0].board.image(layer).IsInverted }

func (s *Set) anyBoardHas(layer string) bool {
	return slices.ContainsFunc(s.boards(), func(b *boardArtwork) bool { return b.has(layer) })
}

// films lists the files of artwork, and names the layers that can have none.
func (s *Set) films() (films []film) {
	if slices.ContainsFunc(s.design.copper, func(l model.LayerRow) bool { return s.anyBoardHas(l.Layer) }) {
		films = s.copperFilms()
		s.omitGaps()
	}
	for _, kind := range []string{"Soldermask", "Paste", "Legend", "Glue"} {
		films = append(films, s.coatingFilms(kind)...)
	}
	for _, l := range s.design.layers {
		isSided := l.Side == model.Top || l.Side == model.Bottom
		switch {
		case l.IsCopper.Value || !l.IsMade() || !s.anyBoardHas(l.Layer):
		case coatings[l.Kind] != "" && !isSided:
			s.Omissions = append(s.Omissions, "layer "+l.Layer+" is on neither side of the board")
		case isScore(l):
			films = append(films, s.scoreFilms(l)...)
		case isEdgePlating(l):
			films = append(films, edgePlatingFilm(l))
		case coatings[l.Kind] == "":
			// The last word keeps a layer's name from ending the file's, where readers look for a side.
			name := l.Function + "_" + l.Layer + "-Other.gbr"
			f := film{"Other," + escape(l.Function+" "+l.Layer), positive, l, l, notCopper, name}
			if s.isInverted(l.Layer) {
				f.polarity = negative
			}
			films = append(films, f)
		}
	}
	return films
}

// omitGaps names the copper that the file itself lacks.
func (s *Set) omitGaps() {
	for _, b := range s.boards() {
		for _, reason := range b.copper.Absences() {
			s.Omissions = append(s.Omissions, s.prefixBoard(b, reason))
		}
	}
}

func (s *Set) writeLayers(ctx context.Context) error {
	films := s.films()
	for _, b := range s.boards() {
		for _, f := range films {
			s.describe(b, f)
		}
	}
	files := make([]*layerFile, len(films))
	err := parallel.Each(ctx, len(films), func(i int) error {
		return geom.Run(ctx, func(work *geom.Work) error {
			files[i] = s.draw(work, films[i])
			return nil
		})
	})
	if err != nil {
		return err
	}
	var bare []string
	var written []film
	for i, f := range films {
		// A copper layer that is bare is still a layer of the board.
		if f.depth >= 0 || !files[i].isEmpty() {
			files[i].HasLayerName = strings.HasPrefix(f.function, "Other,")
			s.Files = append(s.Files, files[i].finish(fileName{describedAs(f.function), f.commonName}))
			s.isEdgePlated = s.isEdgePlated || isEdgePlating(f.layer)
			written = append(written, f)
		}
		if f.depth >= 0 && files[i].isEmpty() {
			bare = append(bare, f.layer.Layer)
		}
	}
	s.noteWritten(written)
	s.noteWhatLacks(bare)
	return nil
}

// noteWritten says what a fab should know of the films that have got a file.
func (s *Set) noteWritten(films []film) {
	var others, further []string
	for _, f := range films {
		switch kind := coatings[f.layer.Kind]; {
		case isScore(f.layer) || isEdgePlating(f.layer):
			s.noteCourses(f.layer)
		case strings.HasPrefix(f.function, "Other,"):
			others = append(others, f.layer.Layer)
		case kind != "" && f.commonName != commonCoatingName(kind, f.layer.Side == model.Top, 1):
			further = append(further, f.layer.Layer)
		}
	}
	if others != nil {
		const text = "tell the fab what these layers are for, which are written as Other: "
		s.Notes = append(s.Notes, text+formatNames(others))
	}
	if further != nil && s.options.Style == Common {
		const text = "tell the fab of these layers, since some programs read only one of a kind on each side: "
		s.Notes = append(s.Notes, text+formatNames(further))
	}
}

func (s *Set) noteWhatLacks(bare []string) {
	has := func(kind string) bool {
		return slices.ContainsFunc(s.Files, func(f File) bool { return strings.HasPrefix(f.function, kind) })
	}
	switch {
	case s.design.isNetlist:
		s.Notes = append(s.Notes, "a netlist has no artwork, so only its profile and drills are written; "+
			"it gives a plated slot as a round hole, and may lack holes")
	case s.Files == nil:
		s.Notes = append(s.Notes, "the design has no artwork, so only its profile and drills are written")
	case !has("Copper"):
		s.Notes = append(s.Notes, "the design has no copper artwork")
	case !has("Soldermask"):
		s.Notes = append(s.Notes, "the design has no solder mask artwork")
	}
	if bare != nil {
		s.Notes = append(s.Notes, "these copper layers have nothing on them: "+formatNames(bare))
	}
}

// describe says what is wrong with a board's artwork on a film's own layer.
func (s *Set) describe(b *boardArtwork, f film) {
	name := f.layer.Layer
	if name == "" {
		return
	}
	for _, fault := range b.faults[name] {
		s.Omissions = append(s.Omissions, s.prefixBoard(b, "on "+name+", "+fault))
	}
	if texts := b.standIns[name]; texts != nil {
		const text = "on %s, these texts are drawn in a stand-in font, not the designer's: %s"
		s.Notes = append(s.Notes, s.prefixBoard(b, fmt.Sprintf(text, name, formatNames(texts))))
	}
	if isMisnamed(f.layer) && b.has(name) {
		const text = "the file puts layer %s on the %s, against its name; check that it is written for the right side"
		s.Notes = append(s.Notes, s.prefixBoard(b, fmt.Sprintf(text, name, f.layer.Side)))
	}
	if f.depth >= 0 && b.copper.Layers[f.depth].SpokelessReliefs() > 0 {
		const text = "on %s, solid copper is written for %s with no spokes in the file"
		reliefs := plural.Count(b.copper.Layers[f.depth].SpokelessReliefs(), "thermal relief")
		s.Notes = append(s.Notes, s.prefixBoard(b, fmt.Sprintf(text, name, reliefs)))
	}
	image := b.image(name)
	// Elsewhere such lines are often only guides, which matter if the layer has nothing else and so gets no file.
	vanishes := !slices.ContainsFunc(image.Marks, func(m artwork.Mark) bool { return !artwork.IsHairline(m.Shape) })
	allMatter := strings.HasPrefix(f.function, "Legend") || strings.HasPrefix(f.function, "Other") && vanishes
	matters := func(m artwork.Mark) bool { return artwork.IsHairline(m.Shape) && (m.Net != "" || allMatter) }
	if !image.IsInverted && slices.ContainsFunc(image.Marks, matters) {
		text := "on " + name + ", some lines have a width of zero, and so leave no mark"
		s.Notes = append(s.Notes, s.prefixBoard(b, text))
	}
}

func isMisnamed(l model.LayerRow) bool {
	name := strings.ReplaceAll(strings.ToLower(l.Layer), "stop", "")
	top, bottom := strings.Contains(name, "top"), strings.Contains(name, "bot")
	return l.Side == model.Bottom && top && !bottom || l.Side == model.Top && bottom && !top
}

func hasImage(part geom.ShapePart) bool { return part.Filled || part.Width > 0 }

// objectsOn returns what a board draws on a film, as it lies or flipped over.
func (s *Set) objectsOn(work *geom.Work, f film, b *boardArtwork, mirrored bool) []object {
	layer, depth := f.layer, f.depth
	if mirrored {
		layer, depth = f.flipped, len(s.design.copper)-1-f.depth
	}
	image := b.image(layer.Layer)
	if f.depth >= 0 && image.IsInverted {
		return plane(b.copper.Layers[depth])
	}
	marks := image.AsDrawn()
	if s.isPanel() {
		marks = artwork.WithoutErasers(work, marks)
	}
	return b.objectsOf(marks, s.design)
}

func (s *Set) draw(work *geom.Work, f film) *layerFile {
	file := s.newFile(f.function, f.polarity)
	file.isCopper = f.depth >= 0
	for _, group := range arrays(s.copies) {
		objects := s.objectsOn(work, f, group.board, group.places[0].Mirror)
		if len(objects) == 0 {
			continue
		}
		places := group.places
		if group.grid.columns > 0 {
			file.repeat(group.grid)
			places = places[:1]
		}
		for _, place := range places {
			for _, o := range objects {
				work.Step()
				file.add(o.moved(place))
			}
		}
		file.endRepeat()
	}
	return file
}

func (o object) moved(by geom.Transform) object {
	if by != geom.Move(geom.Point{}) {
		o.shape = by.Shape(o.shape)
		o.flash.Value = by.Point(o.flash.Value)
	}
	return o
}
