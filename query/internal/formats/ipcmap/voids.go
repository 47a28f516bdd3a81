package ipcmap

import (
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/geom"
)

// voids are shapes that clear what comes before them in one Set or one primitive, and nothing else (clause 3.5.6.1).
type voids struct {
	ledger *ledger
	owner  ipc.Element
	shapes []*geom.Prepared
	// used reports that they have cleared something.
	used bool
}

// takeVoids cuts each void out of the figures before it. It returns the other figures, and the voids or nil.
func takeVoids(figures []figure, owner ipc.Element, ledger *ledger) ([]figure, *voids) {
	if !slices.ContainsFunc(figures, func(f figure) bool { return f.void }) {
		return figures, nil
	}
	v := &voids{ledger: ledger, owner: owner}
	var kept []figure
	for _, f := range slices.Backward(spellOut(figures, owner, ledger)) {
		if f.void {
			v.shapes = append(v.shapes, geom.Prepare(f.filled))
			continue
		}
		if cleared, touched := v.clear(f.shape()); touched {
			f.filled = cleared
			f.path = nil
			f.trace = false
		}
		kept = append(kept, f)
	}
	slices.Reverse(kept)
	return kept, v
}

// clear returns a shape less the voids, and whether any of them touches it.
func (v *voids) clear(shape geom.Shape) (geom.Shape, bool) {
	if len(shape) == 0 || v.shapes == nil {
		return shape, false
	}
	prepared := geom.Prepare(shape)
	if !slices.ContainsFunc(v.shapes, func(void *geom.Prepared) bool { return prepared.Within(void, 0) }) {
		return shape, false
	}
	v.used = true
	cleared, err := geom.Clear(shape, v.shapes)
	if err != nil {
		v.ledger.fail(v.owner, "a void cannot be cut from its shape: "+err.Error(), "check them for crossing edges")
	}
	return cleared, true
}

// withinPrimitive applies the voids of one primitive. Those that clear nothing there belong to the enclosing Set.
func withinPrimitive(figures []figure, owner ipc.Element, ledger *ledger) []figure {
	if kept, taken := takeVoids(figures, owner, ledger); taken != nil && taken.used {
		return kept
	}
	return figures
}

// warnIfUnused warns of voids, which may be nil, that their writer may have meant for other artwork.
func (v *voids) warnIfUnused() {
	if v != nil && !v.used {
		v.ledger.note(idleVoid, v.owner)
	}
}
