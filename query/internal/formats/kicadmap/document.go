package kicadmap

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
)

// document is a whole board file. It is held in memory, since a land depends on tracks and zones that come after it.
type document struct {
	version    kicad.Version
	generator  kicad.Generator
	thickness  kicad.Optional[float64]
	title      kicad.TitleBlock
	setup      kicad.Setup
	layers     []kicad.Layer
	nets       []*kicad.NetDeclaration
	classes    []*kicad.NetClass
	properties []*kicad.Field
	variants   []kicad.Variant
	footprints []*kicad.Footprint
	tracks     []*kicad.Track
	vias       []*kicad.Via
	// items has the board's own graphics, texts and zones, and what is not known.
	items      []kicad.Item
	departures []fault.Finding
}

func readDocument(ctx context.Context, content io.Reader, encoding string) (*document, error) {
	text, err := charset.NewReader(content, encoding)
	if err != nil {
		return nil, err
	}
	reader, err := kicad.NewReader(ctx, text)
	if err != nil {
		return nil, err
	}
	doc := &document{version: reader.Version()}
	for {
		item, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		doc.add(item)
	}
	var tally fault.Tally
	if line := text.Guessed(); line > 0 {
		tally.Note(diagnostic.GuessedEncoding, "", line)
	}
	doc.departures = slices.Concat(tally.Findings, reader.Departures())
	return doc, nil
}

func (d *document) add(item kicad.Item) {
	switch item := item.(type) {
	case *kicad.Generator:
		d.generator.Name = cmp.Or(item.Name, d.generator.Name)
		d.generator.Version = cmp.Or(item.Version, d.generator.Version)
	case *kicad.General:
		d.thickness = item.Thickness
	case *kicad.TitleBlock:
		d.title = *item
	case *kicad.Setup:
		d.setup = *item
	case *kicad.LayerTable:
		d.layers = item.Layers
	case *kicad.NetDeclaration:
		d.nets = append(d.nets, item)
	case *kicad.NetClass:
		d.classes = append(d.classes, item)
	case *kicad.Field:
		d.properties = append(d.properties, item)
	case *kicad.Variants:
		d.variants = append(d.variants, item.Variants...)
	case *kicad.Footprint:
		d.footprints = append(d.footprints, item)
	case *kicad.Track:
		d.tracks = append(d.tracks, item)
	case *kicad.Via:
		d.vias = append(d.vias, item)
	default:
		d.items = append(d.items, item)
	}
}

// allItems yields the graphics, texts and zones of the board and of its footprints.
func (d *document) allItems(yield func(kicad.Item) bool) {
	lists := [][]kicad.Item{d.items}
	for _, f := range d.footprints {
		lists = append(lists, f.Items)
	}
	for _, list := range lists {
		for _, item := range list {
			if !yield(item) {
				return
			}
		}
	}
}

// exporter names the program that wrote the file.
func (d *document) exporter() string {
	name := d.generator.Name
	if strings.EqualFold(name, "pcbnew") {
		name = "KiCad"
	}
	return strings.TrimSpace(name + " " + d.generator.Version)
}
