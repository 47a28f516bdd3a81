package gerber

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
)

// Job is a Gerber job file. A number that it does not give is 0.
type Job struct {
	Header       JobHeader
	GeneralSpecs GeneralSpecs
	// Files names the package's files, and what each is for.
	Files []JobFile `json:"FilesAttributes"`
	// Stackup runs from the top down.
	Stackup     []StackupLayer `json:"MaterialStackup"`
	DesignRules []DesignRules
}

// JobHeader says where a job file comes from.
type JobHeader struct {
	GenerationSoftware Software
	CreationDate       string
}

// Software is the program that wrote a file.
type Software struct{ Vendor, Application, Version string }

// GeneralSpecs are the facts of the whole board.
type GeneralSpecs struct {
	Project Project `json:"ProjectId"`
	// Size includes the pen of the outline, in KiCad's files.
	Size struct{ X, Y Number }
	// LayerNumber counts the copper layers.
	LayerNumber, BoardThickness Number
	Finish                      string
	ImpedanceControlled         bool
	EdgePlating                 bool
	Castellated                 bool
}

// Project identifies a design and its revision.
type Project struct{ Name, GUID, Revision string }

// JobFile is one file of a package. Its function and polarity are written as the attributes of those names.
type JobFile struct{ Path, FileFunction, FilePolarity string }

// StackupLayer is one layer of the build.
type StackupLayer struct {
	// Type is Copper, Dielectric, SolderMask, Legend, SolderPaste and so on.
	Type, Name, Material, Color, Notes         string
	Thickness, DielectricConstant, LossTangent Number
}

// DesignRules are the smallest widths and gaps that the designer allowed on the outer or the inner layers.
type DesignRules struct {
	Layers                                                                          string
	PadToPad, PadToTrack, TrackToTrack, TrackToRegion, RegionToRegion, MinLineWidth Number
}

// Number is a number of a job file, which some writers put in quotes.
type Number float64

// UnmarshalJSON reads a number, with or without quotes. Any other value is 0.
func (n *Number) UnmarshalJSON(text []byte) error {
	value, _ := number.Parse(bytes.Trim(text, `" `))
	*n = Number(value)
	return nil
}

// ParseJob reads a job file: as JSON, or in the Gerber words of its first draft.
func ParseJob(r io.Reader) (*Job, error) {
	data, err := readAll(r)
	if err != nil {
		return nil, err
	}
	data = bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))
	if !bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) {
		return parseDraftJob(string(data))
	}
	var document struct {
		Job
		// Overall is Eagle's name for GeneralSpecs.
		Overall *GeneralSpecs
	}
	err = json.Unmarshal(data, &document)
	// A field of another type than here is left out, and the others are still read.
	if failure, isBroken := errors.AsType[*json.SyntaxError](err); isBroken {
		line := 1 + bytes.Count(data[:min(int(failure.Offset), len(data))], []byte("\n"))
		return nil, fault.At(line, "the job file is not JSON: "+err.Error(), "export it again")
	}
	if document.Overall != nil {
		document.GeneralSpecs = *document.Overall
	}
	return &document.Job, nil
}

func parseDraftJob(text string) (*Job, error) {
	words := strings.Split(text, "%TJ")
	if len(words) == 1 {
		return nil, fault.At(1, "this is no Gerber job file", "export it again")
	}
	job := &Job{}
	specs := &job.GeneralSpecs
	fields := map[string]*Number{
		".B_LayerNum":  &specs.LayerNumber,
		".B_Thickness": &specs.BoardThickness,
		".B_Size_X":    &specs.Size.X,
		".B_Size_Y":    &specs.Size.Y,
	}
	unit := 1.0
	if strings.Contains(text, "%MOIN") {
		unit = millimetersPerInch
	}
	for _, word := range words[1:] {
		word, _, _ = strings.Cut(word, "*")
		name, digits, _ := strings.Cut(word, ",")
		value, _ := number.Parse(digits)
		if field := fields[name]; field == &specs.LayerNumber {
			*field = Number(value)
		} else if field != nil {
			*field = Number(value * unit)
		}
	}
	return job, nil
}
