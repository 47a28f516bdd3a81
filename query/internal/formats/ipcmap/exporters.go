package ipcmap

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

// This file holds the habits of particular exporters, but for those that fill a file of their own.
// docs/reference/formats/ipc2581.md lists them for users.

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

// version is a major, a minor and a patch number.
type version [3]int

var versionPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(\d+)\.(\d+)\.(\d+)`) })

// isKiCadBetween reports whether the exporter is KiCad, of a version from first to last.
func (e exporter) isKiCadBetween(first, last version) bool {
	match := versionPattern().FindStringSubmatch(string(e))
	if !e.isKiCad() || match == nil {
		return false
	}
	var own version
	for i := range own {
		own[i], _ = strconv.Atoi(match[i+1])
	}
	return slices.Compare(first[:], own[:]) <= 0 && slices.Compare(own[:], last[:]) <= 0
}

// mayOmitMargins reports that mask and paste pads may have the size of their copper, whatever the board's margins.
func (e exporter) mayOmitMargins() bool { return e.isKiCadBetween(version{}, version{10, 0, 3}) }

// opensCoveredPads reports that every surface pad is written on the mask layer, even one that the mask covers.
func (e exporter) opensCoveredPads() bool {
	return e.isKiCadBetween(version{10, 0, 0}, version{math.MaxInt})
}

// mayLeaveRectanglesUnrotated reports that a footprint's drawn rectangle may not turn with it, as in KiCad 10.0.4.
func (e exporter) mayLeaveRectanglesUnrotated() bool {
	return e.isKiCadBetween(version{10, 0, 0}, version{10, 0, 6})
}

// sharesPackages reports that footprints of one shape have one Package, so that only the BOM has their names.
func (e exporter) sharesPackages() bool { return e.isKiCad() }

// drawsNetTies reports that a net tie is only the copper of its footprint, without a NetShort.
func (e exporter) drawsNetTies() bool { return e.isKiCad() }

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
	isVault := strings.HasPrefix(library, "altium ") || library == "vault"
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

// cutCounter returns a name without the counter that KiCad may have added, and whether it has one.
func cutCounter(name string) (stem string, found bool) {
	stem = strings.TrimRight(name, "0123456789")
	if len(stem) == len(name) || name[len(stem)] == '0' {
		return name, false
	}
	if stem, found = strings.CutSuffix(stem, "_"); found && stem != "" {
		return stem, true
	}
	return name, false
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
		stem, hasCounter := cutCounter(name)
		if n, err := strconv.Atoi(strings.TrimPrefix(name, stem+"_")); hasCounter && err == nil {
			plain[name] = stem
			counters = max(counters, n)
		}
	}
	// The sizes of chips, such as 1206, start here.
	const minSize = 1000
	if len(plain) == len(packages) && counters < max(minSize, len(packages)+1) {
		return plain
	}
	maps.DeleteFunc(plain, func(_, stem string) bool { return packages[stem] == nil })
	return plain
}
