package d350map

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// jobMapper maps modules that describe one board.
type jobMapper struct {
	design  *model.Design
	board   *model.BoardBuilder
	job     *d350.Job
	modules []*d350.Module
	module  *d350.Module
	layers  layerSet
	// copper is the number of conductive layers.
	copper int
	stack  model.Stack
	// drawnIn gives the module that first drew a feature; nil if there is only one.
	drawnIn  map[string]*d350.Module
	holes    []*drill
	holeAt   map[drillKey]*drill
	outlines []outline
	lands    map[int]geom.Shape
	err      error
}

func mapJobs(design *model.Design, jobs []*d350.Job) error {
	if err := checkCalls(jobs); err != nil {
		return err
	}
	layers := layerSet{}
	for _, job := range jobs {
		for i, modules := range boardsOf(job) {
			name := cmp.Or(job.Name, modules[0].Title, job.Modules[0].Title, "board")
			if i > 0 {
				name = fmt.Sprintf("%s (%d)", cmp.Or(modules[0].Title, name), i+1)
			}
			m := &jobMapper{
				design:  design,
				board:   design.AddBoard(name, job.Line),
				job:     job,
				modules: modules,
				layers:  layers,
				holeAt:  map[drillKey]*drill{},
				lands:   map[int]geom.Shape{},
			}
			if err := m.run(); err != nil {
				return err
			}
		}
	}
	layers.write(design)
	return design.Finish(model.DesignRow{
		Format:      jobFormatName,
		Revision:    "D",
		SourceUnits: unitName(jobs[0].Units),
		IsNetlist:   model.Some(false),
	})
}

// boardsOf groups a job's modules. Artwork and board modules describe one board;
// a second module of the same kind is another title or revision, and so another board (clause 5.4).
func boardsOf(job *d350.Job) [][]*d350.Module {
	boards := [][]*d350.Module{nil}
	for _, module := range job.Modules {
		if len(module.Features) == 0 && len(module.Fab) == 0 && module.Periphery == nil {
			continue
		}
		if slices.ContainsFunc(boards[len(boards)-1], func(other *d350.Module) bool {
			return other.Code == module.Code
		}) {
			boards = append(boards, nil)
		}
		boards[len(boards)-1] = append(boards[len(boards)-1], module)
	}
	if boards[0] == nil {
		boards[0] = job.Modules[:1]
	}
	return boards
}

func (m *jobMapper) run() error {
	m.countCopper()
	m.nameLayers()
	if len(m.modules) > 1 {
		m.drawnIn = map[string]*d350.Module{}
	}
	for _, module := range m.modules {
		m.module = module
		for _, feature := range m.module.Features {
			for _, layer := range m.physical(feature.Common().Layer) {
				m.feature(feature, context{layer: layer, place: geom.Move(geom.Point{})})
			}
		}
		m.fab()
	}
	m.finishHoles()
	m.finishOutline()
	return m.err
}

// physical returns the physical layers of a data layer (clause 5.12).
func (m *jobMapper) physical(layer int) []int {
	for _, module := range []*d350.Module{m.module, m.job.Modules[0]} {
		if layers := module.Composites[layer]; layers != nil {
			return layers
		}
	}
	return []int{layer}
}

// countCopper takes the layers that FAB gives a conductor thickness, and any further ones that carry a signal.
// Without FAB it takes all down to the last one with lines, lands or paint-ins.
func (m *jobMapper) countCopper() {
	use := layerUse{conductive: map[int]bool{}}
	for _, module := range m.modules {
		m.module = module
		use.add(module, m.physical)
	}
	// A layer that FAB gives another material ends the copper, whatever is drawn on it.
	for layer := range nonConductive(m.modules, cmp.Or(use.stated, use.signalled, 1)) {
		use.drawn = min(use.drawn, layer-1)
		use.signalled = min(use.signalled, layer-1)
	}
	m.copper = use.drawn
	if use.stated > 0 {
		m.copper = max(use.stated, use.signalled)
	} else if use.signalled > 0 && use.drawn > use.signalled {
		m.design.NoteAbout(guessedCopper, layerName(use.signalled+1), m.job.Line)
	}
	m.board.Row.CopperLayers = model.SomeIf(int64(m.copper), m.copper > 0)
	m.layers.addCopper(m.copper)
	for layer := 1; layer <= m.copper; layer++ {
		if positive, drawnOn := use.conductive[layer]; drawnOn {
			m.layers.get(layer).Polarity = model.PolarityOf(!positive)
		}
	}
}

// layerUse is what some modules show of their layers.
type layerUse struct {
	// These are the last layer that FAB names, that has artwork, and that has a signal.
	stated, drawn, signalled int
	// conductive has each layer that is drawn on, and whether with more than clearances.
	conductive map[int]bool
}

func (u *layerUse) add(module *d350.Module, physical func(int) []int) {
	for _, fab := range module.Fab {
		if isCopper(fab) {
			u.stated = max(u.stated, fab.First, fab.Last)
		}
	}
	for _, feature := range module.Features {
		if !isArtwork(feature) {
			continue
		}
		for _, layer := range physical(feature.Common().Layer) {
			u.drawn = max(u.drawn, layer)
			if feature.Common().Signal != "" {
				u.signalled = max(u.signalled, layer)
			}
			u.conductive[layer] = u.conductive[layer] || !feature.Common().Clearance
		}
	}
}

// isArtwork reports whether a feature is neither lettering nor the board's edge.
func isArtwork(feature d350.Feature) bool {
	switch f := feature.(type) {
	case *d350.Annotation:
		return false
	case *d350.Line:
		return f.Kind != d350.PartOutline
	}
	return true
}

// repeated reports whether another module has drawn the same thing already.
func (m *jobMapper) repeated(c context, shape geom.Shape, text string) bool {
	if m.drawnIn == nil {
		return false
	}
	key, _ := shape.AppendBlob(fmt.Appendf(nil, "%d %s ", c.layer, text))
	first, seen := m.drawnIn[string(key)]
	if !seen {
		m.drawnIn[string(key)] = m.module
	} else if first != m.module {
		m.design.Note(repeatedFeature, c.line)
	}
	return seen && first != m.module
}
