package query

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/compare/crosscheck"
	"github.com/boardql/boardql/query/internal/compare/diff"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input"
)

// CrosscheckOptions says how the descriptions of a board are compared.
type CrosscheckOptions struct {
	// Tolerance is the largest difference of place or of an edge that is no disagreement, in millimetres.
	// 0 stands for DefaultCrosscheckTolerance.
	Tolerance float64
	// Waivers are disagreements that have been accepted, as ReadCrosscheckWaivers gives them.
	Waivers []CrosscheckWaiver
}

// DefaultCrosscheckTolerance allows for files that are written to a thousandth of an inch.
const DefaultCrosscheckTolerance = 0.03

// Disagreement is something on which one file of a board departs from the others.
type Disagreement struct {
	// Kind is board, outline, layers, thickness, image, hole, connectivity, part or value.
	Kind, Item, Layer string
	X, Y              Value
	// Source is the file that stands alone, or of two the one that carries less. Value is what it says.
	Source, Value string
	// OtherSource names the files that it disagrees with, and OtherValue is what the first of them says.
	OtherSource, OtherValue string
	// Digest is the same only for disagreements with the same details, so that a waiver covers no others.
	Digest string
	// Details has each thing that it sums up, and then what follows from them, such as the opens of a missing track.
	Details []Disagreement

	first *crosscheck.Detail
}

// Comparison is the result for one aspect of two sources. The two are the same for the files within one package.
type Comparison struct {
	Source, OtherSource string
	// Aspect is a kind of Disagreement. It is empty if the two carry nothing in common.
	Aspect string
	// Status is Passed, Failed, NotRun or PartlyRun, and Reasons says what could not be compared.
	Status  string
	Reasons []string
	// Limits says what the files give no evidence on. Sound files have limits too, so they leave it complete.
	Limits []string
	// IsWaived reports that the two differ, and that waivers cover all of it.
	IsWaived bool
}

// CrosscheckResult is the outcome of Crosscheck.
type CrosscheckResult struct {
	Disagreements []Disagreement
	Comparisons   []Comparison
	// Notes names each convention that was allowed for, and the waivers that match nothing.
	Notes []string
	// Waived counts the disagreements and the details that waivers have taken out.
	Waived int
}

// Incomplete returns the comparisons that fail `crosscheck --strict`: those that could not be made in full,
// and those of a source that was compared with no other.
func (r *CrosscheckResult) Incomplete() (incomplete []Comparison) {
	isCompared := map[string]bool{}
	for _, c := range r.Comparisons {
		if c.Status != NotRun && c.Source != c.OtherSource {
			isCompared[c.Source], isCompared[c.OtherSource] = true, true
		}
	}
	for _, c := range r.Comparisons {
		if c.Reasons != nil && (c.Aspect != "" || !isCompared[c.Source] || !isCompared[c.OtherSource]) {
			incomplete = append(incomplete, c)
		}
	}
	return incomplete
}

// ErrNothingToCompare is the error of inputs of which no two files carry the same thing.
var ErrNothingToCompare = errors.New("there is nothing to compare; give two descriptions of one board, " +
	"such as its IPC-2581 file and its Gerber package")

// Crosscheck opens every description of a board in some inputs, and compares what any two of them both carry.
// Options.Read chooses among them, and without it all are read.
func Crosscheck(
	ctx context.Context, options Options, how CrosscheckOptions, inputs ...string,
) (*CrosscheckResult, error) {
	if how.Tolerance < 0 || math.IsNaN(how.Tolerance) || math.IsInf(how.Tolerance, 0) {
		return nil, errors.New("the tolerance must be a length of zero or more")
	}
	sources, err := readSources(geom.WithMemoryLimit(ctx, options.MemoryLimit), options, inputs)
	if err != nil {
		return nil, err
	}
	found, err := crosscheck.Run(ctx, sources, cmp.Or(how.Tolerance, DefaultCrosscheckTolerance))
	if err != nil {
		return nil, err
	}
	result := &CrosscheckResult{Notes: found.Notes}
	left := result.addDisagreements(found.Details, how.Waivers)
	result.addComparisons(found, left)
	if !slices.ContainsFunc(result.Comparisons, func(c Comparison) bool { return c.Status != NotRun }) {
		return nil, ErrNothingToCompare
	}
	return result, nil
}

func readSources(ctx context.Context, options Options, inputs []string) (sources []*crosscheck.Source, err error) {
	options.apart = true
	options.OnlyFor = []string{diff.SQL, diff.ReconcileSQL, "SELECT 1 FROM copper"}
	if options.Read == nil {
		options.Read = []string{input.EveryFormat}
	}
	found, err := options.find(ctx, inputs)
	if err != nil {
		return nil, err
	}
	designs, failures := designsOf(ctx, found)
	if failures != nil {
		return nil, errors.Join(failures...)
	}
	if designs, err = options.wantedDesigns(designs); err != nil {
		return nil, err
	}
	if err := crosscheck.CheckCount(len(designs)); err != nil {
		return nil, err
	}
	options.Designs = nil
	s, err := loadIntoMemory(ctx, options, &input.Found{Designs: designs})
	if err != nil {
		return nil, err
	}
	reader, err := options.newReader(s, nil)
	if err != nil {
		return nil, err
	}
	db := &DB{reader: reader}
	defer db.Close()
	shorten := shortener(designs)
	for _, design := range designs {
		source := &crosscheck.Source{Name: shorten(design.Place()), Files: map[string]string{}}
		for _, member := range design.Members {
			source.Files[member.Path] = shorten(member.File.Name)
		}
		if source.Design, err = diff.ReadSource(ctx, reader, design.Name); err != nil {
			return nil, err
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// shortener returns a function that takes from a path the folders that all the designs are in.
func shortener(designs []*input.Design) func(string) string {
	common := ""
	for i, design := range designs {
		place := filepath.ToSlash(design.Place())
		if i == 0 {
			common = place[:strings.LastIndexByte(place, '/')+1]
		}
		for !strings.HasPrefix(place, common) {
			common = common[:strings.LastIndexByte(strings.TrimSuffix(common, "/"), '/')+1]
		}
	}
	return func(name string) string { return strings.TrimPrefix(filepath.ToSlash(name), common) }
}

func disagreementOf(row crosscheck.Row, first *crosscheck.Detail) Disagreement {
	d := Disagreement{
		Kind: row.Kind, Item: row.Item, Layer: row.Layer, Source: row.Source, Value: row.Value,
		OtherSource: row.OtherSource, OtherValue: row.OtherValue, Digest: row.Digest, first: first,
	}
	if row.At.Present {
		const microns = 1000
		d.X, d.Y = Real(math.Round(row.At.Value.X*microns)/microns), Real(math.Round(row.At.Value.Y*microns)/microns)
	}
	return d
}

// addDisagreements returns the details that no waiver covers.
func (r *CrosscheckResult) addDisagreements(
	all []*crosscheck.Detail, waivers []CrosscheckWaiver,
) (left []*crosscheck.Detail) {
	accepted := newAcceptance(waivers)
	for _, cause := range crosscheck.Causes(all) {
		if accepted.covers(disagreementOf(cause.Row(), nil)) {
			r.Waived++
			continue
		}
		count := len(cause.Details)
		isAccepted := func(d *crosscheck.Detail) bool { return accepted.covers(disagreementOf(d.Row(), nil)) }
		cause.Details = slices.DeleteFunc(cause.Details, isAccepted)
		cause.Symptoms = slices.DeleteFunc(cause.Symptoms, isAccepted)
		r.Waived += count - len(cause.Details)
		if len(cause.Details) == 0 {
			cause.Details, cause.Symptoms = cause.Symptoms, nil
		}
		if len(cause.Details) == 0 {
			continue
		}
		d := disagreementOf(cause.Row(), cause.Details[0])
		for _, detail := range slices.Concat(cause.Details, cause.Symptoms) {
			d.Details = append(d.Details, disagreementOf(detail.Row(), detail))
		}
		r.Disagreements = append(r.Disagreements, d)
		left = slices.Concat(left, cause.Evidence, cause.Symptoms)
	}
	r.Notes = append(r.Notes, accepted.stale()...)
	return left
}

// addComparisons gives each comparison its status, by the details that no waiver covers.
func (r *CrosscheckResult) addComparisons(found crosscheck.Result, left []*crosscheck.Detail) {
	for _, pair := range found.Comparisons {
		for _, c := range comparisonsOf(pair) {
			isOwn := func(d *crosscheck.Detail) bool { return d.Kind == c.Aspect && pair.Has(d) }
			if slices.ContainsFunc(left, isOwn) {
				c.Status = Failed
			} else if c.Status == Passed && c.Reasons != nil {
				c.Status = PartlyRun
			}
			c.IsWaived = c.Status != Failed && slices.ContainsFunc(found.Details, isOwn)
			r.Comparisons = append(r.Comparisons, *c)
		}
	}
}

// comparisonsOf returns one for each aspect of two sources, which has passed if any of it was compared.
func comparisonsOf(pair crosscheck.Comparison) (made []*Comparison) {
	of := func(aspect string) *Comparison {
		if at := slices.IndexFunc(made, func(c *Comparison) bool { return c.Aspect == aspect }); at >= 0 {
			return made[at]
		}
		c := &Comparison{Source: pair.First.Name, OtherSource: pair.Second.Name, Aspect: aspect, Status: NotRun}
		made = append(made, c)
		return c
	}
	for _, aspect := range pair.Aspects {
		if c := of(aspect.Name); aspect.Omission == "" {
			c.Status = Passed
		} else if !slices.Contains(c.Reasons, aspect.Omission) {
			c.Reasons = append(c.Reasons, aspect.Omission)
		}
	}
	for _, limit := range pair.Limits {
		c := of(limit.Name)
		c.Limits = append(c.Limits, limit.Omission)
	}
	if made == nil {
		of("").Reasons = []string{"they carry nothing in common"}
	}
	return made
}

// Draw writes, as SVG, what the source and the other source have at the place of the first detail.
// It writes nothing for a source that has nothing to draw, such as a BOM.
func (d Disagreement) Draw(ctx context.Context, source, otherSource io.Writer) error {
	if d.first == nil {
		return nil
	}
	const size = 420
	scenes, err := d.first.Scenes(ctx)
	for i, out := range []io.Writer{source, otherSource} {
		if err == nil && scenes[i] != nil {
			err = scenes[i].WriteSVG(out, size)
		}
	}
	return err
}
