package kicad

// Alignment says where a text lies about its position, along one axis.
type Alignment int8

// The alignments.
const (
	// AlignStart puts the position at the left or at the top of the text.
	AlignStart  Alignment = -1
	AlignCenter Alignment = 0
	// AlignEnd puts it at the right or at the bottom.
	AlignEnd Alignment = 1
)

// Text is a text of one or more lines.
type Text struct {
	Source
	// Text may have variables, such as ${REFERENCE}, and markup, such as ~{RESET}.
	Text string
	// At has the angle on the board, even within a footprint.
	At    Position
	Layer string
	Font  Font
	// Horizontal and Vertical are as the text is read.
	Horizontal, Vertical Alignment
	IsMirrored, IsHidden bool
	// IsKnockout reports that the letters are cut out of a filled box.
	IsKnockout bool
	// MayBeUpsideDown reports that a footprint's text is not turned over to keep it upright.
	MayBeUpsideDown bool
	// Cache has the outlines of a text in a TrueType font. It is nil for KiCad's stroke font.
	Cache *RenderCache
}

// Font is the style of a text.
type Font struct {
	// Face is empty for KiCad's stroke font.
	Face          string
	Width, Height float64
	// Thickness is the width of the pen, or 0 for one that follows from the size.
	Thickness        float64
	LineSpacing      Optional[float64]
	IsBold, IsItalic bool
}

// RenderCache is a text as KiCad last drew it, in the board's frame.
type RenderCache struct {
	// Text has the values of its variables.
	Text  string
	Angle float64
	// Glyphs has an outline and then its holes, for each piece of each letter.
	Glyphs [][]Polygon
}

// content reads the string of a text, which KiCad 6 and 7 may put the word locked before.
func (p *parser) content() string {
	c, _ := p.peek()
	content := p.name()
	if next, _ := p.peek(); c != '"' && content == "locked" && next == '"' {
		return p.name()
	}
	return content
}

func (p *parser) plainText() *Text {
	text := &Text{Source: p.start(), Text: p.content()}
	p.readText(text)
	return text
}

func (p *parser) readText(text *Text) {
	for range p.children {
		p.readTextAttribute(text)
	}
}

func (p *parser) readTextAttribute(text *Text) {
	switch string(p.text) {
	case "at":
		text.At = p.position()
		text.MayBeUpsideDown = text.MayBeUpsideDown || string(p.atom()) == "unlocked"
	case "unlocked":
		text.MayBeUpsideDown = p.flag()
	case "layer":
		text.Layer = p.name()
		text.IsKnockout = text.IsKnockout || string(p.atom()) == "knockout"
	case "knockout":
		text.IsKnockout = p.flag()
	case "hide":
		text.IsHidden = p.flag()
	case "effects":
		p.readEffects(text)
	case "render_cache":
		text.Cache = p.renderCache()
	default:
		p.ignore("gr_text", "show_name", "do_not_autoplace", "id")
	}
}

func (p *parser) readEffects(text *Text) {
	for keyword := range p.children {
		switch string(keyword) {
		case "font":
			text.Font = p.font()
		case "justify":
			p.readJustification(text)
		case "hide":
			text.IsHidden = p.flag()
		}
	}
}

func (p *parser) readJustification(text *Text) {
	for keyword := range p.children {
		switch string(keyword) {
		case "left":
			text.Horizontal = AlignStart
		case "right":
			text.Horizontal = AlignEnd
		case "top":
			text.Vertical = AlignStart
		case "bottom":
			text.Vertical = AlignEnd
		case "mirror":
			text.IsMirrored = true
		}
	}
}

func (p *parser) font() Font {
	// KiCad 4 leaves out a size of 60 mil.
	const defaultSize = 1.524
	font := Font{Width: defaultSize, Height: defaultSize}
	for keyword := range p.children {
		switch string(keyword) {
		case "face":
			font.Face = p.name()
		case "size":
			size := p.size()
			font.Height = size.X
			font.Width = size.Y
		case "thickness":
			font.Thickness = p.length()
		case "line_spacing":
			font.LineSpacing = some(p.length())
		case "bold":
			font.IsBold = p.flag()
		case "italic":
			font.IsItalic = p.flag()
		}
	}
	return font
}

func (p *parser) renderCache() *RenderCache {
	cache := &RenderCache{Text: p.string(), Angle: p.number()}
	for keyword := range p.children {
		if string(keyword) == "polygon" {
			p.start()
			cache.Glyphs = append(cache.Glyphs, p.polygons())
		}
	}
	return cache
}

// TextBox is a text that is wrapped within a rectangle, or a cell of a table.
type TextBox struct {
	Source
	// Text has no place of its own. Within a footprint, its angle is in the footprint's frame.
	Text Text
	// Corners are the four of the rectangle.
	Corners Polygon
	// Margins has the left, top, right and bottom one, if the file gives them.
	Margins   Optional[[4]float64]
	HasBorder bool
	Stroke    Stroke
	// IsCovered reports a cell that has been merged into another.
	IsCovered bool
}

func (p *parser) textBox() *TextBox {
	box := &TextBox{Source: p.start(), HasBorder: true}
	box.Text = Text{Source: box.Source, Text: p.content()}
	var start, end Point
	for keyword := range p.children {
		switch string(keyword) {
		case "start":
			start = p.point()
		case "end":
			end = p.point()
		case "pts":
			box.Corners = p.polygon()
		case "margins":
			box.Margins = some([4]float64{p.number(), p.number(), p.number(), p.number()})
		case "angle":
			box.Text.At.Angle = p.number()
		case "border":
			box.HasBorder = p.flag()
		case "stroke":
			box.Stroke = p.stroke()
		case "span":
			span := p.point()
			box.IsCovered = span.X == 0 || span.Y == 0
		default:
			p.readTextAttribute(&box.Text)
		}
	}
	if box.Corners == nil {
		box.Corners = Polygon{
			{Point: start}, {Point: Point{end.X, start.Y}}, {Point: end}, {Point: Point{start.X, end.Y}},
		}
	}
	return box
}
