package ipcmap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/natural"
	"github.com/boardql/boardql/query/internal/model"
)

// This file finds the BOM items in which an exporter may have merged different parts. The file has the fields of only
// one of them, so the others' cannot be recovered.

var (
	mergedByValue = family.Warning("merged-bom-item",
		"KiCad gives all parts of one footprint and value the part number of one of them, so some may be ordered "+
			"as another part; "+useKiCadBoard+", export with --bom-col-int-id FIELD, naming the field that has the "+
			"number, or check")
	mergedUnpopulated = family.Warning("merged-bom-item",
		"KiCad gives all parts of one footprint and value the fields of one of them, which say DNP; all stay "+
			"populated, so "+useKiCadBoard+", or set Do not populate in KiCad on those that are not")
	mergedByFootprint = family.Warning("merged-bom-item",
		"Altium makes one item of all parts of one footprint that have no part number, with the description of one "+
			"of them; give each its part number in Altium, or check that these are alike")
)

// mergedItem is a BOM item that has designators.
type mergedItem struct {
	item       *ipc.BomItem
	row        *model.BomRow
	references []*ipc.RefDes
	footprint  string
}

// hasGeneratedKey reports whether the item is called library_footprint_value, and not by a field of the designer's.
// Revision B has other punctuation there, and early versions have a counter after the footprint.
func (m mergedItem) hasGeneratedKey() bool {
	key := model.Simplified(m.item.OEMDesignNumberRef.Value)
	footprint := m.footprint
	if stem, hasCounter := cutCounter(footprint); hasCounter {
		footprint = stem
	}
	hasParts := strings.Contains(m.item.OEMDesignNumberRef.Value, "_")
	return hasParts && strings.Contains(key, model.Simplified(footprint)) &&
		strings.HasSuffix(key, model.Simplified(m.row.Value))
}

// mayOrderWrongly reports that one part's fields stand for others, and that any of them is fitted.
func (m mergedItem) mayOrderWrongly() bool {
	return len(m.references) > 1 && slices.ContainsFunc(m.references, isPopulated)
}

func (m mergedItem) isMergedByValue() bool { return m.mayOrderWrongly() && m.hasGeneratedKey() }

// warnOfOneMembersFields is for an item that is merged by value.
func (m mergedItem) warnOfOneMembersFields(sayUnpopulated bool, design *model.Design) {
	// A value that is the maker's number is that of every member.
	valueIsNumber := m.row.MPN != "" && model.Simplified(m.row.MPN) == model.Simplified(m.row.Value)
	if cmp.Or(m.row.MPN, m.row.DistributorPart) != "" && !valueIsNumber {
		design.NoteAmong(mergedByValue, m.label())
	}
	// Where a member has the flag, the fields are taken to be its own.
	hasFlag := slices.ContainsFunc(m.references, func(d *ipc.RefDes) bool { return !isPopulated(d) })
	if sayUnpopulated && !hasFlag {
		design.NoteAmong(mergedUnpopulated, m.label())
	}
}

// isMergedByFootprint reports that Altium has written a library, and after it nothing or the footprint.
// What has one pin, such as a fiducial or a test pad, is told by its footprint.
func (m mergedItem) isMergedByFootprint() bool {
	key := m.item.OEMDesignNumberRef.Value
	hasLibrary := partNumber(key) != key
	hasOnlyLibrary := hasLibrary && (m.row.Part == "" || m.row.Part == m.footprint)
	isKnown := cmp.Or(m.row.MPN, m.row.DistributorPart) != ""
	hasOnePin := m.item.PinCount.Present && m.item.PinCount.Value <= 1
	return m.mayOrderWrongly() && hasOnlyLibrary && !isKnown && !hasOnePin
}

// label names the item by its first few designators, as in C1/C2.
func (m mergedItem) label() string {
	const maxShown = 6
	names := make([]string, len(m.references))
	for i, d := range m.references {
		names[i] = d.Name.Value
	}
	slices.SortFunc(names, natural.Compare)
	if len(names) > maxShown {
		return fmt.Sprintf("%s and %d like them", strings.Join(names[:maxShown], "/"), len(names)-maxShown)
	}
	return strings.Join(names, "/")
}
