package ipcmap

import (
	"cmp"
	"math"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// standing orders the sources of a part: lower is better.
type standing struct{ chosen, qualified, rank int64 }

func (s standing) beats(other standing) bool {
	order := cmp.Or(
		cmp.Compare(s.chosen, other.chosen),
		cmp.Compare(s.qualified, other.qualified),
		cmp.Compare(s.rank, other.rank),
	)
	return order < 0
}

// flagOrder puts true before what is not said, and that before false.
func flagOrder(flag model.Flag) int64 {
	switch {
	case flag.Is(true):
		return -1
	case flag.Is(false):
		return 1
	}
	return 0
}

// mapAvl writes the vendor list, and returns the source to buy for each design number:
// the chosen one, else a qualified one, else the best ranked.
func mapAvl(document *ipc.IPC2581, design *model.Design) map[string]model.AvlRow {
	makers := map[string]string{}
	for _, e := range cmp.Or(document.LogisticHeader, &ipc.LogisticHeader{}).Enterprise {
		makers[e.ID.Value] = e.Name.Value
	}
	best := map[string]model.AvlRow{}
	standings := map[string]standing{}
	for _, item := range cmp.Or(document.Avl, &ipc.Avl{}).AvlItem {
		key := item.OEMDesignNumber.Value
		for _, v := range item.AvlVmpn {
			mpn := cmp.Or(v.AvlMpn, &ipc.AvlMpn{})
			vendor := cmp.Or(v.AvlVendor, &ipc.AvlVendor{}).EnterpriseRef.Value
			source := model.AvlRow{
				Part:         partNumber(key),
				Manufacturer: cmp.Or(makers[vendor], v.EvplVendor.Value, vendor),
				MPN:          cmp.Or(mpn.Name.Value, v.EvplMpn.Value),
				Chosen:       model.Flag(v.Chosen),
				Qualified:    model.Flag(v.Qualified),
			}
			design.Add(&source)
			rank := model.Count(mpn.Rank).Else(math.MaxInt64)
			own := standing{flagOrder(source.Chosen), flagOrder(source.Qualified), rank}
			if rival, seen := standings[key]; source.Part != "" && (!seen || own.beats(rival)) {
				best[key] = source
				standings[key] = own
			}
		}
	}
	return best
}
