package query

import (
	"encoding/hex"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/query/internal/sql/sqlfunc"
	"github.com/boardql/boardql/query/internal/store/sqlite"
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
// A decimal comma is read, unless it may be a thousands separator, as in 1,250. ParseParam refuses that.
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
	if x, ok, err := parseComma(text); ok && err == nil {
		return Real(x)
	}
	if text == "NULL" {
		return Value{}
	}
	return Text(text)
}

var separated = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[-+]?\d{1,3}(?:(?:,\d{3})+\.\d*|(?:\.\d{3})+,\d+)$`)
})

// parseComma reads a number that has a comma. The error says that the comma's meaning is open.
func parseComma(text string) (x float64, isNumber bool, err error) {
	var commas number.Commas
	if text == strings.TrimSpace(text) && !strings.HasSuffix(text, ",") {
		x, isNumber = commas.Parse(text, 0)
	}
	if commas.Err() != nil || separated().MatchString(text) {
		const format = "the comma in %s may be a decimal comma or a thousands separator; " +
			"write the number with a decimal point alone, or in single quotes for text"
		return 0, true, fmt.Errorf(format, text)
	}
	return x, isNumber, nil
}

// pointParam is the parameter in which a comma separates X from Y.
const pointParam = "origin"

// ParseParam reads name=value as a user types it. It refuses a number that could be read in two ways.
// In the parameter origin, a comma is never part of a number.
func ParseParam(setting string) (Param, error) {
	name, text, found := strings.Cut(setting, "=")
	if !found {
		return Param{}, fmt.Errorf("parameter %s has no value; write name=value", setting)
	}
	param := Param{Name: strings.TrimPrefix(strings.TrimSpace(name), ":"), Value: ParseValue(text)}
	trimmed := strings.TrimSpace(text)
	if param.Name == pointParam && strings.Contains(trimmed, ",") {
		param.Value = Text(strings.Trim(trimmed, "'"))
		return param, nil
	}
	if _, _, err := parseComma(trimmed); err != nil {
		return Param{}, fmt.Errorf("parameter %s: %w", param.Name, err)
	}
	if bare := ParseValue(trimmed); bare.Kind() == KindInteger || bare.Kind() == KindReal {
		param.Value = bare
	}
	return param, nil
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
