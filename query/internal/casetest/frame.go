package casetest

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"text/template"
)

// section is an input of a case file. Its attributes are the words after its name.
type section struct{ attributes, text string }

type sections map[string]section

const usualLayers = `<Layer name="TOP" layerFunction="SIGNAL" side="TOP" polarity="POSITIVE"/>
<Layer name="BOT" layerFunction="SIGNAL" side="BOTTOM" polarity="POSITIVE"/>
<Layer name="DRILL" layerFunction="DRILL" side="ALL"><Span fromLayer="TOP" toLayer="BOT"/></Layer>
`

// frame puts the parts together as a file in millimetres, with one step named b. The section layers replaces
// the usual ones, and the attributes of the section step are the Step's. exporter is a name and a version.
func (s sections) frame() string {
	history := ""
	if tool := strings.TrimSpace(s["exporter"].text); tool != "" {
		name, version, _ := strings.Cut(tool, " ")
		history = fmt.Sprintf(`<HistoryRecord><FileRevision><SoftwarePackage name=%q revision=%q/>`, name, version) +
			"</FileRevision></HistoryRecord>"
	}
	return strings.Join([]string{
		`<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581">`,
		"<Content>" + s["content"].text + "</Content>",
		history + s["bom"].text,
		`<Ecad name="e"><CadHeader units="MILLIMETER">` + s["header"].text + "</CadHeader><CadData>",
		cmp.Or(s["layers"].text, usualLayers) + s["cad"].text,
		`<Step name="b" ` + s["step"].attributes + ">" + s["step"].text + "</Step></CadData></Ecad>",
		s["avl"].text + "</IPC-2581>",
	}, "\n")
}

// write puts the inputs in a new folder, with their shorthands written out.
func (s sections) write(t *testing.T) (folder string) {
	files := map[string]string{}
	for name, section := range s {
		if strings.ContainsAny(name, "./") {
			files[name] = section.text
		} else if name != flagsSection {
			files["board.xml"] = s.frame()
		}
	}
	folder = t.TempDir()
	for name, text := range files {
		var expanded strings.Builder
		parsed, err := template.New(name).Funcs(shorthands).Parse(text)
		if err == nil {
			err = parsed.Execute(&expanded, nil)
		}
		if err == nil {
			err = os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o755)
		}
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, name), []byte(expanded.String()), 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// shorthands are the calls, such as {{box 0 0 4 2}}, that stand for common pieces of the formats.
var shorthands = template.FuncMap{
	"box":     box,
	"polygon": polygon,
	"pour":    pour,
	"track":   track,
	"hole":    hole,
	"pad":     pad,
	"gerber":  gerber,
	"flashes": flashes,
	"loop":    loop,
	"drills":  drills,
	"matrix":  matrix,
	"contour": contour,
	"surface": surface,
	"lines":   lines,
}

// box is the steps of a rectangle between two corners.
func box(x1, y1, x2, y2 float64) string {
	const step = `<PolyStepSegment x="%g" y="%g"/>`
	return fmt.Sprintf(`<PolyBegin x="%g" y="%g"/>`+step+step+step+step, x1, y1, x2, y1, x2, y2, x1, y2, x1, y1)
}

// polygon is a rectangular Polygon.
func polygon(x1, y1, x2, y2 float64) string { return "<Polygon>" + box(x1, y1, x2, y2) + "</Polygon>" }

// pour is a Set with a filled rectangle.
func pour(net string, x1, y1, x2, y2 float64) string {
	return fmt.Sprintf(`<Set net=%q><Features><Contour>%s</Contour></Features></Set>`, net, polygon(x1, y1, x2, y2))
}

// track is a Set with one straight line.
func track(net string, x1, y1, x2, y2, width float64) string {
	const set = `<Set net=%q><Features><Line startX="%g" startY="%g" endX="%g" endY="%g">` +
		`<LineDesc lineEnd="ROUND" lineWidth="%g"/></Line></Features></Set>`
	return fmt.Sprintf(set, net, x1, y1, x2, y2, width)
}

// hole is a Set with one round hole.
func hole(plating string, x, y, diameter float64) string {
	return fmt.Sprintf(`<Set><Hole platingStatus=%q x="%g" y="%g" diameter="%g"/></Set>`, plating, x, y, diameter)
}

// pad is a Set with one round pad. Its pin is written as U1.2, or is empty for a via.
func pad(net, pin string, x, y, diameter float64) string {
	usage, ref := "VIA", ""
	if refdes, number, named := strings.Cut(pin, "."); named {
		usage = "TERMINATION"
		ref = fmt.Sprintf(`<PinRef componentRef=%q pin=%q/>`, refdes, number)
	}
	const set = `<Set net=%q padUsage=%q><Pad><Location x="%g" y="%g"/><Circle diameter="%g"/>%s</Pad></Set>`
	return fmt.Sprintf(set, net, usage, x, y, diameter, ref)
}
