package odb

import (
	"context"
	"io"
	"strings"
)

// EDA is a step's nets and packages.
type EDA struct {
	Source
	// Origin names the CAD tool.
	Origin string
	// Layers has the names of those that a FeatureID counts, which are not in the matrix's order.
	Layers   []string
	Nets     []Net
	Packages []Package
}

// NoNet is the name of the net that holds what is on none.
const NoNet = "$NONE$"

// Net is a net, and the features that make it.
type Net struct {
	Name       string
	Attributes Attributes
	Properties []Property
	Subnets    []Subnet
}

// SubnetKind is what a part of a net is.
type SubnetKind string

// The kinds.
const (
	ToeprintSubnet SubnetKind = "TOP"
	ViaSubnet      SubnetKind = "VIA"
	TraceSubnet    SubnetKind = "TRC"
	PlaneSubnet    SubnetKind = "PLN"
)

// Subnet is a part of a net.
type Subnet struct {
	Kind SubnetKind
	// For a toeprint, Component is an index into the components of one side, and Toeprint into its toeprints.
	IsBottom            bool
	Component, Toeprint int
	Features            []FeatureID
}

// FeatureID names a feature.
type FeatureID struct {
	// Use is C for copper, L for a clearance and H for a hole.
	Use byte
	// Layer is an index into EDA.Layers, and Feature into the features of that layer.
	Layer, Feature int
}

// Package is a footprint, as it is seen from the top.
type Package struct {
	Name string
	// Min and Max are the corners of the box around it.
	Min, Max   Point
	Outline    []Polygon
	Attributes Attributes
	Properties []Property
	Pins       []Pin
}

// Pin is a pin of a package.
type Pin struct {
	Name string
	// Type is T for through, B for blind and S for surface.
	Type string
	At   Point
	// Electrical is E, M for mechanical, or U for unknown.
	Electrical string
	// Mount is S or D for a surface pad, T or R for a plated hole, P for press fit, N for no board, H for a bare hole,
	// or U for unknown.
	Mount   string
	Outline []Polygon
}

// edaParser knows what the next records belong to. A field is nil if they can belong to no such thing.
type edaParser struct {
	*scanner
	result     *EDA
	attributes *attributeTables
	net        *Net
	pkg        *Package
	features   *[]FeatureID
	properties *[]Property
	outline    *[]Polygon
	records    int
}

// ParseEDA reads a step's eda/data.
func ParseEDA(ctx context.Context, r io.Reader, options Options) (eda *EDA, err error) {
	s := newScanner(ctx, r, options)
	eda = &EDA{}
	p := edaParser{scanner: s, result: eda, attributes: newAttributeTables(s, options)}
	for s.nextLine() {
		// The attribute tables of this file look like comments.
		if comment, isComment := strings.CutPrefix(s.rest, "#"); isComment {
			if s.rest = trim(comment); !isTableEntry(s.rest) {
				continue
			}
		}
		s.record = s.word()
		if !p.takeOfNet() && !p.takeOfPackage() && !p.attributes.define() {
			s.common()
		}
		p.records++
		s.limit(p.records, 2*MaxRecords, "records")
	}
	eda.Source, err = s.finish()
	return eda, err
}

func isTableEntry(text string) bool {
	key, _, _ := strings.Cut(text, " ")
	return len(key) > 1 && (key[0] == '@' || key[0] == '&') && strings.Trim(key[1:], "0123456789") == ""
}

func (p *edaParser) takeOfNet() bool {
	switch {
	case p.record == "FID" && p.features != nil:
		use := strings.ToUpper(p.word()) + " "
		*p.features = append(*p.features, FeatureID{Use: use[0], Layer: p.integer(), Feature: p.integer()})
	case p.record == "SNT" && p.net != nil:
		p.net.Subnets = append(p.net.Subnets, p.subnet())
		p.features = &p.net.Subnets[len(p.net.Subnets)-1].Features
	case p.record == "NET":
		p.result.Nets = append(p.result.Nets, Net{Name: p.phrase(), Attributes: p.attributes.read()})
		p.net = &p.result.Nets[len(p.result.Nets)-1]
		p.properties = &p.net.Properties
		p.features = nil
	case p.record == "FGR":
		// A group of features, such as the strokes of a text, is on no net.
		p.net = nil
		p.features = new([]FeatureID)
		p.properties = new([]Property)
	case p.record == "PRP" && p.properties != nil:
		*p.properties = append(*p.properties, p.property())
	case p.record == "HDR":
		p.result.Origin = trim(p.rest)
	case p.record == "LYR":
		p.result.Layers = append(p.result.Layers, strings.Fields(p.rest)...)
	default:
		return false
	}
	return true
}

func (p *edaParser) subnet() Subnet {
	subnet := Subnet{Kind: SubnetKind(p.word())}
	if subnet.Kind == ToeprintSubnet {
		subnet.IsBottom = p.either("B", "T")
		subnet.Component = p.integer()
		subnet.Toeprint = p.integer()
	}
	return subnet
}

func (p *edaParser) takeOfPackage() bool {
	switch {
	case p.record == "PKG":
		p.result.Packages = append(p.result.Packages, p.packageHeader())
		p.pkg = &p.result.Packages[len(p.result.Packages)-1]
		p.outline = &p.pkg.Outline
		p.properties = &p.pkg.Properties
		p.net = nil
		p.features = nil
	case p.pkg == nil:
		return false
	case p.record == "PIN":
		pin := Pin{Name: p.name(), Type: p.word(), At: p.point()}
		p.word() // the size of the hole, which is always 0
		pin.Electrical = p.word()
		pin.Mount = p.word()
		p.pkg.Pins = append(p.pkg.Pins, pin)
		p.outline = &p.pkg.Pins[len(p.pkg.Pins)-1].Outline
	case p.record == "CT":
		*p.outline = append(*p.outline, p.polygons("CE")...)
	case p.record == "RC", p.record == "SQ", p.record == "CR":
		*p.outline = append(*p.outline, p.simpleOutline())
	default:
		return false
	}
	return true
}

// packageHeader counts the fields from the end, since a name may have blanks.
func (p *edaParser) packageHeader() Package {
	const numbers = 5
	fields := strings.Fields(p.phrase())
	attributes := p.attributes.read()
	nameEnd := min(len(fields), max(1, len(fields)-numbers))
	p.rest = strings.Join(fields[nameEnd:], " ")
	p.word() // the pitch
	return Package{Name: strings.Join(fields[:nameEnd], " "), Min: p.point(), Max: p.point(), Attributes: attributes}
}

func (s *scanner) simpleOutline() Polygon {
	low := s.point()
	width := s.length()
	height := width
	switch s.record {
	case "CR":
		rim := Point{low.X + width, low.Y}
		return Polygon{Vertices: []Vertex{{Point: rim}, {Point: rim, Center: low, Turn: Clockwise}}}
	case "SQ":
		low = Point{low.X - width, low.Y - width}
		width *= 2
		height *= 2
	default:
		height = s.length()
	}
	high := Point{low.X + width, low.Y + height}
	return Polygon{Vertices: []Vertex{
		{Point: low}, {Point: Point{low.X, high.Y}}, {Point: high}, {Point: Point{high.X, low.Y}}, {Point: low},
	}}
}
