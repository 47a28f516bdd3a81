package console

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"

	"github.com/boardql/boardql/cmd/boardql/internal/workspace"
	"github.com/boardql/boardql/internal/results"
	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

// exactColumns follow output.ExplainedColumns in the findings. The page hides them, and sends them back to explain one.
var exactColumns = []string{"exact_x", "exact_y", "exact_measured", "exact_limit"}

// check collects the findings as people read them, and then how each rule fared.
func (a api) check(
	ctx context.Context,
	request workspace.Request,
	into *results.Collector,
) (notes []string, err error) {
	err = a.space.Check(ctx, request, func(_ context.Context, _ *query.DB, c output.Check) error {
		// A collector's only error says that it is full, which it also marks in the result.
		_ = into.Begin("Findings", append(slices.Clone(output.ExplainedColumns), exactColumns...))
		for _, f := range c.Findings {
			if into.Row(append(output.ExplainedRow(f), f.X, f.Y, f.Measured, f.Limit)) != nil {
				break
			}
		}
		_ = into.Begin("Rules", output.VerdictColumns)
		for _, verdict := range c.Verdicts {
			_ = into.Row(output.VerdictRow(verdict))
		}
		notes = []string{output.Tally(c.Verdicts)}
		return nil
	})
	return notes, err
}

// findingRequest is the type FindingKey of src/console/api.ts.
type findingRequest struct {
	Design   string   `json:"design"`
	Board    string   `json:"board"`
	Rule     string   `json:"rule"`
	Layer    string   `json:"layer"`
	Items    string   `json:"items"`
	X        *float64 `json:"x"`
	Y        *float64 `json:"y"`
	Measured *float64 `json:"measured"`
	Limit    *float64 `json:"limit"`
}

func (r findingRequest) finding() query.Finding {
	number := func(value *float64) query.Value {
		if value == nil {
			return query.Value{}
		}
		return query.Real(*value)
	}
	return query.Finding{
		Design: r.Design, Board: r.Board, Rule: r.Rule, Layer: r.Layer, Items: r.Items,
		X: number(r.X), Y: number(r.Y), Measured: number(r.Measured), Limit: number(r.Limit),
	}
}

// explainedFinding is the type ExplainedFinding of src/console/api.ts.
type explainedFinding struct {
	Reason   string `json:"reason"`
	Sentence string `json:"sentence"`
	Label    string `json:"label"`
	// Evidence is nil for a finding without a place.
	Evidence *evidence `json:"evidence"`
}

// evidence is a query.Evidence. The blobs of each list lie end to end.
type evidence struct {
	Objects   []byte       `json:"objects"`
	Faults    []byte       `json:"faults"`
	Zones     []byte       `json:"zones"`
	Edges     []byte       `json:"edges"`
	Dimension []point      `json:"dimension"`
	Target    point        `json:"target"`
	Names     []placedName `json:"names"`
	Center    point        `json:"center"`
	Span      float64      `json:"span"`
}

type point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

type placedName struct {
	Text string `json:"text"`
	At   point  `json:"at"`
}

func evidenceOf(found query.Evidence) *evidence {
	joined := func(shapes []query.Value) []byte {
		blobs := []byte{}
		for _, shape := range shapes {
			blobs = append(blobs, shape.Bytes()...)
		}
		return blobs
	}
	e := &evidence{
		Objects: joined(found.Objects), Faults: joined(found.Faults), Zones: joined(found.Zones),
		Edges: joined(found.Edges), Dimension: []point{}, Names: []placedName{},
		Target: point(found.Target), Center: point(found.Center), Span: found.Span,
	}
	for _, end := range found.Dimension {
		e.Dimension = append(e.Dimension, point(end))
	}
	for _, name := range found.Names {
		e.Names = append(e.Names, placedName{name.Text, point(name.At)})
	}
	return e
}

func (a api) finding(r *http.Request) (*explainedFinding, error) {
	var request findingRequest
	if err := json.NewDecoder(http.MaxBytesReader(nil, r.Body, maxRequest)).Decode(&request); err != nil {
		return nil, fmt.Errorf("the request cannot be read: %w", err)
	}
	finding := request.finding()
	e := finding.Explain()
	answer := &explainedFinding{Reason: e.Reason, Sentence: e.Sentence, Label: e.Label}
	if !finding.HasPlace() {
		return answer, nil
	}
	// The connection that ran the check has derived the copper already.
	return answer, a.space.Use(r.Context(), func(ctx context.Context, db *query.DB) error {
		found, err := db.Examine(ctx, finding)
		answer.Evidence = evidenceOf(found)
		return err
	})
}
