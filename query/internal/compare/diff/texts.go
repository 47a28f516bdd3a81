package diff

import (
	"fmt"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// texts compares the texts of a layer that the files give as strings alone, and that are therefore in no image.
func (c *comparison) texts(p layerPair) {
	var olds, news []model.TextRow
	if p.before != nil {
		olds = slices.Clone(p.before.texts)
	}
	if p.after != nil {
		news = slices.Clone(p.after.texts)
	}
	byText := map[string][]int{}
	for i, b := range news {
		byText[b.Text] = append(byText[b.Text], i)
	}
	pairOff(&olds, &news, func(a model.TextRow, taken []bool) int {
		for _, i := range byText[a.Text] {
			if !taken[i] && c.isSetAlike(&a, &news[i]) {
				return i
			}
		}
		return unpaired
	})
	l := p.either()
	for _, a := range olds {
		c.add(string(l.kind), "removed", l.name(), describeText(&a, c.shift), "")
	}
	for _, b := range news {
		c.add(string(l.kind), "added", l.name(), "", describeText(&b, geom.Point{}))
	}
}

func (c *comparison) isSetAlike(a, b *model.TextRow) bool {
	return !c.apart(a.At(), b.At()) && !c.differs(a.Height.Value, b.Height.Value) &&
		!isTurned(a.Rotation.Value, b.Rotation.Value) && a.Mirror.Value == b.Mirror.Value
}

func describeText(row *model.TextRow, shift geom.Point) string {
	text := fmt.Sprintf("text %q at %s, %s mm high", row.Text, place(row.At().Add(shift)), number(row.Height.Value))
	if row.Rotation.Value != 0 {
		text += ", at " + number(row.Rotation.Value) + "°"
	}
	if row.Mirror.Value {
		text += ", mirrored"
	}
	return text
}
