package ipcmap

import (
	"cmp"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// partsList links components to BOM items. Each kind of name is a name space of its own (clause 7.2.1).
type partsList struct {
	byRefdes, byMatdes listings
	// byNumber has the items under their design numbers, which are not unique in real files.
	// loose has those of them that list no reference designators.
	byNumber, loose listings
	// covered has the boards of the BOMs that list designators.
	covered map[string]bool
}

// anyBoard stands for the boards of a BOM that names none.
const anyBoard = ""

func newPartsList() *partsList {
	return &partsList{listings{}, listings{}, listings{}, listings{}, map[string]bool{}}
}

// listing is one mention of a name in a BOM.
type listing struct {
	item *model.BomRow
	// rank is that of its BOM in the file.
	rank    int
	omitted bool
	// reference is the mention of a reference designator, and nil for any other name.
	reference *ipc.RefDes
}

// listings has the mentions of each name on each board, from the first BOM that has any.
type listings map[[2]string][]listing

func (all listings) add(name string, boards []string, l listing) {
	for _, board := range boards {
		key := [2]string{board, name}
		if name != "" && (all[key] == nil || all[key][0].rank == l.rank) {
			all[key] = append(all[key], l)
		}
	}
}

// find returns the nth listing of a name, or else the last.
func (all listings) find(name, board string, n int) *listing {
	found := all[[2]string{board, name}]
	if general := all[[2]string{anyBoard, name}]; found == nil || general != nil && general[0].rank < found[0].rank {
		found = general
	}
	if found == nil {
		return nil
	}
	return &found[min(n, len(found)-1)]
}

// reference returns the BOM's mention of the nth component with a designator, or an empty one.
func (p *partsList) reference(refdes, board string, n int) *ipc.RefDes {
	if found := p.byRefdes.find(refdes, board, n); found != nil {
		return found.reference
	}
	return &ipc.RefDes{}
}

// link fills in what the BOM says of a component, which is the nth with its designator.
func (p *partsList) link(row *model.ComponentRow, board string, n int) model.Listing {
	// An item that has no designators is the likelier home. One that has them has all of its designated parts.
	found := cmp.Or(
		p.byRefdes.find(row.Refdes, board, n), p.byMatdes.find(row.Matdes, board, 0), p.loose.find(row.Part, board, 0),
	)
	if found == nil && row.Refdes == "" {
		found = p.byNumber.find(row.Part, board, 0)
	}
	if found == nil {
		if p.covered[board] || p.covered[anyBoard] {
			return model.Unlisted
		}
		return model.NoBom
	}
	row.Bom = found.item.Bom
	row.Item = found.item.Item
	row.Populate = model.Some(!found.omitted && found.item.VariantOf == "")
	row.Value = cmp.Or(row.Value, found.item.Value)
	switch {
	case found.item.MPN != "" || found.item.DistributorPart != "":
		return model.Sourced
	case found.item.Category == "document":
		return model.Unlisted
	}
	return model.Listed
}
