package odb

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
)

// File is a file that may belong to a job.
type File struct {
	// Path has slashes, and may start with any folders.
	Path string
	// Name is what errors call it, if that is not its path.
	Name string
	// Open gives its bytes, which may be compressed by gzip or by Unix compress.
	Open func() (io.ReadCloser, error)
}

// Job reads the files of one job. Its methods may be called at the same time, and read their file on each call.
// They take names in any letter case. For a file that the job lacks they return an empty result, and no error.
type Job struct {
	// Root is the path of its folder, with a slash at the end unless it is empty.
	Root   string
	Matrix *Matrix
	Info   *Info

	files   map[string]File
	options Options
}

// New reads the matrix of the one job among some files.
func New(ctx context.Context, files []File, options Options) (job *Job, err error) {
	roots := rootsOf(files)
	if len(roots) == 0 {
		return nil, ErrNoJob
	} else if len(roots) > 1 {
		cause := fmt.Sprintf("there are %d jobs here, such as %q and %q", len(roots), roots[0], roots[1])
		return nil, fault.At(0, cause, "name one of them")
	}
	job = &Job{Root: roots[0], files: map[string]File{}, options: options}
	for _, file := range files {
		place, isKnown := Locate(file.Path)
		// Of a file that is there plain and compressed, the plain one counts.
		earlier, isRepeated := job.files[place.File]
		if isKnown && place.Root == job.Root && (!isRepeated || len(file.Path) < len(earlier.Path)) {
			job.files[place.File] = file
		}
	}
	if job.Info, err = read(ctx, job, ParseInfo, "misc", "info"); err != nil {
		return nil, err
	}
	job.options.Unit = job.Info.Unit
	if job.Matrix, err = read(ctx, job, ParseMatrix, matrixPath); err != nil {
		return nil, err
	}
	return job, job.readTypes(ctx)
}

func rootsOf(files []File) (roots []string) {
	for _, file := range files {
		if place, _ := Locate(file.Path); place.Kind == MatrixFile {
			roots = append(roots, place.Root)
		}
	}
	slices.Sort(roots)
	return slices.Compact(roots)
}

func (j *Job) readTypes(ctx context.Context) error {
	all := AttributeTypes{}
	maps.Copy(all, j.options.Types)
	for _, name := range j.Files() {
		if place, _ := Locate(name); place.Kind != AttributeTypesFile {
			continue
		}
		types, err := parseFile(ctx, j, ParseAttributeTypes, name)
		if err != nil {
			return err
		}
		maps.Copy(all, types)
	}
	j.options.Types = all
	return nil
}

// Files lists the job's files that this package knows, as [Source.File] names them.
func (j *Job) Files() []string { return slices.Sorted(maps.Keys(j.files)) }

// File returns a file by the parts of its path within the job, and reports whether the job has it.
func (j *Job) File(parts ...string) (File, bool) {
	file, isThere := j.files[pathOf(parts)]
	return file, isThere
}

func pathOf(parts []string) string { return strings.ToLower(strings.Join(parts, "/")) }

type parser[T any] func(context.Context, io.Reader, Options) (T, error)

func parseFile[T any](ctx context.Context, j *Job, parse parser[T], name string) (result T, err error) {
	file, isThere := j.files[name]
	if !isThere {
		return parse(ctx, strings.NewReader(""), j.options)
	}
	content, err := file.Open()
	if err == nil {
		result, err = parse(ctx, content, j.options)
		err = cmp.Or(err, content.Close())
	}
	return result, fault.InFile(cmp.Or(file.Name, file.Path), err)
}

func read[T document](ctx context.Context, j *Job, parse parser[T], parts ...string) (T, error) {
	name := pathOf(parts)
	result, err := parseFile(ctx, j, parse, name)
	if _, isThere := j.files[name]; isThere && err == nil {
		result.source().File = name
	}
	return result, err
}

// Attributes reads those of the whole job.
func (j *Job) Attributes(ctx context.Context) (*AttributeList, error) {
	return read(ctx, j, ParseAttributeList, "misc", "attrlist")
}

// Metadata reads the job's requirements.
func (j *Job) Metadata(ctx context.Context) (*Metadata, error) {
	return read(ctx, j, ParseMetadata, "misc", "metadata.xml")
}

// Symbol reads a user symbol, whose features may use other symbols.
func (j *Job) Symbol(ctx context.Context, name string) (*Features, error) {
	return read(ctx, j, ParseFeatures, "symbols", name, "features")
}

// Font reads a font.
func (j *Job) Font(ctx context.Context, name string) (*Font, error) {
	return read(ctx, j, ParseFont, "fonts", name)
}

// Step is a board or a panel of a job.
type Step struct {
	Name string
	job  *Job
}

// Step returns the step of a name in the matrix.
func (j *Job) Step(name string) Step { return Step{name, j} }

// Header reads the step's datum and repeats.
func (s Step) Header(ctx context.Context) (*StepHeader, error) {
	return read(ctx, s.job, ParseStepHeader, "steps", s.Name, "stephdr")
}

// Attributes reads those of the step.
func (s Step) Attributes(ctx context.Context) (*AttributeList, error) {
	return read(ctx, s.job, ParseAttributeList, "steps", s.Name, "attrlist")
}

// Profile reads the step's outline: a surface, whose holes are cutouts.
func (s Step) Profile(ctx context.Context) (*Features, error) {
	return read(ctx, s.job, ParseFeatures, "steps", s.Name, "profile")
}

// Zones reads the step's rigid and flexible parts.
func (s Step) Zones(ctx context.Context) (*Zones, error) {
	return read(ctx, s.job, ParseZones, "steps", s.Name, "zones")
}

// EDA reads the step's nets and packages.
func (s Step) EDA(ctx context.Context) (*EDA, error) {
	return read(ctx, s.job, ParseEDA, "steps", s.Name, "eda", "data")
}

// Netlist reads the test netlist that came from the CAD tool.
func (s Step) Netlist(ctx context.Context) (*Netlist, error) {
	return read(ctx, s.job, ParseNetlist, "steps", s.Name, "netlists", "cadnet", "netlist")
}

// Features reads the artwork of a layer.
func (s Step) Features(ctx context.Context, layer string) (*Features, error) {
	return read(ctx, s.job, ParseFeatures, "steps", s.Name, "layers", layer, "features")
}

// LayerProfile reads the outline of a layer that does not cover the whole step.
func (s Step) LayerProfile(ctx context.Context, layer string) (*Features, error) {
	return read(ctx, s.job, ParseFeatures, "steps", s.Name, "layers", layer, "profile")
}

// LayerAttributes reads those of a layer, such as its thickness.
func (s Step) LayerAttributes(ctx context.Context, layer string) (*AttributeList, error) {
	return read(ctx, s.job, ParseAttributeList, "steps", s.Name, "layers", layer, "attrlist")
}

// Components reads those of a component layer, such as comp_+_top.
func (s Step) Components(ctx context.Context, layer string) (*Components, error) {
	return read(ctx, s.job, ParseComponents, "steps", s.Name, "layers", layer, "components")
}

// Tools reads those of a drill or rout layer.
func (s Step) Tools(ctx context.Context, layer string) (*Tools, error) {
	return read(ctx, s.job, ParseTools, "steps", s.Name, "layers", layer, "tools")
}
