package odbmap

import (
	"cmp"
	"context"
	"io"
	"path"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

// mapper reads one job.
type mapper struct {
	ctx    context.Context
	work   *geom.Work
	source *input.Design
	design *model.Design
	job    *odb.Job
	// attributes are those of the whole job.
	attributes *odb.AttributeList

	// steps has those that are read. The first is the board whose layers and stack-up the design has.
	steps  []*step
	layers *layerTable
	build  *build

	symbols symbolTable
	fonts   map[string]*font
	// approved has the parts whose sources have been added.
	approved map[string]bool
	// features and vertices count what the job has expanded to so far.
	features, vertices int
}

func mapDesign(source *input.Design, open input.Opener, sink model.Sink) (err error) {
	m := &mapper{
		ctx:      sink.Context(),
		source:   source,
		design:   model.NewDesign(sink, source.File().Name),
		symbols:  symbolTable{},
		fonts:    map[string]*font{},
		approved: map[string]bool{},
	}
	if m.job, err = openJob(m.ctx, source, open); err != nil {
		return err
	}
	err = geom.Run(m.ctx, func(work *geom.Work) error {
		m.work = work
		for _, stage := range []func() error{
			m.readLayers, m.chooseSteps, m.readOutlines, m.addLayers, m.readBuild, m.addBoards, m.addRequirements,
		} {
			if err := cmp.Or(stage(), sink.Err()); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	m.design.File = source.Place()
	return fault.InFile(source.Place(), m.design.Finish(m.header()))
}

// sizedFile tells the parser how much room to make.
type sizedFile struct {
	io.Reader
	size int64
}

func (f sizedFile) Size() int64 { return f.size }

func (f sizedFile) Close() error {
	if closer, is := f.Reader.(io.Closer); is {
		return closer.Close()
	}
	return nil
}

func openJob(ctx context.Context, source *input.Design, open input.Opener) (*odb.Job, error) {
	if len(source.Members) == 1 {
		return nil, fault.At(0, "the ODB++ job has a matrix and no steps", "give the whole job, or export it again")
	}
	files := make([]odb.File, len(source.Members))
	for i, member := range source.Members {
		files[i] = odb.File{Path: member.Path, Name: member.File.Name, Open: func() (io.ReadCloser, error) {
			content, err := open(member.File)
			return sizedFile{content, member.File.Size}, err
		}}
	}
	return odb.New(ctx, files, odb.Options{Encoding: source.Options.Encoding})
}

// nameOf returns what messages call a file of the job.
func (m *mapper) nameOf(file odb.Source) string {
	if found, isThere := m.job.File(file.File); isThere {
		return found.Name
	}
	return m.source.Place()
}

// about returns the design, ready for a diagnostic of a file.
func (m *mapper) about(file odb.Source) *model.Design {
	m.design.File = m.nameOf(file)
	return m.design
}

// take records what the parser tolerated in a file.
func (m *mapper) take(file odb.Source) { m.about(file).NoteAll(file.Departures) }

func (m *mapper) noteOfMatrix(kind *diagnostic.Kind, line int, details ...string) {
	m.about(m.job.Matrix.Source).Note(kind, line, details...)
}

func (m *mapper) header() model.DesignRow {
	info := m.job.Info
	return model.DesignRow{
		Format:      formatName,
		Revision:    info.Version,
		Exporter:    exporterOf(info),
		SourceUnits: string(m.steps[0].profile.Unit),
		IsNetlist:   model.Some(false),
	}
}

func (m *mapper) addBoards() error {
	for _, s := range m.steps {
		s.board = m.design.AddBoard(s.Name, 0)
	}
	for _, s := range m.steps {
		if err := m.addBoard(s); err != nil {
			return err
		}
	}
	return nil
}

// layerFile returns the path within the job of a layer's features or components, or "".
func (m *mapper) layerFile(s *step, layer string) string {
	for _, name := range []string{"components", "features"} {
		if file, isThere := m.job.File("steps", s.Name, "layers", layer, name); isThere {
			return path.Clean(strings.TrimPrefix(file.Path, m.job.Root))
		}
	}
	return ""
}

func (m *mapper) addProperties(owner model.PropertyRow, attributes odb.Attributes, properties []odb.Property) {
	if !m.design.Wants(&owner) {
		return
	}
	for _, property := range properties {
		owner.Name, owner.Value = property.Name, property.Value
		m.design.Add(&owner)
	}
	for _, attribute := range attributes {
		owner.Name, owner.Value = attribute.Name, attribute.Value
		m.design.Add(&owner)
	}
}
