package ipcmap

import (
	"cmp"
	"fmt"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// dictionary holds the pens, fills, fonts and shapes that a file's Content defines.
type dictionary struct {
	ledger  *ledger
	pens    map[string]pen
	fills   map[string]fill
	fonts   map[string]*font
	entries map[entryKey]*entry
	// cached counts the figures of the entries that have been resolved.
	cached int
}

type entryKey struct {
	id   string
	user bool
}

// entry is a dictionary shape, resolved when first used.
type entry struct {
	feature         ipc.Feature
	ruler           ruler
	figures         []figure
	land            *land
	resolving, done bool
}

func newDictionary(content *ipc.Content, cad ruler, options model.Options) *dictionary {
	d := &dictionary{
		ledger:  cad.ledger,
		pens:    map[string]pen{},
		fills:   map[string]fill{},
		fonts:   map[string]*font{},
		entries: map[entryKey]*entry{},
	}
	pens := cmp.Or(content.DictionaryLineDesc, &ipc.DictionaryLineDesc{})
	for _, e := range pens.EntryLineDesc {
		if e.LineDesc != nil {
			d.pens[e.ID.Value] = penOf(e.LineDesc, cad.in(pens.Units.Value, options))
		}
	}
	fills := cmp.Or(content.DictionaryFillDesc, &ipc.DictionaryFillDesc{})
	for _, e := range fills.EntryFillDesc {
		if e.FillDesc != nil {
			d.fills[e.ID.Value] = fillOf(e.FillDesc, cad.in(fills.Units.Value, options))
		}
	}
	fonts := cmp.Or(content.DictionaryFont, &ipc.DictionaryFont{})
	for _, e := range fonts.EntryFont {
		d.addFont(e, cad.in(fonts.Units.Value, options))
	}
	standard := cmp.Or(content.DictionaryStandard, &ipc.DictionaryStandard{})
	for _, e := range standard.EntryStandard {
		d.add(entryKey{id: e.ID.Value}, e, e.StandardPrimitive, cad.in(standard.Units.Value, options))
	}
	user := cmp.Or(content.DictionaryUser, &ipc.DictionaryUser{})
	for _, e := range user.EntryUser {
		d.add(entryKey{id: e.ID.Value, user: true}, e, e.UserPrimitive, cad.in(user.Units.Value, options))
	}
	return d
}

func (d *dictionary) add(key entryKey, at ipc.Element, feature ipc.Feature, r ruler) {
	if d.entries[key] != nil {
		d.ledger.noteAbout(repeatedEntry, key.id, at)
		return
	}
	d.entries[key] = &entry{feature: feature, ruler: r}
}

// pen resolves a line description, which may be nil. One that is written out is in the ruler's units.
func (d *dictionary) pen(group ipc.LineDescGroup, r ruler) pen {
	switch desc := group.(type) {
	case *ipc.LineDescRef:
		found, defined := d.pens[desc.ID.Value]
		if !defined {
			d.ledger.undefined(undefinedPen, desc, desc.ID.Value)
		}
		return found
	case *ipc.LineDesc:
		return penOf(desc, r)
	}
	return pen{}
}

// fill resolves a fill description. None is a solid fill.
func (d *dictionary) fill(group ipc.FillDescGroup, r ruler) fill {
	switch desc := group.(type) {
	case *ipc.FillDescRef:
		found, defined := d.fills[desc.ID.Value]
		if !defined {
			d.ledger.undefined(undefinedFill, desc, desc.ID.Value)
		}
		return found
	case *ipc.FillDesc:
		return fillOf(desc, r)
	}
	return fill{}
}

// entryOf resolves a reference to a dictionary. It returns nil for any other feature.
func (d *dictionary) entryOf(feature ipc.Feature, depth int) *entry {
	var key entryKey
	switch ref := feature.(type) {
	case *ipc.StandardPrimitiveRef:
		key = entryKey{id: ref.ID.Value}
	case *ipc.UserPrimitiveRef:
		key = entryKey{id: ref.ID.Value, user: true}
	default:
		return nil
	}
	e := d.entries[key]
	if e == nil {
		e = d.entries[entryKey{id: key.id, user: !key.user}]
	}
	switch {
	case e == nil || e.feature == nil:
		d.ledger.undefined(undefinedShape, feature, key.id)
		return &entry{}
	case e.resolving || depth > maxNesting:
		const cause = "user primitive %q refers to itself, or is nested deeper than the limit of %d"
		d.ledger.fail(feature, fmt.Sprintf(cause, key.id, maxNesting), "remove the cycle")
		return &entry{}
	case !e.done:
		e.resolving = true
		e.figures = shaper{ruler: e.ruler, ledger: d.ledger, dictionary: d}.figures(nil, e.feature, depth+1)
		for i := range e.figures {
			e.figures[i].predefined = true
		}
		e.resolving = false
		e.done = true
		d.cached += len(e.figures)
	}
	return e
}
