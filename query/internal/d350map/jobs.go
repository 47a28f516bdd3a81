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
	board   *model.Board
	job     *d350.Job
	modules []*d350.Module
	module  *d350.Module
	layers  layerSet
	// copper is the number of conductive layers.
	copper int
	// conductive has the layers that any conductor is drawn on.
	conductive map[int]bool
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
			m := &jobMapper{design: design, board: design.AddBoard(name, job.Line), job: job, modules: modules, layers: layers,
				conductive: map[int]bool{}, holeAt: map[drillKey]*drill{}, lands: map[int]geom.Shape{}}
			if err := m.run(); err != nil {
				return err
			}
		}
	}
	layers.write(design)
	return design.Finish(model.Header{Format: model.D350, Revision: "D", Units: unitName(jobs[0].Units)})
}

// boardsOf groups a job's modules. Artwork and board modules describe one board;
// a second module of the same kind is another title or revision, and so another board (clause 5.4).
func boardsOf(job *d350.Job) [][]*d350.Module {
	boards := [][]*d350.Module{nil}
	for _, module := range job.Modules {
		if len(module.Features) == 0 && len(module.Fab) == 0 && module.Periphery == nil {
			continue
		}
		if slices.ContainsFunc(boards[len(boards)-1], func(other *d350.Module) bool { return other.Code == module.Code }) {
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
	if len(m.modules) > 1 {
		m.drawnIn = map[string]*d350.Module{}
	}
	for _, m.module = range m.modules {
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

// countCopper takes the layers that FAB gives a conductor thickness; failing
// that, all down to the last one with lines, lands or paint-ins.
func (m *jobMapper) countCopper() {
	stated := 0
	for _, m.module = range m.modules {
		for _, fab := range m.module.Fab {
			if fab.Code == fabConductor {
				stated = max(stated, fab.First, fab.Last)
			}
		}
		for _, feature := range m.module.Features {
			line, isLine := feature.(*d350.Line)
			if _, isText := feature.(*d350.Annotation); isText || isLine && line.Kind == d350.PartOutline {
				continue
			}
			for _, layer := range m.physical(feature.Common().Layer) {
				m.copper, m.conductive[layer] = max(m.copper, layer), m.conductive[layer] || !feature.Common().Clearance
			}
		}
	}
	if m.copper = cmp.Or(stated, m.copper); m.copper > 0 {
		m.board.CopperLayers = model.Some(int64(m.copper))
	}
	m.layers.addCopper(m.copper)
	for layer := 1; layer <= m.copper; layer++ {
		conductive, drawn := m.conductive[layer]
		m.layers.get(layer).Negative = model.Maybe[bool]{Value: drawn && !conductive, Present: drawn}
	}
}

// The FAB thickness codes that the tables use (table 5-7).
const (
	fabBoard = iota
	fabConductor
	fabDielectric
	fabPlating
	fabHoleDielectric
)

var materialNames = [...]string{"conductor", "plating", "rigid dielectric", "flex dielectric", "prepreg", "cover coat", "cast adhesive",
	"solder mask", "conformal coating", "legend", "solder paste", "metal core", "metal core surface dielectric", "metal core hole dielectric"}

// fab makes the stack-up: a row for each conductive layer named, and one for a
// dielectric between each two neighbours of a range. Rows are put in layer order.
func (m *jobMapper) fab() {
	type ranked struct {
		model.StackupLayer
		rank float64
	}
	var rows []ranked
	for _, fab := range m.module.Fab {
		row := model.StackupLayer{Stackup: m.board.Name, Thickness: model.Some(fab.Thickness), Material: fab.Material}
		if i := fab.MaterialCode - 10; row.Material == "" && i >= 0 && i < len(materialNames) {
			row.Material = materialNames[i]
		}
		switch {
		case fab.Code == fabBoard:
			m.board.Thickness = row.Thickness
		case fab.Code == fabPlating || fab.Code == fabHoleDielectric:
			name := map[int]string{fabPlating: "hole plating", fabHoleDielectric: "hole dielectric"}[fab.Code]
			m.design.Property(m.board.Name, &model.Property{OwnerKind: "board", Owner: m.board.Name, Name: name, Value: fmt.Sprint(geom.Round(fab.Thickness))})
		case fab.First == 0 && (fab.Code != fabConductor || m.copper == 0):
			rows = append(rows, ranked{row, 1000})
		case fab.Code == fabDielectric && fab.Last > fab.First && fab.Last <= m.copper:
			for layer := fab.First; layer < fab.Last; layer++ {
				row.Layer = layerName(layer) + "-" + layerName(layer+1)
				rows = append(rows, ranked{row, float64(layer) + 0.5})
			}
		default:
			if fab.First == 0 {
				fab.First, fab.Last = 1, m.copper
			}
			for layer := fab.First; layer <= max(fab.First, fab.Last); layer++ {
				row.Layer = m.layers.get(layer).Name
				rank := float64(layer)
				if layer == m.copper+1 && m.copper > 0 {
					rank = 0 // the first non-conductive layer lies over layer 1 (table 4-1)
				}
				rows = append(rows, ranked{row, rank})
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	for i := range rows {
		rows[i].Position = int64(i + 1)
		m.design.StackupLayer(&rows[i].StackupLayer)
	}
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
		m.design.Note(model.Info, "repeated-feature", "a feature is in both the artwork and the board module, and is listed once", c.line)
	}
	return seen && first != m.module
}
