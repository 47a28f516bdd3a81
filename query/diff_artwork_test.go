package query

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// coated opens a board of 20 x 10 mm with one track, and with some artwork on one more layer on its top.
func coated(t *testing.T, name, function, polarity, sets string) *DB {
	t.Helper()
	const layer = `<Layer name="%s" layerFunction="%s" side="TOP" polarity="%s"/>`
	step := "<Profile><Polygon>" + box(0, 0, 20, 10) + "</Polygon></Profile>" + onLayer("TOP", line("A", 2, 2, 9, 2, 1))
	if sets != "" {
		step += onLayer(name, sets)
	}
	return openText(t, ipcFile{cad: fmt.Sprintf(layer, name, function, polarity), step: step}.String())
}

// strip is an area from one x to another, and from y = 0 to 10.
func strip(polarity string, from, to float64) string {
	return `<Set polarity="` + polarity + `"><Features><Contour><Polygon>` + box(from, 0, to, 10) +
		"</Polygon></Contour></Features></Set>"
}

func compared(t *testing.T, before, after *DB, options DiffOptions) (changes, notes string) {
	t.Helper()
	options.Tolerance = 0.01
	found, remarks, err := Diff(t.Context(), before, after, options)
	if err != nil {
		t.Fatal(err)
	}
	var list []string
	for _, c := range found {
		list = append(list, c.Kind+" "+c.Change+" "+c.Item+" "+c.Old+c.New)
	}
	return strings.Join(list, "; "), strings.Join(remarks, "\n")
}

func TestDiffOfArtworkComparesFinalImages(t *testing.T) {
	const positive, negative = "POSITIVE", "NEGATIVE"
	paint := strip(positive, 0, 4)
	erase := strip(negative, 3, 5)
	text := func(words string) string {
		return `<Set><Features><Location x="1" y="1"/><Text textString="` + words + `" fontSize="1">` +
			`<BoundingBox lowerLeftX="0" lowerLeftY="0" upperRightX="3" upperRightY="1"/></Text></Features></Set>`
	}
	for _, c := range []struct{ function, before, polarity, after, want string }{
		{"SOLDERPASTE", paint, positive, strip(positive, 0, 1) + strip(positive, 1, 4), ""},
		{"SOLDERPASTE", paint, positive, erase + paint, ""},
		{"SOLDERPASTE", paint, positive, paint + erase, "paste removed NEW 10.000 mm² at (3.5, 5)"},
		{"GLUE", paint, negative, strip(positive, 4, 20), ""},
		{
			"GLUE", paint, negative, strip(positive, 4, 20) + strip(negative, 19, 20),
			"glue added NEW 10.000 mm² at (19.5, 5)",
		},
		{"SOLDERMASK", paint, negative, paint, ""},
		{"SOLDERMASK", paint, positive, strip(positive, 0, 5), "mask added NEW openings of 10.000 mm² at (4.5, 5)"},
		{"STIFFENER", paint, positive, strip(positive, 0, 5), "other added NEW 10.000 mm² at (4.5, 5)"},
		{
			"LEGEND", paint, positive, "",
			"layer removed OLD top legend artwork; legend removed OLD 40.000 mm² at (2, 5)",
		},
		{"LEGEND", text("A"), positive, text("A"), ""},
		{
			"LEGEND", text("A"), positive, text("B"),
			`legend removed NEW text "A" at (1, 1), 1 mm high; legend added NEW text "B" at (1, 1), 1 mm high`,
		},
		{"DOCUMENT", paint, positive, strip(positive, 0, 5), ""},
	} {
		before := coated(t, "OLD", c.function, positive, c.before)
		after := coated(t, "NEW", c.function, c.polarity, c.after)
		changes, notes := compared(t, before, after, DiffOptions{Artwork: true})
		if changes != c.want || strings.Contains(notes, "not compared") != (c.function == "DOCUMENT") {
			t.Errorf("%s\n got %s\nwant %s\n%s", c.function, changes, c.want, notes)
		}
	}
}

func TestDiffSaysWhichArtworkItDidNotCompare(t *testing.T) {
	before := coated(t, "M", "SOLDERMASK", "POSITIVE", strip("POSITIVE", 0, 4))
	after := coated(t, "M", "SOLDERMASK", "POSITIVE", strip("POSITIVE", 0, 5))
	const unseen = "not compared without --artwork: what is drawn on the layers of "
	if changes, notes := compared(t, before, after, DiffOptions{}); changes != "" || notes != unseen+"copper, mask" {
		t.Errorf("got %s\n%s", changes, notes)
	}
	changes, notes := compared(t, before, after, DiffOptions{Copper: true})
	if changes != "" || notes != unseen+"mask" {
		t.Errorf("with Copper, got %s\n%s", changes, notes)
	}
	var picture strings.Builder
	compared(t, before, after, DiffOptions{Artwork: true, Picture: &picture})
	if svg := picture.String(); !strings.Contains(svg, ">M<") || strings.Contains(svg, ">TOP<") {
		t.Errorf("the picture is %s", svg)
	}
}

func TestDiffReportsALayerThatIsGoneWithoutBeingAsked(t *testing.T) {
	original := read(t, example(t, ".xml"))
	for layer, role := range map[string]string{"MASK_TOP": "top mask", "GND": "copper", "SILK_TOP": "top legend"} {
		artwork := regexp.MustCompile(`(?s)<LayerFeature layerRef="` + layer + `">.*?</LayerFeature>`)
		emptied := write(t, "new.xml", artwork.ReplaceAllString(original, ""))
		if got, _ := diffOf(t, example(t, ".xml"), emptied); got != "layer removed "+layer+" "+role+" artwork" {
			t.Errorf("without %s, got %s", layer, got)
		}
		if got, _ := diffOf(t, emptied, example(t, ".xml")); got != "layer added "+layer+" "+role+" artwork" {
			t.Errorf("with %s, got %s", layer, got)
		}
	}
	drawing := write(t, "new.xml", edited(t, original, `"SILKSCREEN"`, `"DOCUMENT"`))
	got, _ := diffOf(t, example(t, ".xml"), drawing)
	if got != "layer removed SILK_TOP top legend artwork only a drawing" {
		t.Errorf("as a drawing, got %s", got)
	}
	// Another format only carries less.
	if changes, notes := diffOf(t, example(t, ".xml"), example(t, ".emn")); changes != "" ||
		!strings.Contains(notes, "MASK_TOP") {
		t.Errorf("got %s\n%s", changes, notes)
	}
}

func TestChangesAreCountedByKind(t *testing.T) {
	moved := Change{Board: "b", Kind: "hole", Change: "moved"}
	got := CountChanges([]Change{moved, {Board: "b", Kind: "hole", Change: "added"}, moved})
	if want := []ChangeCount{{"b", "hole", "moved", 2}, {"b", "hole", "added", 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestDiffComparesTheFootprintAndNotThePackage(t *testing.T) {
	before := loadStore(t, example(t, ".xml"))
	after := loadStore(t, example(t, ".xml"))
	tamper(t, after, "UPDATE components SET package = package || '_7'")
	if got, _ := diffOf(t, before, after); got != "" {
		t.Errorf("with renumbered packages, got %s", got)
	}
	tamper(t, after, "UPDATE components SET footprint = '0805' WHERE refdes = 'R9'")
	if got, _ := diffOf(t, before, after); got != "component changed R9 footprint 0603 footprint 0805" {
		t.Errorf("got %s", got)
	}
}
