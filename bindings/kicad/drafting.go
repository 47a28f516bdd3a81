package kicad

// This file has the items of a drawing that KiCad lays out itself: tables and dimensions.

// Table is a grid of text boxes.
type Table struct {
	Source
	Layer   string
	Columns int
	// Cells go row by row.
	Cells []*TextBox
	// Border draws the outside and the line under the first row, and Separators the other lines.
	Border, Separators                                    Stroke
	HasBorder, HasHeaderLine, HasRowLines, HasColumnLines bool
}

func (p *parser) table() *Table {
	table := &Table{Source: p.start()}
	for keyword := range p.children {
		switch string(keyword) {
		case "layer":
			table.Layer = p.name()
		case "column_count":
			table.Columns = int(p.length())
		case "border":
			p.readRuling(table, &table.Border)
		case "separators":
			p.readRuling(table, &table.Separators)
		case "cells":
			for keyword := range p.children {
				if p.isList && string(keyword) == "table_cell" {
					cell := p.textBox()
					cell.HasBorder = false
					table.Cells = append(table.Cells, cell)
				}
			}
		}
	}
	return table
}

func (p *parser) readRuling(table *Table, stroke *Stroke) {
	for keyword := range p.children {
		switch string(keyword) {
		case "external":
			table.HasBorder = p.flag()
		case "header":
			table.HasHeaderLine = p.flag()
		case "rows":
			table.HasRowLines = p.flag()
		case "cols":
			table.HasColumnLines = p.flag()
		case "stroke":
			*stroke = p.stroke()
		}
	}
}

// DimensionType says what a dimension shows.
type DimensionType string

// The types of dimension. One of KiCad 4 or 5 has none.
const (
	AlignedDimension    DimensionType = "aligned"
	OrthogonalDimension DimensionType = "orthogonal"
	RadialDimension     DimensionType = "radial"
	LeaderDimension     DimensionType = "leader"
	CenterDimension     DimensionType = "center"
)

// Dimension is a measurement or a leader. It is in the board's frame, even within a footprint.
type Dimension struct {
	Source
	Type  DimensionType
	Layer string
	// Points are the two that it measures between.
	Points Polygon
	// Height leads from the first point to the crossbar.
	Height float64
	// IsVertical reports that an orthogonal dimension measures along Y.
	IsVertical         bool
	Width, ArrowLength float64
	// Lines are all the lines of a dimension of KiCad 4 or 5.
	Lines []Polygon
	// Text may be nil.
	Text *Text
}

func (p *parser) dimension() *Dimension {
	d := &Dimension{Source: p.start()}
	for keyword := range p.children {
		switch string(keyword) {
		case "type":
			d.Type = DimensionType(p.name())
		case "layer":
			d.Layer = p.name()
		case "pts":
			d.Points = p.polygon()
		case "height":
			d.Height = p.number()
		case "orientation":
			d.IsVertical = p.number() == 1
		case "width":
			d.Width = p.length()
		case "style":
			p.readDimensionStyle(d)
		case "gr_text":
			d.Text = p.plainText()
		case "feature1", "feature2", "crossbar", "arrow1a", "arrow1b", "arrow2a", "arrow2b":
			d.Lines = append(d.Lines, p.polygons()...)
		}
	}
	return d
}

func (p *parser) readDimensionStyle(d *Dimension) {
	for keyword := range p.children {
		switch string(keyword) {
		case "thickness":
			d.Width = p.length()
		case "arrow_length":
			d.ArrowLength = p.length()
		}
	}
}
