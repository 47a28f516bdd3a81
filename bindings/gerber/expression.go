package gerber

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// These finish a sentence about a macro's statement.
var (
	errMalformed        = errors.New("is malformed")
	errNotFinite        = errors.New("divides by zero, or is too large")
	errTooFewValues     = errors.New("has too few values")
	errUnknownPrimitive = errors.New("is no known primitive")
)

// expression is the arithmetic of a macro, while it is evaluated.
type expression struct {
	rest      string
	variables map[int]float64
	depth     int
	isBroken  bool
}

// evaluate takes a variable that was never given for 0.
func evaluate(text string, variables map[int]float64) (float64, error) {
	e := expression{rest: text, variables: variables}
	value := e.sum()
	switch {
	case e.isBroken || e.rest != "":
		return 0, errMalformed
	case math.IsInf(value, 0) || math.IsNaN(value):
		return 0, errNotFinite
	}
	return value, nil
}

// take moves past the next character if it is one of some, and returns it; or else 0.
func (e *expression) take(characters string) (taken byte) {
	if e.rest != "" && strings.IndexByte(characters, e.rest[0]) >= 0 {
		taken, e.rest = e.rest[0], e.rest[1:]
	}
	return taken
}

func (e *expression) sum() float64 {
	value := e.product()
	for {
		switch e.take("+-") {
		case '+':
			value += e.product()
		case '-':
			value -= e.product()
		default:
			return value
		}
	}
}

func (e *expression) product() float64 {
	value := e.factor()
	for {
		switch e.take("xX/") {
		case 0:
			return value
		case '/':
			value /= e.factor()
		default:
			value *= e.factor()
		}
	}
}

func (e *expression) factor() float64 {
	e.depth++
	defer func() { e.depth-- }()
	if e.depth > MaxDepth {
		e.isBroken = true
		return 0
	}
	switch e.take("+-($") {
	case '+':
		return e.factor()
	case '-':
		return -e.factor()
	case '(':
		value := e.sum()
		e.isBroken = e.isBroken || e.take(")") == 0
		return value
	case '$':
		return e.variables[int(e.number())]
	}
	return e.number()
}

func (e *expression) number() float64 {
	rest := strings.TrimLeft(e.rest, "0123456789.")
	// The specification has no exponents, but writers that print a tiny number use one.
	if len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		rest = strings.TrimLeft(rest[2:], "0123456789")
	}
	value, err := strconv.ParseFloat(e.rest[:len(e.rest)-len(rest)], 64)
	e.rest = rest
	e.isBroken = e.isBroken || err != nil
	return value
}
