package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/model"
)

// Scope says which layers' artwork is compared.
type Scope uint8

// The scopes, each of which takes in the one before.
const (
	NoArtwork Scope = iota
	CopperArtwork
	AllArtwork
)

func (s Scope) covers(kind artworkKind) bool {
	return s == AllArtwork || s == CopperArtwork && kind == copperKind
}

// artworkKind is a layer's kind, as far as a comparison tells them apart.
type artworkKind string

const (
	copperKind = artworkKind(model.CopperLayer)
	maskKind   = artworkKind(model.MaskLayer)
	// otherKind is a layer that is made and has no word of its own, such as a stiffener.
	otherKind = artworkKind(model.OtherLayer)
	// drawingKind is a layer that nothing is made from.
	drawingKind = artworkKind(model.DrawingLayer)
	// cutKind is a layer that the holes and the outline stand for.
	cutKind artworkKind = "cut"
)

func artworkKindOf(row *model.LayerRow) artworkKind {
	switch {
	case row.Kind == model.DrillLayer || row.Kind == model.OutlineLayer:
		return cutKind
	case !row.IsMade():
		return drawingKind
	}
	return artworkKind(row.Kind)
}

// artLayer is one layer of one board.
type artLayer struct {
	row  model.LayerRow
	kind artworkKind
	// drawn reports that the board has artwork on it.
	drawn bool
	// image and texts are read only if the layer is to be compared.
	image *artwork.Image
	texts []model.TextRow
}

func (l *artLayer) isDrawn() bool { return l != nil && l.drawn }

// role is what layers other than copper are paired by, since exporters name them as they like.
func (l *artLayer) role() string {
	role := string(l.kind)
	if l.kind == otherKind {
		role = l.row.Function
	}
	if side := l.outerSide(); side != "" {
		return side + " " + role
	}
	return role
}

func (l *artLayer) outerSide() string {
	if l.row.Side == model.Top || l.row.Side == model.Bottom {
		return string(l.row.Side)
	}
	return ""
}

// title names a layer in words that hold for every format.
func (l *artLayer) title() string {
	if l.kind == copperKind && l.outerSide() == "" {
		return "inner copper " + l.name()
	}
	return l.role()
}

func (l *artLayer) name() string { return l.row.Layer }

// layerPair is a layer as the two boards have it. One that is left over is paired with nil.
type layerPair pair[*artLayer]

// either returns the layer of the new design, if it has one.
func (p layerPair) either() *artLayer {
	if p.after != nil {
		return p.after
	}
	return p.before
}

// pairLayers pairs the copper layers, and then the other layers that are made and have artwork.
func pairLayers(before, after []*artLayer) []layerPair {
	only := func(layers []*artLayer, wanted func(*artLayer) bool) []*artLayer {
		return slices.DeleteFunc(slices.Clone(layers), func(l *artLayer) bool { return !wanted(l) })
	}
	isCopper := func(l *artLayer) bool { return l.kind == copperKind }
	isMade := func(l *artLayer) bool { return l.drawn && !isCopper(l) && l.kind != drawingKind && l.kind != cutKind }
	olds, news := only(before, isCopper), only(after, isCopper)
	keys := []func(*artLayer) string{(*artLayer).outerSide, (*artLayer).name}
	if len(olds) == len(news) {
		inOrder := func(*artLayer) string { return string(copperKind) }
		keys = []func(*artLayer) string{inOrder}
	}
	roleAndName := func(l *artLayer) string { return l.role() + "\x00" + l.name() }
	return append(pairByKeys(olds, news, keys...),
		pairByKeys(only(before, isMade), only(after, isMade), roleAndName, (*artLayer).role)...)
}

// pairByKeys tries each key on what those before it have left. The pairs are in the order of the new design.
func pairByKeys(olds, news []*artLayer, keys ...func(*artLayer) string) (pairs []layerPair) {
	partners := map[*artLayer]*artLayer{}
	left := slices.Clone(news)
	for _, key := range keys {
		for _, p := range pairByKey(&olds, &left, key, key) {
			partners[p.after] = p.before
		}
	}
	for _, l := range news {
		pairs = append(pairs, layerPair{before: partners[l], after: l})
	}
	for _, l := range olds {
		pairs = append(pairs, layerPair{before: l})
	}
	return pairs
}

// layers reports the layers that have artwork on one board only, and compares the artwork that is in scope.
func (c *comparison) layers(before, after *boardSnapshot) {
	pairs := pairLayers(before.layers, after.layers)
	var carried []layerPair
	var notInOld, notInNew []string
	for _, p := range pairs {
		inOld, inNew := p.before.isDrawn(), p.after.isDrawn()
		switch {
		case !inOld && !inNew:
			continue
		case !inOld && !c.wouldDraw(c.before, before, p.after):
			notInOld = append(notInOld, p.after.name())
			continue
		case !inNew && !c.wouldDraw(c.after, after, p.before):
			notInNew = append(notInNew, p.before.name())
			continue
		case !inOld:
			c.add("layer", "added", p.after.name(), before.standIn(p.after), p.after.role()+" artwork")
		case !inNew:
			c.add("layer", "removed", p.before.name(), p.before.role()+" artwork", after.standIn(p.before))
		}
		carried = append(carried, p)
	}
	if notInOld != nil {
		c.both("the artwork of "+strings.Join(notInOld, ", "), false, true)
	}
	if notInNew != nil {
		c.both("the artwork of "+strings.Join(notInNew, ", "), true, false)
	}
	c.artwork(before, after, carried)
}

func (b *boardSnapshot) hasCopper() bool {
	return slices.ContainsFunc(b.layers, func(l *artLayer) bool { return l.drawn && l.kind == copperKind })
}

// standIn says so if a board that lacks a layer has a drawing of its name, as some exports make of a legend.
func (b *boardSnapshot) standIn(lacking *artLayer) string {
	for _, l := range b.layers {
		if l.drawn && l.kind == drawingKind && l.name() == lacking.name() {
			return "only a drawing"
		}
	}
	return ""
}

// wouldDraw reports whether a design would have the artwork of a layer if its board had that layer. A format or an
// export that carries less than the other has not removed anything, but one that is asked about has.
func (c *comparison) wouldDraw(design *Design, b *boardSnapshot, l *artLayer) bool {
	hasArtwork := slices.ContainsFunc(b.layers, func(l *artLayer) bool { return l.drawn && l.kind != cutKind })
	isOmitted := b.row.InnerLayersOmitted.Value && l.kind == copperKind && l.outerSide() == ""
	isAsked := c.before.format == c.after.format || design.scope.covers(l.kind)
	return hasArtwork && isAsked && !isOmitted && !design.isNetlist
}

// noteUnseenArtwork says which artwork was not looked at, so that no difference is not taken for no change.
func (c *comparison) noteUnseenArtwork() {
	var kinds, drawings []string
	for _, b := range slices.Concat(c.after.boards, c.before.boards) {
		for _, l := range b.layers {
			switch {
			case !l.drawn || l.kind == cutKind:
			case l.kind == drawingKind:
				drawings = appendNew(drawings, l.name())
			case !c.after.scope.covers(l.kind):
				kinds = appendNew(kinds, string(l.kind))
			}
		}
	}
	if kinds != nil {
		c.note("not compared without --artwork: what is drawn on the layers of " + strings.Join(kinds, ", "))
	}
	const maxNamed = 8
	if more := len(drawings) - maxNamed; more > 0 {
		drawings = append(drawings[:maxNamed], fmt.Sprint("and ", more, " more"))
	}
	if drawings != nil {
		c.note("not compared, as drawings: " + strings.Join(drawings, ", "))
	}
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
