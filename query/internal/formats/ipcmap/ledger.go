package ipcmap

import (
	"fmt"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
)

// Limits on expansion, beside model.MaxFeatures.
const (
	maxVertices = 20 * model.MaxFeatures
	maxCached   = 1_000_000 // figures in all resolved dictionary entries, and in one Set
	maxNesting  = 100
)

// ledger records a document's diagnostics, its first error, and what its references and repeats have expanded to.
// The first error sticks, and makes the rest of the mapping a formality.
type ledger struct {
	design            *model.Design
	err               error
	figures, vertices int
	hatchPieces       float64
}

func (l *ledger) fail(e ipc.Element, cause, remedy string) {
	if l.err == nil {
		l.err = fault.At(e.SourceLine(), cause, remedy)
	}
}

func (l *ledger) note(kind *diagnostic.Kind, e ipc.Element, details ...string) {
	l.design.Note(kind, e.SourceLine(), details...)
}

func (l *ledger) noteAbout(kind *diagnostic.Kind, subject string, e ipc.Element, details ...string) {
	l.design.NoteAbout(kind, subject, e.SourceLine(), details...)
}

// undefined notes that an element names something that the file does not define.
func (l *ledger) undefined(kind *diagnostic.Kind, e ipc.Element, name string) {
	l.noteAbout(kind, fault.Quote(name), e, e.ElementName())
}

// spend reports whether the design can afford some figures, that many times over.
func (l *ledger) spend(e ipc.Element, figures []figure, times int) bool {
	l.figures += len(figures) * times
	for i := range figures {
		l.vertices += (len(figures[i].path) + figures[i].filled.Vertices()) * times
	}
	return l.withinLimits(e)
}

// withinLimits reports whether the design can afford what has been counted.
func (l *ledger) withinLimits(e ipc.Element) bool {
	if l.figures > model.MaxFeatures || l.vertices > maxVertices {
		const cause = "the design expands past the limit of %d features or %d vertices"
		l.fail(e, fmt.Sprintf(cause, model.MaxFeatures, maxVertices), "check its user primitives and locations")
	}
	return l.err == nil
}
