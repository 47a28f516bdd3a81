package casetest

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/boardql/boardql/query"
)

const flagsSection = "flags"

func (s sections) options(t *testing.T) (options query.Options) {
	for line := range strings.Lines(s[flagsSection].text) {
		switch flag, value, _ := strings.Cut(strings.TrimSpace(line), " "); flag {
		case "--layer":
			options.Layers = append(options.Layers, value)
		case "--step":
			options.Steps = append(options.Steps, value)
		case "--drill-format":
			options.DrillFormat = value
		case "--read":
			options.Read = strings.Split(value, ",")
		case "--units":
			options.Units = value
		default:
			t.Fatal("there is no flag", flag)
		}
	}
	return options
}

// gerber starts a file, with a file function if one is given. X150 is 1.5 mm. D10, which is selected, is a circle of
// 1 mm, D11 one of 0.2 mm, and D12 one of 2 mm.
func gerber(function ...string) string {
	start := "%FSLAX42Y42*%%MOMM*%%ADD10C,1*%%ADD11C,0.2*%%ADD12C,2*%G75*D10*"
	if len(function) > 0 {
		start = "%TF.FileFunction," + function[0] + "*%" + start
	}
	return start
}

func operation(code int, x, y float64) string {
	const perMillimeter = 100
	return fmt.Sprintf("X%.0fY%.0fD0%d*", math.Round(x*perMillimeter), math.Round(y*perMillimeter), code)
}

// The D codes of Gerber's operations.
const plot, move, flash = 1, 2, 3

// flashes has one at each pair of numbers.
func flashes(places ...float64) (text string) {
	for i := 0; i+1 < len(places); i += 2 {
		text += operation(flash, places[i], places[i+1])
	}
	return text
}

// loop goes around a rectangle between two corners.
func loop(x1, y1, x2, y2 float64) string {
	return operation(move, x1, y1) + operation(plot, x2, y1) + operation(plot, x2, y2) + operation(plot, x1, y2) +
		operation(plot, x1, y1)
}

// drills is a whole drill file, with a hole of one diameter at each pair of numbers.
func drills(diameter float64, places ...float64) string {
	text := fmt.Sprintf("M48\nMETRIC\nT1C%.3f\n%%\nT1\n", diameter)
	for i := 0; i+1 < len(places); i += 2 {
		text += fmt.Sprintf("X%.3fY%.3f\n", places[i], places[i+1])
	}
	return text + "M30"
}
