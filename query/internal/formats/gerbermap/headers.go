package gerbermap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/query/internal/model"
)

// This file reads what the start of a file says of its role.

func roleOfAttributes(attributes gerber.Attributes) role {
	function, _ := attributes.Get(".FileFunction")
	r := roleOfFunction(function)
	r.isNegative = polarityOf(attributes.First(".FilePolarity"))
	return r
}

func polarityOf(word string) model.Flag {
	return model.SomeIf(strings.EqualFold(word, "Negative"), word != "")
}

var (
	// filmSource is a class and a subclass that Allegro has put on a film.
	filmSource    = pattern(`^Layer: +([A-Z ]+)/(.+)$`)
	negativeFilm  = pattern(`^Mode: +Negative`)
	physicalOrder = pattern(`^Layer_Physical_Order=(\d{1,2})$`)
	layerComment  = pattern(`^Layer *: *([^/]+)$`)
	plotterName   = pattern(`(?i)^(?:\w+\.\w+|.*[\\/].*)$`)
)

func roleOfComments(header gerber.Header) (r role) {
	var film []filmLayer
	isNegative := false
	for _, comment := range header.Comments {
		named := layerComment().FindStringSubmatch(comment)
		if match := filmSource().FindStringSubmatch(comment); match != nil {
			film = append(film, filmLayer{match[1], match[2]})
		} else if named != nil && !plotterName().MatchString(named[1]) {
			r = r.or(roleOfWords(named[1]))
		}
		isNegative = isNegative || negativeFilm().MatchString(comment)
	}
	if film != nil {
		r = roleOfFilm(film)
		r.isNegative = model.Some(isNegative)
	}
	return r
}

// physicalOrderOf returns the place of a copper layer, where Altium gives it.
func physicalOrderOf(header gerber.Header) (number int) {
	for _, comment := range header.Comments {
		if match := physicalOrder().FindStringSubmatch(comment); match != nil {
			number, _ = strconv.Atoi(match[1])
		}
	}
	return number
}

type filmLayer struct{ class, subclass string }

// roleOfFilm goes by what a film has of pins and parts, since the board's own notes are put on any.
func roleOfFilm(film []filmLayer) role {
	var etched []string
	var coating role
	for _, l := range film {
		switch r := roleOfWords(l.subclass); {
		case l.class == "ETCH":
			etched = append(etched, l.subclass)
		case strings.HasPrefix(l.subclass, "ASSEMBLY") && l.class != "BOARD GEOMETRY",
			strings.HasPrefix(l.subclass, "NCLEGEND"):
			return drawing
		case slices.Contains(sidedKinds, r.kind) && r.side != "":
			isOfPins := l.class == "PIN"
			if isOfPins || coating.kind == "" && l.class != "BOARD GEOMETRY" {
				coating = r
			}
		}
	}
	isOutline := func(l filmLayer) bool { return strings.HasSuffix(l.subclass, "OUTLINE") || l.subclass == "CUTOUT" }
	switch {
	case len(etched) == 1:
		named := roleOfWords(etched[0])
		sides := map[string]model.Side{"TOP": model.Top, "BOTTOM": model.Bottom}
		return role{kind: model.CopperLayer, side: sides[etched[0]], rank: cmp.Or(named.number, named.rank)}
	case coating.kind != "":
		return coating
	case !slices.ContainsFunc(film, func(l filmLayer) bool { return !isOutline(l) }):
		return outline
	case slices.ContainsFunc(film, func(l filmLayer) bool { return l.class == "DRAWING FORMAT" }):
		return drawing
	}
	return role{}
}

var (
	// filmOfDrills is the name that Allegro gave a drill file, which people change.
	filmOfDrills  = pattern(`^FILE *: *(\S+)`)
	throughDrills = pattern(`(?i)layers TOP and BOTTOM|^Contents: *Thru`)
)

func roleOfDrillComments(comments []string) (r role) {
	for _, comment := range comments {
		if throughDrills().MatchString(comment) {
			r = r.or(role{kind: model.DrillLayer, span: through})
		}
		if match := filmOfDrills().FindStringSubmatch(comment); match != nil {
			r = r.or(roleOfDrillName(match[1]))
		}
	}
	return r
}

var toolInComment = pattern(`(?i)Cadence Allegro \S+|PADS \S+|EasyEDA(?: Pro)? v[\d.]+|\bEAGLE\b|CAM350|Fritzing|` +
	`DipTrace|KiCad|PROTEUS|\bpcb(?:-rnd)? \d+|P-CAD|DesignSpark`)

// exporterOf names the program that wrote a file, or returns "".
func exporterOf(header gerber.Header) string {
	if fields, found := header.Attributes.Get(".GenerationSoftware"); found {
		return strings.Join(slices.Compact(slices.Clone(fields)), " ")
	}
	// Later comments describe apertures, by the hundred.
	const maxComments = 30
	return toolInComment().FindString(strings.Join(header.Comments[:min(len(header.Comments), maxComments)], "\n"))
}
