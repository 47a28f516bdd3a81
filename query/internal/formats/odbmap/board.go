package odbmap

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/internal/parallel"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// boardMapper maps one step.
type boardMapper struct {
	*mapper
	step  *step
	board *model.BoardBuilder

	eda *odb.EDA
	// parts has the components of the top and of the bottom, each in the order of its file.
	parts map[model.Side][]*part
	// owned has what the nets have on each layer, and terminals the owners that are pins or vias.
	owned     map[*layer][]ownedFeature
	terminals []*owner
	// pads finds the copper pads that holes, openings and test points lie in.
	pads model.Terminals
	// toeprints finds the components of holes that have no pad. It is nil until one is looked for.
	toeprints map[model.Spot][]string
	netlist   *testNetlist
	ties      *tieFinder
	drilled   []*drilledLayer
}

func (m *mapper) addBoard(s *step) (err error) {
	b := &boardMapper{mapper: m, step: s, board: s.board, pads: model.Terminals{}}
	if s.attributes, err = s.Attributes(m.ctx); err != nil {
		return err
	}
	b.describe()
	layers := b.layersToRead()
	artwork, stop := b.readAhead(layers)
	defer stop()
	if err := b.readParts(); err != nil {
		return err
	}
	if m.design.WantsArtwork() {
		if err := b.addArtwork(layers, artwork); err != nil {
			return err
		}
	}
	b.addParts()
	return nil
}

func (b *boardMapper) describe() {
	row := &b.board.Row
	row.Kind = b.kindOf(b.step)
	row.Geom = b.step.outline.area
	row.CopperLayers = model.SomeIf(int64(len(b.layers.copper)), b.layers.copper != nil)
	row.Thickness = b.build.main.Thickness
	if b.build.main.Layers != nil {
		row.Stackup = b.build.main.name
	}
	b.board.Datum = geom.Point(b.step.header.Datum)
	if origin := b.step.header.Origin; origin != (odb.Point{}) {
		row.DatumX, row.DatumY = model.Some(origin.X), model.Some(origin.Y)
	}
	b.addRepeats(b.step)
	if b.step == b.steps[0] {
		b.addZones(b.board)
	}
	owner := model.PropertyRow{Board: b.board.Name, OwnerKind: "board", Owner: b.board.Name}
	b.addProperties(owner, slices.Concat(b.attributes.Attributes, b.step.attributes.Attributes), nil)
}

// layersToRead lists the layers whose artwork is needed. The copper comes first, since it names the other pads.
func (b *boardMapper) layersToRead() []*layer {
	if !b.design.WantsArtwork() {
		return nil
	}
	wantsDrawings := slices.ContainsFunc(
		[]model.Row{&model.PadRow{}, &model.ShapeRow{}, &model.TextRow{}, &model.DiagnosticRow{}}, b.design.Wants)
	return slices.Concat(b.layers.copper, b.layers.where(func(l *layer) bool {
		return !l.IsCopper() && (wantsDrawings || l.kind != model.DrawingLayer && l.kind != model.LegendLayer)
	}))
}

// readAhead parses layers in the background. Each function gives the features of one, once.
func (b *boardMapper) readAhead(layers []*layer) (artwork []func() (*odb.Features, error), stop func()) {
	ctx, cancel := context.WithCancel(b.ctx)
	results := make([]*odb.Features, len(layers))
	parse := make([]func() error, len(layers))
	for i, l := range layers {
		parse[i] = sync.OnceValue(func() (err error) {
			if results[i] = b.step.outline.routs[l]; results[i] == nil {
				results[i], err = b.step.Features(ctx, l.Name)
			}
			return err
		})
		artwork = append(artwork, func() (*odb.Features, error) {
			err := parse[i]()
			features := results[i]
			results[i] = nil
			return features, err
		})
	}
	var running sync.WaitGroup
	running.Go(func() {
		// An error is reported when its layer's turn comes, so that it is always the same one.
		_ = parallel.Each(ctx, len(layers), func(i int) error { return parse[i]() })
	})
	return artwork, func() {
		cancel()
		running.Wait()
	}
}

func (b *boardMapper) addArtwork(layers []*layer, artwork []func() (*odb.Features, error)) error {
	b.findOwners()
	b.ties = newTieFinder(b.allParts())
	if err := b.readNetlist(); err != nil {
		return err
	}
	for i, l := range layers {
		features, err := artwork[i]()
		if err != nil {
			return err
		}
		if err := cmp.Or(b.addLayer(l, features), b.design.Err()); err != nil {
			return err
		}
	}
	if err := b.addHoles(); err != nil {
		return err
	}
	b.addTestPoints()
	b.about(b.eda.Source)
	b.ties.Write(b.board)
	return nil
}
