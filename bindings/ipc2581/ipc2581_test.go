package ipc2581

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

func inStep(body string) string {
	return `<IPC-2581 revision="C"><Ecad><CadData><Step name="s">` + body + `</Step></CadData></Ecad></IPC-2581>`
}

func decodeText(t *testing.T, text string) (*IPC2581, *Decoder) {
	t.Helper()
	decoder := NewDecoder(strings.NewReader(text))
	document, err := decoder.Decode()
	if err != nil {
		t.Fatal(err)
	}
	return document, decoder
}

func TestAbsentIsNotZero(t *testing.T) {
	document, _ := decodeText(t,
		inStep(`<Component refDes="" height="0"></Component><LayerFeature><Set><Hole/></Set></LayerFeature>`))
	c := document.Ecad.CadData.Step[0].Component[0]
	if c.RefDes != Some("") || c.Height != Some(0.0) || c.Weight.Present || c.Location != nil {
		t.Errorf("got %+v", c)
	}
	if shape := document.Ecad.CadData.Step[0].LayerFeature[0].Set[0].Hole[0].Type; shape.Present ||
		shape.Value != HoleShapeCircle {
		t.Errorf("a hole's absent type is %+v, want the default", shape)
	}
}

func TestGroupsKeepDocumentOrder(t *testing.T) {
	document, _ := decodeText(t,
		inStep(`<Profile><Polygon><PolyBegin/><PolyStepCurve/><PolyStepSegment/><PolyStepCurve/></Polygon></Profile>`))
	var names []string
	for _, step := range document.Ecad.CadData.Step[0].Profile.Polygon.PolyStep {
		names = append(names, step.ElementName())
	}
	if !slices.Equal(names, []string{"PolyStepCurve", "PolyStepSegment", "PolyStepCurve"}) {
		t.Error(names)
	}
}

const odd = `<v:Note xmlns:v="urn:v" level="2">a <b>bold</b> claim</v:Note><!-- why -->
<Component refDes="R&amp;1" vendorCode="7" MOUNTTYPE="smt" weight="">` +
	`<Location x="1" y="2"/><Xform mirror="TRUE"/><Xform/></Component><Datum x="0" y="0"/>`

func TestKeepsAndReportsWhatItDoesNotKnow(t *testing.T) {
	document, decoder := decodeText(t, inStep(odd))
	step := document.Ecad.CadData.Step[0]
	if c := step.Component[0]; step.Unknown.Content[0].Name != "v:Note" ||
		c.Unknown.Attrs[0] != (Attr{"vendorCode", "7"}) ||
		c.MountType.Value != MountSmt ||
		!c.Xform.Mirror.Value {
		t.Errorf("got %+v and %+v", step.Unknown, c)
	}
	codes := []string{"unknown-element", "unknown-attribute", "letter-case", "empty-value", "repeated-element"}
	for _, code := range codes {
		if !slices.ContainsFunc(decoder.Departures(), func(d Departure) bool { return d.Code == code }) {
			t.Errorf("%s is not reported", code)
		}
	}
}

func TestHandsOverOneLayerFeatureAtATime(t *testing.T) {
	decoder := NewDecoder(strings.NewReader(inStep(`<LayerFeature layerRef="A"/><LayerFeature layerRef="B"/>`)))
	got := ""
	decoder.OnLayerFeature = func(_ *IPC2581, step *Step, feature *LayerFeature) error {
		got += step.Name.Value + feature.LayerRef.Value
		return nil
	}
	document, err := decoder.Decode()
	if err != nil || got != "sAsB" || document.Ecad.CadData.Step[0].LayerFeature != nil {
		t.Errorf("got %q (%v)", got, err)
	}
}

func TestHandsOverALongLayerInParts(t *testing.T) {
	const sets = 3*setsPerPart + 1
	text, want := "", ""
	for n := range sets {
		// Only some have a pad, so one that is left in reused memory would show.
		text += fmt.Sprintf(`<Set net="%d">%s</Set>`, n, strings.Repeat("<Pad/>", n%3))
		want += fmt.Sprint("A", n, n%3)
	}
	decoder := NewDecoder(strings.NewReader(inStep(`<LayerFeature layerRef="A">` + text + `</LayerFeature>`)))
	got := ""
	parts := 0
	decoder.OnLayerPart = func(_ *IPC2581, _ *Step, part *LayerFeature, done func()) error {
		for _, set := range part.Set {
			got += fmt.Sprint(part.LayerRef.Value, set.Net.Value, " ", len(set.Pad))
		}
		parts++
		done()
		return nil
	}
	if _, err := decoder.Decode(); err != nil || got != want || parts != 4 {
		t.Errorf("%d parts (%v): %.100s", parts, err, got)
	}
}

const netsAndArtwork = `<PhyNetGroup><PhyNet name="A"><PhyNetPoint x="1"/></PhyNet><PhyNet name="B"/></PhyNetGroup>` +
	`<LayerFeature><Set><Pad><Location x="1,5"/></Pad></Set></LayerFeature><Component refDes="R1"/>`

func TestPhyNetsAreHandedOver(t *testing.T) {
	decoder := NewDecoder(strings.NewReader(inStep(netsAndArtwork)))
	got := ""
	var owner *Step
	decoder.OnPhyNet = func(_ *IPC2581, step *Step, net *PhyNet, done func()) error {
		got += fmt.Sprint(net.Name.Value, len(net.PhyNetPoint))
		owner = step
		done()
		return nil
	}
	document, err := decoder.Decode()
	if err != nil || got != "A1B0" || owner != document.Ecad.CadData.Step[0] || owner.PhyNetGroup[0].PhyNet != nil {
		t.Error(got, err)
	}
}

func TestSkipArtworkKeepsTheRestAndReadsNumbers(t *testing.T) {
	skip := func(body string) (*IPC2581, error) {
		decoder := NewDecoder(strings.NewReader(inStep(body)))
		decoder.SkipArtwork = true
		return decoder.Decode()
	}
	document, err := skip(netsAndArtwork)
	if err != nil {
		t.Fatal(err)
	}
	if step := document.Ecad.CadData.Step[0]; len(step.Component) != 1 || step.LayerFeature != nil ||
		step.PhyNetGroup != nil {
		t.Errorf("%+v", step)
	}
	_, err = skip(strings.Replace(netsAndArtwork, "1,5", "wide", 1))
	if err == nil || !strings.Contains(err.Error(), "Location@x") {
		t.Error(err)
	}
}

// census counts elements and attributes, independently of the decoder.
func census(t *testing.T, data []byte) [2]int {
	t.Helper()
	found := corpus.CountXML(t, data)
	elements := 0
	for _, count := range found.Elements {
		elements += count
	}
	return [2]int{elements, found.Attributes}
}

// sameTree is reflect.DeepEqual without its search for cycles, which is slow on millions of pointers.
func sameTree(a, b reflect.Value) bool {
	if !a.IsValid() || !b.IsValid() {
		return a.IsValid() == b.IsValid()
	}
	if a.Type() != b.Type() {
		return false
	}
	var member func(reflect.Value, int) reflect.Value
	var count int
	switch a.Kind() {
	case reflect.Interface, reflect.Pointer:
		return sameTree(a.Elem(), b.Elem())
	case reflect.Struct:
		member = reflect.Value.Field
		count = a.NumField()
	case reflect.Slice:
		if a.Len() != b.Len() {
			return false
		}
		member = reflect.Value.Index
		count = a.Len()
	default:
		return a.Equal(b)
	}
	for i := range count {
		if !sameTree(member(a, i), member(b, i)) {
			return false
		}
	}
	return true
}

func TestSameTreeSeesEachKindOfDifference(t *testing.T) {
	const body = `<Profile><Polygon><PolyStepCurve x="1"/></Polygon></Profile>`
	first, _ := decodeText(t, inStep(body))
	for _, other := range []string{
		"", "<Profile><Polygon/></Profile>", strings.Replace(body, "Curve", "Segment", 1),
		strings.Replace(body, "1", "2", 1),
	} {
		if second, _ := decodeText(t, inStep(other)); sameTree(reflect.ValueOf(first), reflect.ValueOf(second)) {
			t.Errorf("%q is taken for the same", other)
		}
	}
}

func roundTrip(t *testing.T, data []byte) {
	t.Helper()
	first, _ := decodeText(t, string(data))
	var encoded bytes.Buffer
	if err := Encode(&encoded, first); err != nil {
		t.Fatal(err)
	}
	second, _ := decodeText(t, encoded.String())
	for _, document := range []*IPC2581{first, second} {
		Walk(document, func(e Element) { e.node().line = 0 })
	}
	if !sameTree(reflect.ValueOf(first), reflect.ValueOf(second)) {
		t.Error("the document differs after encoding")
	}
	before, after := census(t, data), census(t, encoded.Bytes())
	if before != after {
		t.Errorf("elements and attributes: %v before, %v after", before, after)
	}
}

func TestRoundTrip(t *testing.T) {
	roundTrip(t, []byte(inStep(odd)))
	roundTrip(t, corpus.Read(t, corpus.Example(t, ".xml")))
}

func TestRoundTripOfTheCorpus(t *testing.T) {
	for _, file := range corpus.IPC2581(t) {
		t.Run(corpus.Label(file), func(t *testing.T) {
			t.Parallel()
			roundTrip(t, corpus.Read(t, file))
		})
	}
}
