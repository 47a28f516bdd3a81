package odb

import (
	"path"
	"strings"
)

// FileKind is what a file of a job holds.
type FileKind string

// The kinds of file that this package knows.
const (
	MatrixFile         FileKind = "matrix"
	InfoFile           FileKind = "info"
	MetadataFile       FileKind = "metadata"
	AttributeTypesFile FileKind = "attribute types"
	AttributeListFile  FileKind = "attributes"
	FontFile           FileKind = "font"
	FeaturesFile       FileKind = "features"
	StepHeaderFile     FileKind = "step"
	ZonesFile          FileKind = "zones"
	EDAFile            FileKind = "eda"
	NetlistFile        FileKind = "netlist"
	ComponentsFile     FileKind = "components"
	ToolsFile          FileKind = "tools"
	// StackupFile is known, but has no parser.
	StackupFile FileKind = "stackup"
)

const matrixPath = "matrix/matrix"

// layout has the place of each file below a job's folder, the deepest first.
var layout = []struct {
	pattern string
	kind    FileKind
}{
	{"steps/*/layers/*/features", FeaturesFile},
	{"steps/*/layers/*/profile", FeaturesFile},
	{"steps/*/layers/*/attrlist", AttributeListFile},
	{"steps/*/layers/*/components", ComponentsFile},
	{"steps/*/layers/*/tools", ToolsFile},
	{"steps/*/netlists/cadnet/netlist", NetlistFile},
	{"steps/*/eda/data", EDAFile},
	{"steps/*/stephdr", StepHeaderFile},
	{"steps/*/profile", FeaturesFile},
	{"steps/*/attrlist", AttributeListFile},
	{"steps/*/zones", ZonesFile},
	{"symbols/*/features", FeaturesFile},
	{matrixPath, MatrixFile},
	{"matrix/stackup.xml", StackupFile},
	{"misc/info", InfoFile},
	{"misc/metadata.xml", MetadataFile},
	{"misc/attrlist", AttributeListFile},
	{"misc/sysattr", AttributeTypesFile},
	{"misc/sysattr.*", AttributeTypesFile},
	{"misc/userattr", AttributeTypesFile},
	{"fonts/[^.]*", FontFile},
}

// Place is where a file lies in a job.
type Place struct {
	// Root is the start of the path, up to the job's folder and its slash.
	Root string
	// File is the rest, in lower case and without .Z or .gz.
	File string
	Kind FileKind
}

// Locate reports whether a path, with slashes, is that of a file which a job may have.
func Locate(name string) (Place, bool) {
	for _, entry := range layout {
		start := len(name)
		for range strings.Count(entry.pattern, "/") + 1 {
			start = strings.LastIndexByte(name[:max(start, 0)], '/')
		}
		file := strings.ToLower(name[start+1:])
		file = strings.TrimSuffix(strings.TrimSuffix(file, ".z"), ".gz")
		if matches, _ := path.Match(entry.pattern, file); matches {
			return Place{Root: name[:start+1], File: file, Kind: entry.kind}, true
		}
	}
	return Place{}, false
}
