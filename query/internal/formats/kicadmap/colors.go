package kicadmap

import (
	"encoding/hex"
	"math"
	"strings"
)

// inks are the colours that masks and legends are made in, as red, green and blue.
var inks = []struct {
	name string
	rgb  [3]float64
}{
	{"black", [3]float64{16, 16, 16}}, {"white", [3]float64{240, 240, 240}}, {"green", [3]float64{30, 120, 50}},
	{"red", [3]float64{190, 30, 30}}, {"blue", [3]float64{20, 60, 180}}, {"yellow", [3]float64{220, 200, 30}},
	{"purple", [3]float64{100, 30, 140}}, {"orange", [3]float64{240, 130, 20}},
}

// colorName returns a colour in lower case. One that is given as #RRGGBB or #RRGGBBAA gets the name of the nearest
// ink, with its code after that.
func colorName(color string) string {
	color = strings.ToLower(color)
	digits, isCode := strings.CutPrefix(color, "#")
	rgb, err := hex.DecodeString(digits)
	if !isCode || err != nil || len(rgb) < len(inks[0].rgb) {
		return color
	}
	nearest, least := "", math.Inf(1)
	for _, ink := range inks {
		distance := 0.0
		for i, value := range ink.rgb {
			distance = math.Hypot(distance, value-float64(rgb[i]))
		}
		if distance < least {
			nearest = ink.name
			least = distance
		}
	}
	return nearest + " (#" + hex.EncodeToString(rgb[:len(inks[0].rgb)]) + ")"
}
