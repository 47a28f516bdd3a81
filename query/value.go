package query

import (
	"encoding/hex"
	"strconv"
	"strings"

	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/sqlfunc"
	"github.com/boardql/boardql/query/internal/sqlite"
)

// Kind is the kind of a Value.
type Kind uint8

// The kinds, which are SQLite's. Geometry is a blob.
const (
	KindNull    = Kind(sqlite.Null)
	KindInteger = Kind(sqlite.Integer)
	KindReal    = Kind(sqlite.Real)
	KindText    = Kind(sqlite.Text)
	KindBlob    = Kind(sqlite.Blob)
)

// Value is an SQL value. The zero Value is NULL.
type Value struct{ v sqlite.Value }

// Integer returns an integer value.
func Integer(n int64) Value { return Value{sqlite.Int(n)} }

// Real returns a floating-point value.
func Real(x float64) Value { return Value{sqlite.Float(x)} }

// Text returns a text value.
func Text(text string) Value { return Value{sqlite.String(text)} }

// ParseValue reads a value as a user types it: a number if it looks like one,
// NULL, or else text. Quotes, as in '1E3', force text; so does a leading zero, as in 0402.
func ParseValue(text string) Value {
	if len(text) >= 2 && text[0] == '\'' && text[len(text)-1] == '\'' {
		return Text(strings.ReplaceAll(text[1:len(text)-1], "''", "'"))
	}
	digits := strings.TrimPrefix(text, "-")
	whole := strings.Trim(digits, "0123456789") == ""
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && strconv.FormatInt(n, 10) == text {
		return Integer(n)
	}
	// A plus sign without a point starts a name, as in +1E2.
	looksLikeName := strings.HasPrefix(text, "+") && !strings.Contains(text, ".")
	if x, ok := number.Parse(text); ok && !whole && !looksLikeName && text == strings.TrimSpace(text) {
		return Real(x)
	}
	if text == "NULL" {
		return Value{}
	}
	return Text(text)
}

// Kind returns the value's kind.
func (v Value) Kind() Kind { return Kind(v.v.Kind) }

// Int returns a number as an integer, and anything else as 0.
func (v Value) Int() int64 { return v.v.Int + int64(v.v.Float) }

// Float returns a number as a float, and anything else as 0.
func (v Value) Float() float64 {
	x, _ := v.v.Number()
	return x
}

// Bytes returns the bytes of a text or blob.
func (v Value) Bytes() []byte { return []byte(v.v.Bytes) }

// String returns the value as the command prints it: NULL as nothing, a real number
// to 15 digits, geometry as WKT, and any other blob in hexadecimal.
func (v Value) String() string {
	if v.v.Kind != sqlite.Blob {
		return v.v.String()
	}
	if shape, isGeometry := sqlfunc.Decode(v.v); isGeometry {
		if text, err := shape.WKT(); err == nil {
			return text
		}
	}
	return hex.EncodeToString(v.Bytes())
}

// Param gives the parameter :Name a value.
type Param struct {
	Name  string
	Value Value
}
