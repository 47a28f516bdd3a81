package gerber

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/release"
	"github.com/boardql/boardql/query/internal/model"
)

// JobName ends the name of the job file.
const JobName = "job.gbrjob"

// job is a Gerber job file. It has no date, so that an export is the same each time.
type job struct {
	Header struct {
		GenerationSoftware struct{ Vendor, Application, Version string }
	}
	GeneralSpecs struct {
		ProjectID      projectID               `json:"ProjectId"`
		Size           *struct{ X, Y float64 } `json:",omitempty"`
		LayerNumber    int                     `json:",omitempty"`
		BoardThickness float64                 `json:",omitempty"`
		Finish         string                  `json:",omitempty"`
		EdgePlating    bool                    `json:",omitempty"`
	}
	FilesAttributes []fileAttributes
	MaterialStackup []material `json:",omitempty"`
}

type fileAttributes struct {
	Path, FileFunction string
	FilePolarity       string `json:",omitempty"`
	FileFormat         string
}

type material struct {
	Type               string
	Name               string  `json:",omitempty"`
	Thickness          float64 `json:",omitempty"`
	Material           string  `json:",omitempty"`
	Color              string  `json:",omitempty"`
	DielectricConstant float64 `json:",omitempty"`
	LossTangent        float64 `json:",omitempty"`
}

// Job returns the job file, given the whole name of each of the set's files.
func (s *Set) Job(paths []string) []byte {
	var j job
	j.Header.GenerationSoftware.Vendor = program
	j.Header.GenerationSoftware.Application = program
	j.Header.GenerationSoftware.Version = release.Version()
	specs := &j.GeneralSpecs
	specs.ProjectID = s.projectID()
	specs.BoardThickness = s.row.Thickness.Value
	specs.LayerNumber = s.copperCount()
	specs.Finish = s.design.finish()
	specs.EdgePlating = s.isEdgePlated
	if len(s.row.Geom) > 0 {
		size := s.row.Geom.Bounds().Size().Rounded()
		specs.Size = &struct{ X, Y float64 }{size.X, size.Y}
	}
	for i, f := range s.Files {
		attributes := fileAttributes{paths[i], f.function, f.polarity, "Gerber"}
		if f.polarity == "" {
			attributes.FileFormat = "NC"
		}
		j.FilesAttributes = append(j.FilesAttributes, attributes)
	}
	j.MaterialStackup = s.materials()
	// Nothing in it is a value that JSON lacks.
	text, _ := json.MarshalIndent(j, "", "  ")
	return append(text, '\n')
}

// finishKind is that of the specs that give the board's surface finish.
const finishKind = "surface_finish"

// finishNames has the usual names of the finishes that IPC-6012 gives codes, by their code in upper case.
// The code S is for tin-lead, but KiCad writes it for lead-free solder too.
var finishNames = map[string]string{
	"S": "HAL", "B1": "HAL lead-free", "T": "Fused tin-lead", "TLU": "Unfused tin-lead", "X": "HAL or fused tin-lead",
	"G": "Hard gold", "GS": "Electroplated gold", "N": "Nickel", "NB": "Nickel barrier", "C": "None",
	"GWB-1-G": "Soft gold", "GWB-1-N": "Soft gold", "GWB-2-G": "Soft gold", "GWB-2-N": "Soft gold",
	"ENIG-N": "ENIG", "ENIG-G": "ENIG", "ENEPIG-N": "ENEPIG", "ENEPIG-G": "ENEPIG", "ENEPIG-P": "ENEPIG",
	"DIG": "Immersion gold", "IAG": "Immersion silver", "ISN": "Immersion tin",
}

// usualValue returns the value of a spec, with a finish by its usual name.
func usualValue(row model.SpecRow) string {
	if row.Name != "finish" {
		return row.Value
	}
	return cmp.Or(finishNames[strings.ToUpper(row.Value)], row.Value)
}

// finish returns that of the pads. A plated edge may have another.
func (d *design) finish() string {
	var names []string
	for _, row := range d.specs {
		name := usualValue(row)
		isOfEdge := row.OwnerKind == "layer" && isEdgePlating(d.layerNamed(row.Owner))
		if row.Kind == finishKind && !isOfEdge && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

func (d *design) color(layer string) string {
	var colors []string
	for _, row := range d.specs {
		if row.Name == "color" && row.Owner == layer && !slices.Contains(colors, row.Value) {
			colors = append(colors, row.Value)
		}
	}
	return strings.Join(colors, ", ")
}

func (s *Set) materials() (materials []material) {
	layers := map[string]model.LayerRow{}
	for _, l := range s.design.layers {
		layers[l.Layer] = l
	}
	types := map[model.LayerKind]string{
		model.MaskLayer: "SolderMask", model.PasteLayer: "SolderPaste", model.LegendLayer: "Legend",
	}
	for _, row := range s.design.stackup {
		layer := layers[row.Layer]
		kind := types[layer.Kind]
		switch {
		case row.Stackup != s.row.Stackup:
			continue
		case layer.IsCopper.Value:
			kind = "Copper"
		case layer.Function == "" || layer.Kind == model.DielectricLayer:
			kind = "Dielectric"
		}
		if kind != "" || row.Thickness.Value > 0 {
			materials = append(materials, material{
				cmp.Or(kind, "Other"), row.Layer, row.Thickness.Value, row.Material, s.design.color(row.Layer),
				row.DielectricConstant.Value, row.LossTangent.Value,
			})
		}
	}
	return materials
}

// FilesOfJob returns the files that a job file lists, if this package wrote it.
func FilesOfJob(text []byte) (paths []string) {
	var j job
	if json.Unmarshal(text, &j) != nil || j.Header.GenerationSoftware.Application != program {
		return nil
	}
	for _, f := range j.FilesAttributes {
		paths = append(paths, f.Path)
	}
	return paths
}
