package gerbermap

import "slices"

// takeApart gives each description of a board a package of its own. The drill files stay with the layers, whose pads
// they need to be read, and so does the first placement of each part. A netlist is left to its own format.
func takeApart(bundles []bundle) (apart []bundle) {
	for _, b := range bundles {
		var main bundle
		var lists []bundle
		placed := map[string]bool{}
		isPlaced := slices.ContainsFunc(b, func(c *candidate) bool { return c.role.kind == componentKind })
		for _, c := range b {
			switch {
			case c.content == netlistFile:
			case c.content == partsFile && (isPlaced || !placesOthers(c, placed)):
				lists = append(lists, bundle{c})
			default:
				main = append(main, c)
			}
		}
		if slices.ContainsFunc(main, func(c *candidate) bool { return c.isArtwork() || c.content == partsFile }) {
			apart = append(apart, main)
		}
		apart = append(apart, lists...)
	}
	return apart
}

// placesOthers reports a placement file with mostly other parts than those placed so far, and adds them.
func placesOthers(c *candidate, placed map[string]bool) bool {
	list := listOf(c.Entry)
	if list == nil || !list.HasPlaces {
		return false
	}
	repeats := 0
	for _, row := range list.Rows {
		repeats += rankOf(placed[row.Designators])
	}
	if 2*repeats > len(list.Rows) {
		return false
	}
	for _, row := range list.Rows {
		placed[row.Designators] = true
	}
	return true
}
