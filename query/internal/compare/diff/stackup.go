package diff

import (
	"math"
	"slices"
	"strings"
)

// layerTolerance is finer than that for positions, since layers are far thinner.
const layerTolerance = 0.0005

func (l layer) describe() string { return strings.TrimSpace(number(l.thickness) + " mm " + l.material) }

// stackups pairs layers by name; those left over by order, if as many of a kind are left on each side.
func (c *comparison) stackups() {
	olds, news := slices.Clone(c.before.layers), slices.Clone(c.after.layers)
	several := func(layers []layer) bool { return layers[0].stackup != layers[len(layers)-1].stackup }
	label := func(l layer) string { return l.name }
	if several(olds) || several(news) {
		label = func(l layer) string { return l.stackup + " " + l.name }
	}
	// A layer without a name has a key too.
	key := func(l layer) string { return "layer " + label(l) }
	pairs := pairByKey(&olds, &news, key, key)
	c.layerOrder(pairs, label)
	for _, kind := range []layerKind{foil, dielectric, coating} {
		pairs = append(pairs, c.pairByKind(&olds, &news, kind)...)
	}
	for _, p := range pairs {
		if c.layersDiffer(p.before, p.after) {
			c.add("stackup", "changed", label(p.after), p.before.describe(), p.after.describe())
		}
	}
	for _, l := range olds {
		c.add("stackup", "removed", label(l), l.describe(), "")
	}
	for _, l := range news {
		c.add("stackup", "added", label(l), "", l.describe())
	}
}

// layerOrder reports layers that have kept their names and changed places.
func (c *comparison) layerOrder(pairs []pair[layer], label func(layer) string) {
	var oldOrder, newOrder []string
	paired := map[string]bool{}
	for _, p := range pairs {
		oldOrder = append(oldOrder, label(p.before))
		paired[label(p.before)] = true
	}
	for _, l := range c.after.layers {
		if paired[label(l)] {
			newOrder = append(newOrder, label(l))
		}
	}
	if len(oldOrder) == len(newOrder) && !slices.Equal(oldOrder, newOrder) {
		c.add("stackup", "changed", "order", strings.Join(oldOrder, ", "), strings.Join(newOrder, ", "))
	}
}

// pairByKind pairs the layers of a kind in order. Those of a kind that the other format does not carry are dropped.
func (c *comparison) pairByKind(olds, news *[]layer, kind layerKind) []pair[layer] {
	ofKind := func(l layer) bool { return l.kind == kind }
	if count(*olds, ofKind) == count(*news, ofKind) {
		key := func(l layer) string {
			if ofKind(l) {
				return string(kind)
			}
			return ""
		}
		return pairByKey(olds, news, key, key)
	}
	if c.before.format.Name == c.after.format.Name {
		return nil
	}
	inOld := slices.ContainsFunc(c.before.layers, ofKind)
	inNew := slices.ContainsFunc(c.after.layers, ofKind)
	if !c.both(string(kind)+" layers", inOld, inNew) {
		*olds = slices.DeleteFunc(*olds, ofKind)
		*news = slices.DeleteFunc(*news, ofKind)
	}
	return nil
}

func (c *comparison) layersDiffer(a, b layer) bool {
	otherThickness := math.Abs(a.thickness-b.thickness) > min(layerTolerance, c.tolerance)
	otherMaterial := a.material != "" && b.material != "" && !strings.EqualFold(a.material, b.material)
	return otherThickness || otherMaterial
}
