package gerbermap

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/boardql/boardql/bindings/excellon"
	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/parallel"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

// file is one member of a package, and all that is found out about it.
type file struct {
	input.Member
	content content
	data    []byte
	// header has the attributes and the comments of a drill file too.
	header gerber.Header
	role   role
	// evidence says where the role comes from.
	evidence string
	clues    []clue
	// ownName is the part of the name that the other files do not share.
	ownName string
	// isDoubtful reports a drawing that is one only because it did not bear out another role.
	isDoubtful bool
	// spare is the image of a file that is passed over, which may yet stand in for one that the package lacks.
	spare *image
	// image is nil for a file that is not drawn, and row for one that is no layer.
	image *image
	row   *model.LayerRow
}

func (f *file) base() string { return path.Base(f.Path) }

// mapper reads one package.
type mapper struct {
	ctx         context.Context
	source      *input.Design
	design      *model.Design
	board       *model.BoardBuilder
	assignments []assignment
	files       []*file
	job         gerber.Job
	reports     reports

	// copper is in order from the top. copperCount includes the layers that the package lacks.
	copper      []*file
	copperCount int
	outline     geom.Shape
	stack       model.Stack
	holes       []model.HoleRow
	// repeatedEdges are those of an outline that is drawn only on the layers.
	repeatedEdges map[edgeKey]bool
	// shifts has the moves that brought other files to the origin of the layers.
	shifts []geom.Point
	// netlist is nil without one.
	netlist *model.Recording
	parts   parts
}

func mapDesign(source *input.Design, open input.Opener, sink model.Sink) (err error) {
	m := &mapper{ctx: sink.Context(), source: source, design: model.NewDesign(sink, source.File().Name)}
	if m.assignments, err = assignmentsOf(source.Options); err != nil {
		return err
	}
	for _, step := range []func() error{
		func() error { return m.readFiles(open) }, m.readReports, m.readImages, m.readNetlist,
		func() error { return geom.Run(m.ctx, m.build) },
	} {
		if err := cmp.Or(step(), sink.Err()); err != nil {
			return err
		}
	}
	return m.design.Finish(m.header())
}

// build works out the board, once all its files are parsed.
func (m *mapper) build(work *geom.Work) error {
	m.confirmRoles()
	m.orderCopper()
	m.checkNames()
	m.findOutline(work)
	m.guessDrills(work)
	if err := m.readDrills(work); err != nil {
		return err
	}
	m.findPlanes(work)
	m.addLayers()
	m.findPads()
	m.checkCutouts(work)
	if err := m.findPaint(); err != nil {
		return err
	}
	m.readParts()
	m.joinNetlist(work)
	m.joinHoles()
	m.placeParts(work)
	m.addArtwork(work)
	m.addHoles()
	m.addParts()
	m.noteRoles()
	return nil
}

func (m *mapper) readFiles(open input.Opener) error {
	for _, member := range m.source.Members {
		m.files = append(m.files, &file{Member: member, content: content(member.Role)})
	}
	return parallel.Each(m.ctx, len(m.files), func(i int) error {
		f := m.files[i]
		return open.Use(f.File, func(r io.Reader) (err error) {
			f.data, err = readAll(r, f.File.Size)
			if f.content == gerberFile {
				f.header = gerber.ParseHeader(f.data)
			}
			return err
		})
	})
}

// readReports reads all that says what the layers and the drill files are, and then decides that.
func (m *mapper) readReports() error {
	for _, f := range m.files {
		given := assigned(m.assignments, f.Path)
		if given.kind == ignored {
			f.role.kind = ignored
			continue
		}
		if f.content == excellonFile && given.kind != "" && given.kind != model.DrillLayer {
			cause := "this is a drill file, and cannot be read as " + given.String()
			return fault.InFile(f.File.Name, fault.At(0, cause, "give it the role drill or ignore"))
		}
		if err := m.readReport(f); err != nil {
			return withRemedy(f, err)
		}
	}
	m.identify()
	return nil
}

func (m *mapper) readReport(f *file) error {
	switch f.content {
	case jobFile:
		job, err := gerber.ParseJob(bytes.NewReader(f.data))
		if err != nil {
			return err
		}
		m.job = *job
	case excellonFile:
		parsed, err := excellon.Parse(m.ctx, bytes.NewReader(f.data), excellon.Options{})
		if err != nil {
			return err
		}
		f.header = gerber.Header{Attributes: parsed.Attributes, Comments: parsed.Comments}
	case reportFile:
		if read := readerOf(f.Path, headOf(f.data)); read != nil {
			read(&m.reports, f.Path, string(bytes.ReplaceAll(f.data, []byte("\r"), nil)))
		}
	default:
	}
	return nil
}

// withRemedy names the file of an error, and says how to read the package without that file.
func withRemedy(f *file, err error) error {
	if located, is := err.(*fault.Error); is && located.Remedy != "" { //nolint:errorlint // it is changed in a copy
		extended := *located
		extended.Remedy += ", or leave the file out with --layer " + quoted(f.Path+"=ignore")
		err = &extended
	}
	return fault.InFile(f.File.Name, err)
}

// readImages parses the layers. A drawing is read only if it is asked for, or is all that there is.
func (m *mapper) readImages() error {
	all := m.filesOf(gerberFile)
	isDrawing := func(f *file) bool { return f.role.kind == model.DrawingLayer && f.evidence != byUser }
	wanted := slices.DeleteFunc(slices.Clone(all), isDrawing)
	if len(wanted)+len(m.filesOf(excellonFile)) == 0 {
		wanted = all
	}
	return parallel.Each(m.ctx, len(wanted), func(i int) error {
		f := wanted[i]
		parsed, err := gerber.Parse(m.ctx, bytes.NewReader(f.data), gerber.Options{Unit: unitOf(m.source.Options)})
		if err != nil {
			return withRemedy(f, err)
		}
		f.data = nil
		return geom.Run(m.ctx, func(work *geom.Work) error {
			f.image = imageOf(work, parsed)
			return nil
		})
	})
}

// filesOf lists the files of some contents that are not to be ignored.
func (m *mapper) filesOf(contents ...content) (files []*file) {
	for _, f := range m.files {
		if slices.Contains(contents, f.content) && f.role.kind != ignored {
			files = append(files, f)
		}
	}
	return files
}

func (m *mapper) withKind(kinds ...model.LayerKind) (files []*file) {
	for _, f := range m.files {
		if slices.Contains(kinds, f.role.kind) {
			files = append(files, f)
		}
	}
	return files
}

// note records a diagnostic of a file, or of the whole package if that is nil.
func (m *mapper) note(f *file, kind *diagnostic.Kind, details ...string) {
	m.about(f).Note(kind, 0, details...)
}

// about returns the design, ready for a diagnostic of a file.
func (m *mapper) about(f *file) *model.Design {
	m.design.File = m.source.Place()
	if f != nil {
		m.design.File = f.File.Name
	}
	return m.design
}

func (m *mapper) header() model.DesignRow {
	row := model.DesignRow{Format: formatName, IsNetlist: model.Some(false)}
	software := m.job.Header.GenerationSoftware
	for _, f := range slices.Concat(m.copper, m.files) {
		if row.Exporter == "" {
			row.Exporter = exporterOf(f.header)
		}
		if f.image != nil {
			row.SourceUnits = cmp.Or(row.SourceUnits, string(f.image.unit))
			row.Revision = cmp.Or(row.Revision, "X1")
		}
		if f.image != nil && f.header.Attributes.First(".FileFunction") != "" {
			row.Revision = "X2"
		}
	}
	if m.withKind(componentKind) != nil {
		row.Revision = "X3"
	}
	row.Exporter = cmp.Or(row.Exporter, software.Application)
	return row
}

// noteRoles records the evidence for each file's role, and the departures of those that were read.
func (m *mapper) noteRoles() {
	for _, f := range m.filesOf(gerberFile, excellonFile) {
		switch {
		case f.role.kind == "" && !f.image.isEmpty():
			m.note(f, unknownRole, quoted(f.Path+"=ROLE"))
		case f.role.kind == "":
		case f.row == nil && f.role.kind != componentKind:
			m.note(f, notALayer, f.evidence)
		default:
			m.note(f, roleFound, f.role.String(), f.evidence)
		}
		if f.image != nil && (f.row != nil || f.role.kind == componentKind) {
			m.about(f).NoteAll(f.departures())
		}
	}
}

// departures does not warn of EasyEDA's open contours, since it leaves out the last edge of every pour.
func (f *file) departures() []gerber.Departure {
	for i := range f.image.departures {
		if d := &f.image.departures[i]; d.Code == "open-contour" && strings.HasPrefix(exporterOf(f.header), "EasyEDA") {
			d.Warning = false
		}
	}
	return f.image.departures
}
