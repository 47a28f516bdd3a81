package gerber

import "github.com/boardql/boardql/internal/diagnostic"

const family diagnostic.Family = "Gerber"

var (
	missingEnd = family.Alteration("cut-short",
		"the file does not end with M02, so it may be cut short; copy or export it again")
	afterEnd       = family.Alteration("after-end", "commands follow M02, and are not read")
	unknownCommand = family.Alteration("unknown-command", "the command {command} is not known, and is left out")
	openContour    = family.Warning("open-contour", "a region's contour is not closed; a straight edge closes it")
	unevenArc      = family.Alteration("uneven-arc",
		"the two ends of an arc are at different distances from its centre")
	guessedArcMode = family.Warning("arc-mode",
		"an arc comes before any G74 or G75, and is read as a multi-quadrant arc")
	noAperture = family.Alteration("no-aperture",
		"an object is drawn with an aperture that is not defined, and is left out")
	redefinedAperture = family.Info("redefined-aperture",
		"an aperture is defined again; the later one holds from there")
	openBlock         = family.Alteration("open-block", "a block aperture is never closed, and is left out")
	deprecated        = family.Info("deprecated", "{form} is deprecated")
	unendedComment    = family.Info("unended-comment", "a comment ends with its line, and not with *")
	decimalCoordinate = family.Info("decimal-coordinate", "a coordinate has a decimal point, and is read as written")
)
