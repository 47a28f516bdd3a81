package query

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/color"
	"image/png"
	"io"
	"strings"
	"testing"
)

// picture returns the colour at a place on a board that spans 0 to 20 mm both ways.
func picture(t *testing.T, db *DB, options RenderOptions) func(x, y float64) color.Color {
	t.Helper()
	var out bytes.Buffer
	options.PNG = true
	options.Size = 400
	if _, err := db.Render(t.Context(), &out, options); err != nil {
		t.Fatal(err)
	}
	image, err := png.Decode(&out)
	if err != nil {
		t.Fatal(err)
	}
	return func(x, y float64) color.Color { return image.At(int(200+(x-10)*19), int(200-(y-10)*19)) }
}

func TestPicturesShowPolarityHolesSidesAndHighlights(t *testing.T) {
	pour := func(polarity string, low, high float64) string {
		return `<Set net="N" polarity="` + polarity + `"><Features><Contour><Polygon>` + box(
			low,
			low,
			high,
			high,
		) + `</Polygon></Contour></Features></Set>`
	}
	db := openText(t, ipcFile{step: "<Profile><Polygon>" + box(0, 0, 20, 20) + "</Polygon></Profile>" +
		onLayer(
			"TOP",
			pour("POSITIVE", 1, 11)+pour("NEGATIVE", 3, 9)+pour("POSITIVE", 5, 7),
		) + onLayer("DRILL", hole("NONPLATED", 16, 16, 3))}.String())
	top := picture(t, db, RenderOptions{})
	copper := top(2, 2)
	bare := top(16, 4)
	outside := top(-0.4, -0.4)
	if copper == bare || bare == outside || top(4, 4) != bare || top(6, 6) != copper || top(16, 16) != outside {
		t.Error("the top view is wrong")
	}
	if bottom := picture(t, db, RenderOptions{Bottom: true}); bottom(4, 16) != outside || bottom(18, 2) != bare {
		t.Error("the bottom view is not mirrored, or shows the top's copper")
	}
	marked := picture(t, db, RenderOptions{Highlight: "SELECT st_makebox(14, 2, 18, 6)"})
	if marked(16, 4) == marked(13, 12) {
		t.Error("the highlight does not show")
	}
}

func TestTextStaysTextInSVG(t *testing.T) {
	const attack = `</text><script>alert(1)</script>`
	var out bytes.Buffer
	_, err := openText(t, edited(t, read(t, example(t, ".emn")), "LED DRIVER A", attack)).Render(t.Context(), &out,
		RenderOptions{})
	if err != nil {
		t.Fatal(err)
	}
	text := ""
	for decoder := xml.NewDecoder(&out); ; {
		token, err := decoder.Token()
		if data, is := token.(xml.CharData); is {
			text += string(data)
		} else if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
	}
	if !strings.Contains(text, attack) {
		t.Errorf("the picture's text is %q", text)
	}
}

func TestOnlyFlexZonesAreTinted(t *testing.T) {
	zone := func(stackup string, left, right float64) string {
		return `<StackupZone name="z` + stackup + `" stackupRef="` + stackup + `"><Profile><Polygon>` +
			box(left, 0, right, 20) + `</Polygon></Profile></StackupZone>`
	}
	file := ipcFile{
		cad: `<Stackup name="rigid"/><Stackup name="flex"/>`,
		step: "<Profile><Polygon>" + box(0, 0, 20, 20) + "</Polygon></Profile>" + zone("rigid", 0, 6) +
			zone("flex", 6, 12),
	}
	at := picture(t, openText(t, file.String()), RenderOptions{})
	plain := at(16, 10)
	if at(3, 10) != plain || at(9, 10) == plain {
		t.Errorf("rigid is %v, flex %v, and the rest %v", at(3, 10), at(9, 10), plain)
	}
}
