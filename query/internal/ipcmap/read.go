package ipcmap

import (
	"errors"
	"io"
	"runtime/debug"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

// mapDesign maps a file. Its layers are mapped while the rest is being decoded, which
// needs the definitions to come first; a file in which they do not is opened and read again.
func mapDesign(design *input.Design, open input.Opener, sink model.Sink) error {
	read := func(how pass) error {
		source, err := open(design.File())
		if err != nil {
			return err
		}
		mapper := newDocumentMapper(model.NewDesign(sink, design.File().Name), design.Options)
		return readOnce(source, mapper, how)
	}
	if !sink.WantsArtwork() {
		// The error of a bad file is that of a full reading, so that it is the same for every query.
		if err := read(skimming); err == nil || sink.Err() != nil {
			return err
		}
		sink.Restart()
	}
	err := read(streaming)
	if errors.Is(err, errLateDefinitions) {
		sink.Restart()
		return read(whole)
	}
	return err
}

// pass is a way to read a file.
type pass uint8

const (
	// skimming passes over the artwork.
	skimming pass = iota
	// streaming maps the artwork as it comes.
	streaming
	// whole decodes everything first.
	whole
)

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

// queuedHandovers lets the decoder run ahead of the mapper.
const queuedHandovers = 8

func readOnce(source io.Reader, m *documentMapper, how pass) error {
	decoder := ipc.NewDecoder(source)
	decoder.Encoding = m.options.Encoding
	handovers := make(chan handover, queuedHandovers)
	decoder.SkipArtwork = how == skimming
	if how == streaming {
		decoder.OnLayerPart = func(document *ipc.IPC2581, step *ipc.Step, part *ipc.LayerFeature, done func()) error {
			handovers <- handover{preambleOf(document), step, *step, part, done}
			return m.design.Err()
		}
	}
	var document *ipc.IPC2581
	var err error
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
		m.step(h.step, &h.stepHead).layerFeature(h.feature, setting{})
		h.done()
	}
	if err != nil {
		return err
	}
	if m.outdated(document) {
		return errLateDefinitions
	}
	m.design.NoteAll(decoder.Departures())
	warnOfUnknownValues(decoder.Departures(), m.design)
	return m.finish(document)
}
