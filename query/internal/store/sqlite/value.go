package sqlite

import (
	"strconv"
	"strings"
)

// Kind is the storage class of a value.
type Kind uint8

// The storage classes.
const (
	Null Kind = iota
	Integer
	Real
	Text
	Blob
)

// Value is an SQL value. The zero Value is NULL.
type Value struct {
	Kind  Kind
	Int   int64
	Float float64
	// Bytes holds a text or a blob.
	Bytes string
}

// Int returns an integer.
func Int(n int64) Value { return Value{Kind: Integer, Int: n} }

// Float returns a real number.
func Float(x float64) Value { return Value{Kind: Real, Float: x} }

// String returns a text.
func String(text string) Value { return Value{Kind: Text, Bytes: text} }

// StringOrNull returns a text, or NULL for an empty one.
func StringOrNull(text string) Value {
	if text == "" {
		return Value{}
	}
	return String(text)
}

// Bytes returns a blob.
func Bytes(data []byte) Value { return Value{Kind: Blob, Bytes: string(data)} }

// Bool returns 1 or 0.
func Bool(truth bool) Value {
	if truth {
		return Int(1)
	}
	return Int(0)
}

// Number returns an integer or real value as a float, and whether it is one.
func (v Value) Number() (float64, bool) {
	if v.Kind == Integer {
		return float64(v.Int), true
	}
	return v.Float, v.Kind == Real
}

// String returns the value as text; of NULL, nothing. A real number has at most
// 15 digits, which hides the noise of binary sums, and no exponent at everyday sizes.
func (v Value) String() string {
	switch v.Kind {
	case Integer:
		return strconv.FormatInt(v.Int, 10)
	case Real:
		text := strconv.FormatFloat(v.Float+0, 'g', 15, 64)
		if rounded, _ := strconv.ParseFloat(text, 64); strings.Contains(text, "e-0") || rounded == 0 {
			return strconv.FormatFloat(rounded+0, 'f', -1, 64)
		}
		return text
	}
	return v.Bytes
}

// Quote returns a name as an SQL identifier.
func Quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
