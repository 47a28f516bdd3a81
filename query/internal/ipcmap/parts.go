package ipcmap

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/query/internal/model"
)

// partsList links components to BOM items. Each kind of name is a name space of its own (clause 7.2.1).
type partsList struct {
	byRefdes, byMatdes map[string][]listing
	// byNumber has the items under their design numbers, which are not unique in real files.
	byNumber map[string][]listing
	// scopes has the boards of each BOM that lists designators.
	scopes [][]string
}

func newPartsList() *partsList {
	return &partsList{
		byRefdes: map[string][]listing{},
		byMatdes: map[string][]listing{},
		byNumber: map[string][]listing{},
	}
}

// listing is one mention of a name in a BOM.
type listing struct {
	item *model.BomRow
	// boards are those that the BOM is for. None means any.
	boards  []string
	omitted bool
	// designated reports that the item lists reference designators.
	designated bool
}

// link fills in what the BOM says of a component, which is the nth with its designator.
func (p *partsList) link(row *model.ComponentRow, board string, n int) model.Listing {
	found := find(p.byRefdes[row.Refdes], board, n)
	if found == nil {
		found = find(p.byMatdes[row.Matdes], board, 0)
	}
	if found == nil {
		// An item that has no designators is the likelier home. One that has them has all of its designated parts.
		listings := p.byNumber[row.Part]
		found = find(slices.DeleteFunc(slices.Clone(listings), func(l listing) bool { return l.designated }), board, 0)
		if found == nil && row.Refdes == "" {
			found = find(listings, board, 0)
		}
	}
	if found == nil {
		covers := func(boards []string) bool { return boards == nil || slices.Contains(boards, board) }
		if slices.ContainsFunc(p.scopes, covers) {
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

// find returns the nth listing for a board, from the first BOM that has any.
func find(listings []listing, board string, n int) (found *listing) {
	for i := range listings {
		l := &listings[i]
		forOtherBoards := l.boards != nil && !slices.Contains(l.boards, board)
		inLaterBom := found != nil && l.item.Bom != found.item.Bom
		if forOtherBoards || inLaterBom {
			continue
		}
		found = l
		if n == 0 {
			break
		}
		n--
	}
	return found
}

func list(under map[string][]listing, name string, l listing) {
	if name != "" {
		under[name] = append(under[name], l)
	}
}
