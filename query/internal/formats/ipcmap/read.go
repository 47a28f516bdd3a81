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

// mapDesign maps a file, without its artwork if that is not wanted.
func mapDesign(design *input.Design, open input.Opener, sink model.Sink) error {
	if !sink.WantsArtwork() {
		// The error of a bad file is that of a full reading, so that it is the same for every query.
		if err := mapFile(design, open, sink, pass{skimming: true}); err == nil || sink.Err() != nil {
			return err
		}
		sink.Restart()
	}
	return mapFile(design, open, sink, pass{})
}

// pass is a way to read a file.
type pass struct {
	// skimming skips the artwork.
	skimming bool
	// whole decodes everything before any of it is mapped.
	whole bool
}

// mapFile maps the layers while the rest is being decoded, which needs the definitions to come first.
// A file in which they do not is opened and read again.
func mapFile(design *input.Design, open input.Opener, sink model.Sink, how pass) error {
	source, err := open(design.File())
	if err != nil {
		return err
	}
	reread := func(use func(io.Reader) error) error {
		again, err := open(design.File())
		if err != nil {
			return err
		}
		return use(again)
	}
	err = readOnce(source, reread, newDocumentMapper(model.NewDesign(sink, design.File().Name), design.Options), how)
	if errors.Is(err, errLateDefinitions) && !how.whole {
		sink.Restart()
		how.whole = true
		return mapFile(design, open, sink, how)
	}
	return err
}

var errLateDefinitions = errors.New("definitions follow the features that use them")

// handover is a layer feature or a physical net, with a snapshot of what preceded it that the decoder will not touch
// again.
type handover struct {
	preamble preamble
	step     *ipc.Step
	stepHead ipc.Step
	feature  *ipc.LayerFeature
	net      *ipc.PhyNet
	// done gives its memory back, so the mapper must keep none of its elements.
	done func()
}

// queuedHandovers lets the decoder run ahead of the mapper.
const queuedHandovers = 8

// readOnce decodes and maps a file. Only one with a checksum is read again, through reread.
func readOnce(source io.Reader, reread view, m *documentMapper, how pass) error {
	decoder := ipc.NewDecoder(source)
	decoder.Encoding = m.options.Encoding
	handovers := make(chan handover, queuedHandovers)
	decoder.SkipArtwork = how.skimming
	if !how.whole {
		decoder.OnLayerPart = func(document *ipc.IPC2581, step *ipc.Step, part *ipc.LayerFeature, done func()) error {
			handovers <- handover{preambleOf(document), step, *step, part, nil, done}
			return m.design.Err()
		}
		decoder.OnPhyNet = func(document *ipc.IPC2581, step *ipc.Step, net *ipc.PhyNet, done func()) error {
			handovers <- handover{preambleOf(document), step, *step, nil, net, done}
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
		switch {
		case h.net != nil:
			m.physical[h.step] = m.physical[h.step].with(h.net, m.definitions.shaper.ruler)
		case how.skimming:
			// The boards come in the order of their artwork, whether it is read or not.
			m.step(h.step, &h.stepHead)
		default:
			m.step(h.step, &h.stepHead).layerFeature(h.feature, setting{})
		}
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
	if err := warnOfChecksum(decoder.Trailer(), reread, m.options.Encoding, m.design); err != nil {
		return err
	}
	separateLayerHoles(document)
	return m.finish(document)
}
