// Package ipcmap maps IPC-2581 onto the design model.
package ipcmap

import (
	"errors"
	"io"
	"runtime/debug"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
)

// Read maps a file. Its layers are mapped while the rest is being decoded, which
// needs the definitions to come first; a file in which they do not is opened and read again.
func Read(file string, open func() (io.Reader, error), options model.Options, sink model.Sink) error {
	err := read(file, open, options, sink, true)
	if errors.Is(err, errLateDefinitions) {
		sink.Restart()
		err = read(file, open, options, sink, false)
	}
	return fault.InFile(file, err)
}

var errLateDefinitions = errors.New("definitions follow the features that use them")

// handover is a layer feature, with a snapshot of what preceded it that the decoder will not touch again.
type handover struct {
	preamble preamble
	step     *ipc.Step
	stepHead ipc.Step
	feature  *ipc.LayerFeature
	// done gives the feature's memory back, so the mapper must keep none of its elements.
	done func()
}

func read(file string, open func() (io.Reader, error), options model.Options, sink model.Sink, streaming bool) error {
	source, err := open()
	if err != nil {
		return err
	}
	decoder := ipc.NewDecoder(source)
	decoder.Encoding = options.Encoding
	m := &mapper{design: model.NewDesign(sink, file), options: options, boards: map[*ipc.Step]*boardMapper{}}

	var document *ipc.IPC2581
	handovers := make(chan handover, 8)
	if streaming {
		decoder.OnLayerPart = func(document *ipc.IPC2581, step *ipc.Step, feature *ipc.LayerFeature, done func()) error {
			handovers <- handover{preambleOf(document), step, *step, feature, done}
			return sink.Err()
		}
	}
	go func() {
		defer close(handovers)
		defer func() {
			if cause := recover(); cause != nil {
				err = fault.Internal(cause, debug.Stack())
			}
		}()
		document, err = decoder.Decode()
	}()
	// After a fault the decoding goes on: a definition that comes late would explain it.
	for h := range handovers {
		m.define(h.preamble)
		m.board(h.step, &h.stepHead).layerFeature(h.feature, "")
		h.done()
	}
	if err != nil {
		return err
	}
	if m.outdated(document) {
		return errLateDefinitions
	}
	m.design.NoteAll(decoder.Departures(), "encoding unknown-element repeated-element unread-value decimal-comma")
	return m.finish(document)
}

// mapper maps one document. Its first error sticks, and makes the rest a formality.
type mapper struct {
	design  *model.Design
	options model.Options
	*definitions
	boards map[*ipc.Step]*boardMapper
	budget budget
	err    error
}

func (m *mapper) fail(e ipc.Element, cause, remedy string) {
	if m.err == nil {
		m.err = fault.At(e.SourceLine(), cause, remedy)
	}
}

func (m *mapper) outdated(document *ipc.IPC2581) bool {
	if m.definitions == nil {
		return false
	}
	now := preambleOf(document)
	if now.content != m.content || now.header != m.header || now.history != m.history || len(now.layers) != len(m.layers) || len(now.stackups) != len(m.stackups) {
		return true
	}
	for step, b := range m.boards {
		if len(step.LogicalNet) != b.logicalNets || (len(step.PadStack) > 0) != (b.flashed != nil) {
			return true
		}
	}
	return false
}

func (m *mapper) finish(document *ipc.IPC2581) error {
	m.define(preambleOf(document))
	data := cadDataOf(document)
	if len(data.Step)+len(data.Layer)+len(data.Stackup)+len(document.Bom) == 0 && document.Avl == nil && m.header == nil {
		return fault.At(document.SourceLine(), "the file holds no design: it has no Ecad, Bom or Avl", "export it again with its content")
	}
	for _, step := range data.Step {
		m.board(step, step)
	}
	m.mapLayers()
	parts := m.mapBoms(document)
	for _, step := range data.Step {
		m.boards[step].finish(step, parts)
	}
	if m.err != nil {
		return m.err
	}
	return m.design.Finish(model.Header{
		Format: model.IPC2581, Revision: document.Revision.Value, Exporter: m.exporter, Units: m.unitName,
	})
}

func cadDataOf(document *ipc.IPC2581) *ipc.CadData {
	if document.Ecad == nil || document.Ecad.CadData == nil {
		return &ipc.CadData{}
	}
	return document.Ecad.CadData
}

func lower[T ~string](value ipc.Optional[T]) string { return strings.ToLower(string(value.Value)) }

func (m *mapper) addProperties(board, kind, owner string, attributes []*ipc.NonstandardAttribute) {
	for _, a := range attributes {
		m.design.Property(board, &model.Property{OwnerKind: kind, Owner: owner, Name: a.Name.Value, Value: a.Value.Value})
	}
}
