package gerber

import "testing"

func TestOperations(t *testing.T) {
	const square = "X0Y0D02*X2D01*Y2D01*X0D01*Y0D01*"
	expectDrawings(t, start, []drawing{
		{"flashes keep an axis", "X1Y2D03*X3D03*Y-4D03*", "flash D10 1,2; flash D10 3,2; flash D10 3,-4", ""},
		{"a bare flash", "X+1Y2D02*D03*", "flash D10 1,2", ""},
		{"draws make one stroke", "X1Y1D02*X2D01*X2Y1D02*Y3D01*", "stroke D10 1,1 2,1 2,3", ""},
		{"a move ends a stroke", "X1D01*X2D02*X3D01*", "stroke D10 0,0 1,0; stroke D10 2,0 3,0", ""},
		{"so does another pen", "%ADD11C,2*%X1D01*D11*X2D01*", "stroke D10 0,0 1,0; stroke D11 1,0 2,0", ""},
		{"a stroke of no length", "X1Y1D02*X1Y1D01*", "stroke D10 1,1 1,1", ""},
		{"polarity", "%LPC*%X1D03*%LPD*%X2D03*", "clear flash D10 1,0; flash D10 2,0", ""},
		{"short codes", "G1X1D2*X2D1*D3*", "stroke D10 1,0 2,0; flash D10 2,0", ""},
		{"blanks and empty words", "**X1\r\nY 2D03*\n*", "flash D10 1,2", ""},
		{"arcs", "G03*X2Y2J2D01*G02X4Y4I2D01*", "stroke D10 0,0 ccw(0,2) 2,2 cw(4,2) 4,4", ""},
		{"a full circle", "G02*I3D01*", "stroke D10 0,0 cw(3,0) 0,0", ""},
		{"I and J do not last", "G03*X2Y2J2D01*X5D01*", "stroke D10 0,0 ccw(0,2) 2,2 5,2", ""},
		{"uneven radii", "G03*X3Y2J2D01*", "stroke D10 0,0 ccw(0,2) 3,2", ""},
		{"very uneven radii", "G03*X30Y20J20D01*", "stroke D10 0,0 ccw(0,20) 30,20", "uneven-arc"},
		{"a region", "G36*" + square + "G37*", "region 0,0 2,0 2,2 0,2 0,0", ""},
		{
			"each contour is a region", "G36*" + square + "X5D02*G03*I1D01*G37*",
			"region 0,0 2,0 2,2 0,2 0,0; region 5,0 ccw(6,0) 5,0", "",
		},
		{"an open contour", "G36*X9D01*Y9D01*G37*", "region 0,0 9,0 9,9 0,0", "open-contour"},
		{"an unknown aperture", "D11*X1D03*", "", "no-aperture"},
		{"an aperture again", "%ADD10C,2*%", "", "redefined-aperture"},
		{"an unknown command", "%ZZ1*%X1D03*", "flash D10 1,0", "unknown-command"},
		{"unknown codes", "G12*M77*", "", "unknown-command unknown-command"},
		{"a star in a comment", "G04 a * b*\nX1D03*", "flash D10 1,0", ""},
		{"a comment without its star", "G04 a\nX1D03*", "flash D10 1,0", "unended-comment"},
		{"a comment of two lines", "G04 a\nand b*X1D03*", "flash D10 1,0", ""},
		{"a decimal point", "X1.5D03*", "flash D10 1.5,0", "decimal-coordinate"},
		{"objects after the end", "M02*X1D03*", "", "after-end"},
	})
}

func TestTransforms(t *testing.T) {
	expectDrawings(t, start, []drawing{
		{"mirror X", "%LMX*%D03*", "flash D10 {true 0 1} 0,0", ""},
		{"mirror Y", "%LMY*%D03*", "flash D10 {true 180 1} 0,0", ""},
		{"mirror both", "%LMXY*%D03*", "flash D10 {false 180 1} 0,0", ""},
		{"each replaces the last", "%LR10*%%LR45*%%LS2*%%LMX*%%LMN*%X1D03*", "flash D10 {false 45 2} 1,0", ""},
		{"regions stay", "%LR90*%G36*X1D01*Y1D01*X0Y0D01*G37*", "region 0,0 1,0 1,1 0,0", ""},
	})
	if got := describePoint(Transform{Mirror: true, Rotation: 90, Scale: 2}.Apply(Point{1, 0})); got != "0,-2" {
		t.Error("the mirror does not come before the rotation:", got)
	}
}

func TestBlocksAndRepeats(t *testing.T) {
	const block = "%ABD20*%X1Y0D03*%LPC*%X2D03*%LPD*%%AB*%D20*"
	const arc = "%ABD20*%X1Y0D02*G03*X0Y1I-1D01*%AB*%D20*"
	expectDrawings(t, start, []drawing{
		{"a block alone draws nothing", block, "", ""},
		{"a block", block + "X10Y10D03*", "flash D10 11,10; clear flash D10 12,10", ""},
		{"a clear block", block + "%LPC*%X0D03*", "clear flash D10 1,0; flash D10 2,0", ""},
		{"a turned block", arc + "%LR90*%%LS2*%X0Y0D03*", "stroke D10 {false 90 2} 0,2 ccw(0,0) -2,0", ""},
		{"a mirrored block", arc + "%LMX*%X5Y0D03*", "stroke D10 {true 0 1} 4,0 cw(5,0) 5,1", ""},
		{
			"a turned flash in a mirrored block", "%ABD20*%%LR30*%X1D03*%LR0*%%AB*%D20*%LMX*%X0D03*",
			"flash D10 {true -30 1} -1,0", "",
		},
		{"nested blocks", "%ABD21*%%ABD20*%X1D03*%AB*%D20*X10D03*%AB*%D21*X100D03*", "flash D10 111,0", ""},
		{"an open block", "X1D03*%ABD20*%X2D03*", "flash D10 1,0", "open-block"},
		{
			"a repeat goes along Y first", "%SRX2Y2I5J7*%X1D03*%SR*%X9D03*",
			"flash D10 1,0; flash D10 1,7; flash D10 6,0; flash D10 6,7; flash D10 9,0", "",
		},
		{"the end closes a repeat", "%SRX2Y1I5J0*%X1D01*", "stroke D10 0,0 1,0; stroke D10 5,0 6,0", ""},
		{
			"so does a repeat of one", "%SRX2Y1I5J0*%D03*%SRX1Y1I0J0*%X1D03*",
			"flash D10 0,0; flash D10 5,0; flash D10 1,0", "",
		},
	})
}

func TestNumberFormats(t *testing.T) {
	const pen = "%ADD10C,1*%D10*"
	expectDrawings(t, "", []drawing{
		{"inches", "%FSLAX24Y24*MOIN*%" + pen + "X10000Y-5000D03*", "flash D10 25.4,-12.7", ""},
		{"more digits than stated", "%FSLAX12Y12*MOMM*%" + pen + "X12345D03*", "flash D10 123.45,0", ""},
		{"trailing zeros left out", "%FSTAX23Y23*MOMM*%" + pen + "X015Y-2D03*", "flash D10 1.5,-20", "deprecated"},
		{"incremental", "%FSLIX20Y20*MOMM*%" + pen + "X1D03*X1Y2D03*", "flash D10 1,0; flash D10 2,2", "deprecated"},
		{"further fields", "%FSLAN2X21Y21*MOMM*%" + pen + "X15D03*", "flash D10 1.5,0", ""},
		{"G70", "G70*%FSLAX20Y20*%" + pen + "X1D03*", "flash D10 25.4,0", "deprecated"},
		{"G71", "G71*%FSLAX20Y20*%" + pen + "X1D03*", "flash D10 1,0", "deprecated"},
		{"a byte-order mark", "\ufeff" + start + "X1D03*", "flash D10 1,0", ""},
		{"no arc mode", "%FSLAX20Y20*MOMM*%" + pen + "G02*I1D01*", "stroke D10 0,0 cw(1,0) 0,0", "arc-mode"},
	})
}

func TestDeprecatedForms(t *testing.T) {
	const once, twice = "deprecated", "deprecated deprecated"
	expectDrawings(t, start, []drawing{
		{"prefixes", "G54D10*G55X1D03*", "flash D10 1,0", twice},
		{"no D code", "X1D01*X2*X3D03*X4*", "stroke D10 0,0 1,0 2,0; flash D10 3,0; flash D10 4,0", once},
		{"G91 and G90", "G91*X1D03*X1D03*G90*X1D03*", "flash D10 1,0; flash D10 2,0; flash D10 1,0", twice},
		{"a sequence number", "N5X1D03*", "flash D10 1,0", once},
		{"M01 goes on", "M01*X1D03*", "flash D10 1,0", once},
		{"M00 ends", "X1D03*M00*", "flash D10 1,0", once},
		{"one quadrant", "G74*X5D02*G03*X0Y5I5D01*X-5Y0J5D01*", "stroke D10 5,0 ccw(0,0) 0,5 ccw(0,0) -5,0", once},
		{"one quadrant, clockwise", "G74*X5D02*G02*X0Y5J5D01*", "stroke D10 5,0 cw(5,5) 0,5", once},
		{"one quadrant is no circle", "G74*G03*I5D01*", "stroke D10 0,0 0,0", once},
		{"harmless values", "%OFA0B0*%X1D03*", "flash D10 1,0", once},
		{"an offset", "%OFA1.5B2*%X1D03*", "flash D10 2.5,2", once},
		{"a scale", "%SFA2B2*%X1Y2D03*", "flash D10 2,4", once},
		{"a mirror", "%MIA1B0*%G03*X2Y2J2D01*", "stroke D10 0,0 cw(0,2) -2,2", once},
		{"a rotation after an offset", "%IR90*OFA1B0*%X1D03*", "flash D10 {false 90 1} 0,2", twice},
		{"plotter settings", "%ASAYBX*ICAS*%X1D03*", "flash D10 1,0", twice},
	})
	if !parse(t, start+"%IPNEG*%M02*").Inverted || parse(t, start+"%IPPOS*%M02*").Inverted {
		t.Error("IP does not say whether the image is inverted")
	}
}
