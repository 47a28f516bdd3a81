package kicad

// Barrel is what a drilled pad and a via have in common: which layers get a land, and what is cut after plating.
type Barrel struct {
	// RemoveUnusedLands leaves out the land on a layer where nothing is connected.
	RemoveUnusedLands bool
	// KeepEndLands exempts the first and the last layer from that.
	KeepEndLands bool
	// OnlyEndLands leaves out the lands on all other layers, connected or not.
	OnlyEndLands bool
	// ZoneLayers are those on which a zone was connected when it was filled. It is nil if the file does not say.
	ZoneLayers []string
	Backdrills []Backdrill
	Bores      []Bore
}

// Backdrill takes the plating out of part of a hole.
type Backdrill struct {
	Diameter float64
	// From is the outer layer at which it starts, and To the last layer that it cuts.
	From, To string
}

// Bore is a counterbore or a countersink.
type Bore struct {
	IsCountersink bool
	// IsOnBack tells the side that it is cut from.
	IsOnBack bool
	// Each of these is 0 if it is not given. Angle is the full angle of a countersink.
	Diameter, Depth, Angle float64
}

// readBarrel reads the child if it describes a barrel, and reports whether it does.
func (p *parser) readBarrel(barrel *Barrel) bool {
	switch string(p.text) {
	case "remove_unused_layers":
		barrel.RemoveUnusedLands = p.flag()
	case "keep_end_layers":
		barrel.KeepEndLands = p.flag()
	case "start_end_only":
		barrel.OnlyEndLands = p.flag()
	case "zone_layer_connections":
		barrel.ZoneLayers = p.nameList()
	case "backdrill", "tertiary_drill":
		barrel.Backdrills = append(barrel.Backdrills, p.backdrill())
	case "front_post_machining":
		barrel.Bores = append(barrel.Bores, p.bore(Bore{}))
	case "back_post_machining":
		barrel.Bores = append(barrel.Bores, p.bore(Bore{IsOnBack: true}))
	default:
		return false
	}
	return true
}

func (p *parser) backdrill() (drill Backdrill) {
	p.start()
	for keyword := range p.children {
		switch string(keyword) {
		case "size":
			drill.Diameter = p.length()
		case "layers":
			drill.From = p.name()
			drill.To = p.name()
		default:
			p.ignore("backdrill")
		}
	}
	return drill
}

func (p *parser) bore(bore Bore) Bore {
	p.start()
	for keyword := range p.children {
		switch string(keyword) {
		case "countersink":
			bore.IsCountersink = true
		case "size":
			bore.Diameter = p.length()
		case "depth":
			bore.Depth = p.length()
		case "angle":
			bore.Angle = p.length()
		default:
			p.ignore("post_machining", "counterbore")
		}
	}
	return bore
}
