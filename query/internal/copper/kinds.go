package copper

// IsLand reports whether a piece is a pad, of a via or of anything else.
func (p *Piece) IsLand() bool { return p.isLand() }

// IsVia reports whether a piece is the pad of a via.
func (p *Piece) IsVia() bool { return p.Kind == via }
