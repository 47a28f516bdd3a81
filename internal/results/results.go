// Package results keeps rows as JSON, for the servers and the pages.
package results

import (
	"encoding/json"
	"errors"
	"math"

	"github.com/boardql/boardql/query"
)

// ErrEnough is how a taker of rows says that it wants no more rows of a result.
var ErrEnough = errors.New("enough rows")

// Result is rows as JSON.
type Result struct {
	Title   string            `json:"title,omitempty"`
	Columns []string          `json:"columns"`
	Rows    []json.RawMessage `json:"rows"`
	// Truncated reports that there are more rows.
	Truncated bool `json:"truncated"`
}

// Collector keeps results up to a size.
type Collector struct {
	Results []*Result
	// MaxRows is for each result, and MaxBytes for all of them.
	MaxRows, MaxBytes int
	// Blob returns the JSON for a blob, such as a geometry.
	Blob func(query.Value) json.RawMessage

	bytes int
}

// Begin starts a result.
func (c *Collector) Begin(title string, columns []string) error {
	c.Results = append(c.Results, &Result{Title: title, Columns: columns, Rows: []json.RawMessage{}})
	return nil
}

// Row adds a row, or marks the result as truncated.
func (c *Collector) Row(values []query.Value) error {
	result := c.Results[len(c.Results)-1]
	row := json.RawMessage("[")
	for _, v := range values {
		row = append(append(row, c.cell(v)...), ',')
	}
	row[len(row)-1] = ']'
	if len(result.Rows) >= c.MaxRows || c.bytes+len(row) > c.MaxBytes {
		result.Truncated = true
		return ErrEnough
	}
	c.bytes += len(row)
	result.Rows = append(result.Rows, row)
	return nil
}

// End ends a result.
func (c *Collector) End() error { return nil }

var null = json.RawMessage("null")

// cell writes a number that JavaScript cannot hold as text.
func (c *Collector) cell(v query.Value) json.RawMessage {
	const largestExact = 1<<53 - 1
	switch kind := v.Kind(); {
	case kind == query.KindNull:
		return null
	case kind == query.KindBlob:
		return c.Blob(v)
	case kind == query.KindInteger && math.Abs(v.Float()) <= largestExact,
		kind == query.KindReal && !math.IsInf(v.Float(), 0):
		return json.RawMessage(v.String())
	}
	return Quote(v.String())
}

// Quote returns a text as JSON.
func Quote(text string) json.RawMessage {
	// Any string can be written.
	quoted, _ := json.Marshal(text)
	return quoted
}
