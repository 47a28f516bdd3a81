package ipcmap

import (
	"cmp"
	"maps"
	"strconv"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

// This file holds the habits of particular exporters, but for those in conventions.go and prefixes.go.
// docs/ipc2581.md lists them for users.

// exporter is the name and version of the tool that wrote a file.
type exporter string

func exporterOf(history *ipc.HistoryRecord) exporter {
	if history == nil {
		return ""
	}
	if history.FileRevision == nil || history.FileRevision.SoftwarePackage == nil {
		return exporter(history.Software.Value)
	}
	tool := history.FileRevision.SoftwarePackage
	return exporter(cmp.Or(strings.TrimSpace(tool.Name.Value+" "+tool.Revision.Value), history.Software.Value))
}

func (e exporter) is(name string) bool { return strings.Contains(strings.ToLower(string(e)), name) }

// offsetsLast reports that an Xform's offset applies after its rotation and mirror, as Allegro has it.
// The standard says before, and the data cannot tell.
func (e exporter) offsetsLast() bool { return e.is("allegro") }

func (e exporter) isKiCad() bool { return e.is("kicad") }

// writesEveryLayer reports that a file has all its copper whatever its mode. KiCad always says ASSEMBLY.
func (e exporter) writesEveryLayer() bool { return e.isKiCad() }

// mayDrawSlotsAsPads reports that a slot's outline may be that of its pad, as in KiCad 8 and early 9.
// From other writers, a slot as large as its pad is meant.
func (e exporter) mayDrawSlotsAsPads() bool { return e.isKiCad() }

// mayAddOffsetsUnturned reports that the offset of a turned pad may be in its Location unturned.
func (e exporter) mayAddOffsetsUnturned() bool { return e.isKiCad() }

// neverQualifies reports that every source is marked as not qualified, the maker's own too, as by KiCad.
func (e exporter) neverQualifies() bool { return e.isKiCad() }

// drawsCutoutsOnly reports that a Profile is known to lack what the outline layer shows, as KiCad's does.
func (e exporter) drawsCutoutsOnly() bool { return e.isKiCad() }

// sizeIncludesEdge reports that a filled shape is sized with its edge, as KiCad's rectangles are.
func (e exporter) sizeIncludesEdge(feature ipc.Feature) bool {
	_, rounded := feature.(*ipc.RectRound)
	return rounded && e.isKiCad()
}

// allegroOpenPin starts the name of the net that Allegro makes up for each open pin. Not every export gives its class.
const allegroOpenPin = "Unused_"

// Allegro gives a dielectric's properties as attributes of its StackupLayer.
const (
	allegroDielectricConstant = "LAYER_DIELECTRIC_CONSTANT"
	allegroLossTangent        = "LAYER_LOSS_TANGENT"
)

// strokedTextAttribute holds the string that Allegro and KiCad attach to the strokes of a text.
const strokedTextAttribute = "TEXT"

// kicadColorPrefix starts the text of a material's property that is its colour.
const kicadColorPrefix = "Color : "

// kicadEmptyField is what KiCad writes for a field without a value.
const kicadEmptyField = "~"

// netName returns "" for Altium's name for no net.
func netName(name ipc.Optional[string]) string {
	if name.Value == "No Net" {
		return ""
	}
	return name.Value
}

// partNumber drops the library that Altium writes before a colon.
func partNumber(reference string) string {
	library, part, qualified := strings.Cut(reference, ":")
	library = strings.ToLower(library)
	isFile := strings.Contains(library, ".") && strings.HasSuffix(library, "lib")
	isVault := strings.HasPrefix(library, "altium ")
	if qualified && (isFile || isVault) {
		return part
	}
	return reference
}

// isKiCadSpecFor reports whether a Spec is meant by a reference. KiCad defines "F.Cu_1", and refers to "SPEC_F.Cu".
func isKiCadSpecFor(name, reference string) bool {
	layer, prefixed := strings.CutPrefix(reference, "SPEC_")
	counter, sameLayer := strings.CutPrefix(name, layer+"_")
	return prefixed && sameLayer && strings.Trim(counter, "0123456789") == ""
}

// pinPadUsage is the usage of a pad that names a pin. KiCad marks all the sets of a net as vias, its pins too.
func pinPadUsage(ofSet string) string {
	if ofSet == viaUsage || ofSet == "" {
		return "termination"
	}
	return ofSet
}

// spanInName returns the layers in the name of a drill layer of Altium, such as "Drill Guide (Top - Mid 1)".
func spanInName(name string, isCopper func(string) bool) (from, to string, found bool) {
	_, span, _ := strings.Cut(strings.TrimSuffix(name, ")"), " (")
	const dash = " - "
	for i := range len(span) {
		if strings.HasPrefix(span[i:], dash) && isCopper(span[:i]) && isCopper(span[i+len(dash):]) {
			return span[:i], span[i+len(dash):], true
		}
	}
	return "", "", false
}

// footprintNames maps the names of packages to those without the counter that KiCad adds, as in C_0402_17.
// A number counts only if it is small enough for one, and either every package has one or the plain name is there too.
func (e exporter) footprintNames(packages map[string]*ipc.Package) map[string]string {
	if !e.isKiCad() {
		return nil
	}
	plain := map[string]string{}
	counters := 0
	for name := range packages {
		at := strings.LastIndexByte(name, '_')
		if n, err := strconv.Atoi(name[at+1:]); err == nil && at > 0 && name[at+1] != '0' {
			plain[name] = name[:at]
			counters = max(counters, n)
		}
	}
	// The sizes of chips, such as 1206, start here.
	const leastSize = 1000
	if len(plain) == len(packages) && counters < max(leastSize, len(packages)+1) {
		return plain
	}
	maps.DeleteFunc(plain, func(_, stem string) bool { return packages[stem] == nil })
	return plain
}
