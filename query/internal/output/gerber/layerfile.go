package gerber

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// nanometres is the count of a file's units in a millimetre.
const nanometres = 1e6

// layerFile writes one Gerber file.
type layerFile struct {
	File
	// origin has the attributes that every file of its set starts with.
	origin   []string
	part     string
	isCopper bool
	apertures
	body []byte

	// These are the state that the commands so far have left.
	aperture  int
	turn      model.Maybe[geom.Turn]
	erasing   bool
	repeating bool
	at        model.Maybe[geom.Point]
	labels    string
}

func (s *Set) newFile(function, polarity string) *layerFile {
	f := &layerFile{File: File{function: function, polarity: polarity}, part: "Single"}
	f.style = s.options.Style
	f.origin = s.origin()
	if s.isPanel() {
		f.part = "Array"
	} else if s.row.Kind == model.Coupon {
		f.part = "Coupon"
	}
	return f
}

func (f *layerFile) isEmpty() bool { return len(f.body) == 0 }

func (f *layerFile) put(parts ...string) {
	for _, part := range parts {
		f.body = append(f.body, part...)
	}
}

func (f *layerFile) finish(name fileName) File {
	if len(f.definitions) == 0 {
		// Some readers take a file without an aperture for one of an older format.
		f.use(f.circle(1, ""))
		f.move(geom.Point{})
	}
	var head strings.Builder
	for _, attribute := range slices.Concat(f.origin, []string{
		"SameCoordinates", "Part," + f.part, "FileFunction," + f.function, "FilePolarity," + f.polarity,
	}) {
		head.WriteString(f.style.attribute("TF." + attribute))
	}
	head.WriteString("%FSLAX46Y46*%\n%MOMM*%\n%LPD*%\nG75*\nG01*\n")
	f.Name = f.style.choose(name)
	f.Data = slices.Concat([]byte(head.String()), f.definitions, f.body, []byte("M02*\n"))
	return f.File
}

// escape makes a name fit for a field of an attribute.
func escape(name string) string {
	var out strings.Builder
	for _, c := range name {
		switch {
		case c > math.MaxUint16:
			fmt.Fprintf(&out, `\U%08X`, c)
		case c < ' ' || c > '~' || strings.ContainsRune(`%*,\`, c):
			fmt.Fprintf(&out, `\u%04X`, c)
		default:
			out.WriteRune(c)
		}
	}
	return out.String()
}

func decimal(length float64) string { return strconv.FormatFloat(geom.Round(length)+0, 'f', -1, 64) }

// label gives the objects from here on the net, the pin and the component of one.
func (f *layerFile) label(o object) {
	labels := ""
	if f.isCopper && !o.erases && (o.net != "" || o.IsPin()) {
		// A pin on no net has the name that the format keeps for that.
		labels = f.style.attribute("TO.N," + cmp.Or(escape(o.net), "N/C"))
	}
	if f.isCopper && !o.erases && o.IsPin() {
		labels += f.style.attribute("TO.P," + escape(o.Refdes) + "," + escape(o.Pin))
	}
	if o.Refdes != "" {
		labels += f.style.attribute("TO.C," + escape(o.Refdes))
	}
	if labels == f.labels {
		return
	}
	if f.labels != "" {
		f.put(f.style.attribute("TD"))
	}
	f.put(labels)
	f.labels = labels
}

func (f *layerFile) add(o object) {
	if artwork.IsHairline(o.shape) {
		return
	}
	if o.erases != f.erasing {
		f.erasing = o.erases
		if o.erases {
			f.put("%LPC*%\n")
		} else {
			f.put("%LPD*%\n")
		}
	}
	if !f.isCopper && o.function != "Profile" || o.erases {
		o.function = ""
	}
	f.label(o)
	if o.flash.Present {
		if aperture, at, fits := f.forPad(o); fits {
			f.flash(aperture, at)
			return
		}
	}
	for _, part := range o.shape {
		switch {
		case part.Filled:
			f.region(part, o.function)
		case part.Width == 0:
		case part.IsDisc():
			f.flash(f.circle(part.Width, o.function), part.Paths[0][0].Point)
		default:
			f.use(f.circle(part.Width, o.function))
			f.trace(part.Paths[0])
		}
	}
}

func (f *layerFile) use(aperture int) {
	if aperture != f.aperture {
		f.aperture = aperture
		f.put("D", strconv.Itoa(aperture), "*\n")
	}
}

func (f *layerFile) coordinates(first, second byte, p geom.Point) {
	f.body = strconv.AppendInt(append(f.body, first), int64(math.Round(p.X*nanometres)), 10)
	f.body = strconv.AppendInt(append(f.body, second), int64(math.Round(p.Y*nanometres)), 10)
}

func (f *layerFile) goTo(p geom.Point, command string) {
	f.coordinates('X', 'Y', p)
	f.put(command)
	f.at = model.Some(p.Rounded())
}

func (f *layerFile) move(p geom.Point) { f.goTo(p, "D02*\n") }

func (f *layerFile) flash(aperture int, at geom.Point) {
	f.use(aperture)
	f.goTo(at, "D03*\n")
}

// restart writes a command after which readers disagree on the current point and the mode of drawing.
func (f *layerFile) restart(command string) {
	f.put(command)
	f.at.Present = false
	f.turn.Present = false
}

func (f *layerFile) region(part geom.ShapePart, function string) {
	if function != "" {
		f.put(f.style.attribute("TA.AperFunction," + function))
	}
	f.restart("G36*\n")
	f.trace(part.Keyholed())
	f.restart("G37*\n")
	if function != "" {
		f.put(f.style.attribute("TD.AperFunction"))
	}
}

func (f *layerFile) trace(path geom.Path) {
	if !f.at.Is(path[0].Rounded()) {
		f.move(path[0].Point)
	}
	for i := 1; i < len(path); i++ {
		edge := geom.Path{{Point: path[i-1].Point}, path[i]}
		// Readers round, and may then take an arc that nearly closes for one that has barely begun.
		if path[i].Turn != geom.Straight && edge.Length() > math.Pi*edge[0].Distance(path[i].Center)*3/2 {
			edge = edge.Quartered()
		}
		for _, v := range edge[1:] {
			f.edge(v)
		}
	}
}

func (f *layerFile) edge(to geom.Vertex) {
	// For the same reason, a very short arc is a line.
	const shortestArc = 0.002
	from := f.at.Value
	if from.Distance(to.Point) < shortestArc {
		to.Turn = geom.Straight
	}
	if !f.turn.Is(to.Turn) {
		f.turn = model.Some(to.Turn)
		f.put([]string{"G02*\n", "G01*\n", "G03*\n"}[to.Turn-geom.Clockwise])
	}
	f.goTo(to.Point, "")
	if to.Turn != geom.Straight {
		f.coordinates('I', 'J', to.Center.Sub(from))
	}
	f.put("D01*\n")
}

// repeat starts a block that is copied over a grid.
func (f *layerFile) repeat(g grid) {
	f.restart(fmt.Sprintf("%%SRX%dY%dI%sJ%s*%%\n", g.columns, g.rows, decimal(g.step.X), decimal(g.step.Y)))
	f.repeating = true
}

func (f *layerFile) endRepeat() {
	if f.repeating {
		f.restart("%SR*%\n")
		f.repeating = false
	}
}
