package gerbermap

import (
	"github.com/boardql/boardql/bindings/excellon"
	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/internal/fault"
)

// This file checks the rules that reading does not need.

func checkLayer(file *gerber.File) []fault.Finding {
	const maxCorners = 12
	var tally fault.Tally
	if function, found := file.Attributes.Get(".FileFunction"); found && roleOfFunction(function).kind == "" {
		tally.Add("file-function", "the specification has no such file function",
			file.Attributes.First(".FileFunction"), 1)
	}
	for object := range file.Flattened() {
		aperture := object.Aperture
		switch {
		case object.Kind == gerber.Region && pathOf(object.Path).CrossesItself():
			tally.Add("self-intersection", "a region's contour crosses itself", "", object.Line)
		case object.Kind == gerber.Region:
		case object.Kind == gerber.Stroke && (aperture.Template != gerber.Circle || aperture.Hole > 0):
			tally.Add("stroke-aperture", "a stroke is drawn with an aperture that is no solid circle", "", object.Line)
		case aperture.Corners > maxCorners:
			tally.Add("polygon", "a polygon aperture has more than 12 corners", "", object.Line)
		case aperture.Template < gerber.Macro && aperture.Template != gerber.Circle &&
			aperture.Width*aperture.Height == 0:
			tally.Add("empty-aperture", "an aperture other than a circle has no area", "", object.Line)
		}
	}
	return tally.Findings
}

func checkDrills(file *excellon.File) []fault.Finding {
	var tally fault.Tally
	if file.IsAmbiguous {
		tally.Add("number-format", "the file does not state the unit, the digits and the zeros of its numbers",
			"", file.Cuts[0].Line)
	}
	return tally.Findings
}
