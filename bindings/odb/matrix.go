package odb

import (
	"cmp"
	"context"
	"io"
	"slices"
)

// Matrix lists a job's steps and layers. Every step has the same layers.
type Matrix struct {
	Source
	// Steps has the names of the boards, the panels and their stages, in the order of their columns.
	Steps []string
	// Layers is in the order of the rows, from the top.
	Layers []Layer
}

// LayerType is what a layer is for.
type LayerType string

// The types of layer. A job may have others.
const (
	Signal          LayerType = "SIGNAL"
	PowerGround     LayerType = "POWER_GROUND"
	Mixed           LayerType = "MIXED"
	Dielectric      LayerType = "DIELECTRIC"
	SolderMask      LayerType = "SOLDER_MASK"
	SolderPaste     LayerType = "SOLDER_PASTE"
	SilkScreen      LayerType = "SILK_SCREEN"
	Drill           LayerType = "DRILL"
	Rout            LayerType = "ROUT"
	ComponentLayer  LayerType = "COMPONENT"
	Document        LayerType = "DOCUMENT"
	Mask            LayerType = "MASK"
	ConductivePaste LayerType = "CONDUCTIVE_PASTE"
)

// Layer is a row of the matrix.
type Layer struct {
	Name string
	Row  int
	// ID is the number by which zones name it, or -1.
	ID   int
	Type LayerType
	// AddType refines the type, as COVERLAY or BACKDRILL do.
	AddType string
	// IsBoard reports that it is part of the product, and no mere drawing.
	IsBoard    bool
	IsNegative bool
	// From and To are the span of a drill or rout layer. Both are empty if it goes through.
	From, To string
	// DielectricType is PREPREG or CORE, and DielectricName the material.
	DielectricType, DielectricName string
	Line                           int
}

// IsCopper reports whether the layer is copper of the product.
func (l *Layer) IsCopper() bool {
	return l.IsBoard && (l.Type == Signal || l.Type == PowerGround || l.Type == Mixed)
}

// ParseMatrix reads matrix/matrix.
func ParseMatrix(ctx context.Context, r io.Reader, options Options) (matrix *Matrix, err error) {
	s := newScanner(ctx, r, options)
	matrix = &Matrix{}
	columns := map[string]int{}
	for _, b := range s.structure().blocks {
		s.line = b.line
		name := b.text("NAME")
		switch {
		case b.name != "STEP" && b.name != "LAYER":
		case name == "":
			s.fail("a step or a layer has no name", exportAgain)
		case b.name == "STEP":
			matrix.Steps = append(matrix.Steps, name)
			columns[name] = b.integer("COL", len(matrix.Steps))
		default:
			matrix.Layers = append(matrix.Layers, layerOf(b, len(matrix.Layers)+1))
		}
		s.limit(len(matrix.Steps), MaxSteps, "steps")
		s.limit(len(matrix.Layers), MaxLayers, "layers")
	}
	slices.SortStableFunc(matrix.Steps, func(a, b string) int { return cmp.Compare(columns[a], columns[b]) })
	slices.SortStableFunc(matrix.Layers, func(a, b Layer) int { return cmp.Compare(a.Row, b.Row) })
	matrix.Source, err = s.finish()
	return matrix, err
}

func layerOf(b *block, rank int) Layer {
	return Layer{
		Name:           b.text("NAME"),
		Row:            b.integer("ROW", rank),
		ID:             b.integer("ID", -1),
		Type:           LayerType(b.word("TYPE")),
		AddType:        b.word("ADD_TYPE"),
		IsBoard:        b.word("CONTEXT") != "MISC",
		IsNegative:     b.word("POLARITY") == "NEGATIVE",
		From:           b.text("START_NAME"),
		To:             b.text("END_NAME"),
		DielectricType: b.word("DIELECTRIC_TYPE"),
		DielectricName: b.text("DIELECTRIC_NAME"),
		Line:           b.line,
	}
}

// Info says where a job comes from. Old jobs have none.
type Info struct {
	Source
	Name string
	// Version is that of the format, such as 8.1.
	Version string
	// Origin is the CAD tool or its file, and Writer the program that saved the job.
	Origin, Writer string
	// Saved is the time of that, as 20240131.235959.
	Saved string
}

// ParseInfo reads misc/info.
func ParseInfo(ctx context.Context, r io.Reader, options Options) (info *Info, err error) {
	s := newScanner(ctx, r, options)
	b := s.structure()
	info = &Info{
		Name:   cmp.Or(b.text("JOB_NAME"), b.text("PRODUCT_MODEL_NAME")),
		Origin: b.text("ODB_SOURCE"),
		Writer: b.text("SAVE_APP"),
		Saved:  cmp.Or(b.text("SAVE_DATE"), b.text("CREATION_DATE")),
	}
	if major := b.text("ODB_VERSION_MAJOR"); major != "" {
		info.Version = major + "." + cmp.Or(b.text("ODB_VERSION_MINOR"), "0")
	}
	info.Source, err = s.finish()
	return info, err
}
