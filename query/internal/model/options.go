package model

import "strings"

// Options says what a file may fail to say.
type Options struct {
	// Encoding names the character encoding of a file without a byte-order mark.
	Encoding string
	// Units is the unit of a file that states none.
	Units string
}

// Unit finds a unit of length by any of its usual names, and returns its plain
// name and its size in millimetres. An unknown one has size 0.
func Unit(name string) (plain string, mm float64) {
	switch strings.TrimSuffix(strings.ToLower(strings.TrimSpace(name)), "s") {
	case "mm", "millimeter", "millimetre":
		return "mm", 1
	case "inch", "inche", "in":
		return "inch", 25.4
	case "mil", "thou":
		return "mil", 0.0254
	case "micron", "um", "µm", "micrometer", "micrometre":
		return "micron", 0.001
	case "tnm":
		return "tnm", 1e-5
	}
	return "", 0
}
