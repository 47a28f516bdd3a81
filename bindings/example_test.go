package bindings_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"testing/fstest"

	"github.com/boardql/boardql/bindings/d350"
	"github.com/boardql/boardql/bindings/excellon"
	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/bindings/kicad"
	"github.com/boardql/boardql/bindings/odb"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func Example_decode() {
	file := must(os.Open("../examples/led-driver.xml"))
	defer file.Close()
	document := must(ipc2581.Decode(file))

	step := document.Ecad.CadData.Step[0]
	first := step.Component[0]
	fmt.Println(len(step.Component), "components")
	fmt.Println(first.RefDes.Value, "at", first.Location.X.Value, first.Location.Y.Value)
	fmt.Println("has a height:", first.Height.Present)
	// Output:
	// 32 components
	// U1 at 35 18
	// has a height: false
}

func Example_walk() {
	file := must(os.Open("../examples/led-driver.xml"))
	defer file.Close()

	holes := map[float64]int{}
	ipc2581.Walk(must(ipc2581.Decode(file)), func(element ipc2581.Element) {
		if hole, is := element.(*ipc2581.Hole); is {
			holes[hole.Diameter.Value]++
		}
	})
	fmt.Println(holes)
	// Output: map[0.3:38 1:6 3.2:4]
}

func Example_edit() {
	original := must(os.ReadFile("../examples/led-driver.xml"))
	source := must(ipc2581.NewDecoder(bytes.NewReader(original)).DecodeSource())

	u1 := source.Document.Ecad.CadData.Step[0].Component[0]
	u1.Height.Set(1.75)
	u1.Part.Clear()

	var edited bytes.Buffer
	if err := source.Encode(&edited); err != nil {
		log.Print(err)
	}
	before := strings.Split(string(original), "\n")
	for i, line := range strings.Split(edited.String(), "\n") {
		if line != before[i] {
			fmt.Printf("line %d: %.88s\n", i+1, strings.TrimSpace(line))
		}
	}
	// Output:
	// line 200: <Component refDes="U1" packageRef="SOIC16" layerRef="TOP" mountType="SMT" height="1.75">
}

func Example_create() {
	document := &ipc2581.IPC2581{Revision: ipc2581.Some("C")}
	document.Bom = append(document.Bom, &ipc2581.Bom{Name: ipc2581.Some("Nuts & bolts")})
	if err := ipc2581.Encode(os.Stdout, document); err != nil {
		log.Print(err)
	}
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581">
	//   <Bom name="Nuts &amp; bolts"/>
	// </IPC-2581>
}

func Example_stream() {
	file := must(os.Open("../examples/led-driver.xml"))
	defer file.Close()

	pads := map[string]int{}
	decoder := ipc2581.NewDecoder(file)
	decoder.OnLayerFeature = func(_ *ipc2581.IPC2581, _ *ipc2581.Step, layer *ipc2581.LayerFeature) error {
		for _, set := range layer.Set {
			pads[layer.LayerRef.Value] += len(set.Pad)
		}
		return nil
	}
	must(decoder.Decode())
	fmt.Println(pads["TOP"], pads["BOTTOM"])
	// Output: 98 68
}

func Example_idf() {
	file := must(os.Open("../examples/led-driver.emn"))
	defer file.Close()
	board := must(idf.Parse(file, ""))

	first := board.Placements[0]
	fmt.Println(len(board.Holes), "holes;", first.Refdes, "at", first.X, first.Y, board.Unit)
	// Output: 48 holes; U1 at 35 18 MM
}

func Example_d350() {
	const washer = `P  JOB   WASHER
P  UNITS CUST 0
P  DIM   B
311D0600L01S   GNDH0300P1G0   X+01000Y+00500
999
`
	document := must(d350.Parse(strings.NewReader(washer), d350.Options{}))
	for _, module := range document.Jobs[0].Modules {
		for _, feature := range module.Features {
			if point, is := feature.(*d350.Point); is {
				fmt.Printf("%s at %v, drilled %.3f mm\n", point.Signal, point.At, point.Hole.Diameter)
			}
		}
	}
	// Output: GND at {25.4 12.7}, drilled 0.762 mm
}

func Example_d356() {
	file := must(os.Open("../examples/led-driver.356"))
	defer file.Close()

	for _, point := range must(d350.Parse(file, d350.Options{})).Netlist.Images[0].Points {
		if point.Net == "CLK" && !point.Via {
			fmt.Println(point.Refdes, point.Pin)
		}
	}
	// Output:
	// U1 4
	// J1 3
}

func Example_gerber() {
	file := must(os.Open("../examples/gerber/led-driver-Copper_L1_Top.gbr"))
	defer file.Close()
	layer := must(gerber.Parse(context.Background(), file, gerber.Options{}))

	for object := range layer.Flattened() {
		if object.Kind == gerber.Flash && object.Attributes.First(".P") == "R1" {
			fmt.Printf("%s at %.1f\n", object.Attributes.First(".N"), object.Path[0].Point)
		}
	}
	// Output:
	// OUT1 at {14.0 30.2}
	// LED1 at {14.0 31.8}
}

func Example_excellon() {
	const drills = "M48\nMETRIC\nT1C0.8\n%\nT1\nX150Y200\nM30\n"
	options := excellon.Options{Format: must(excellon.ParseFormat("3.2,tz"))}
	file := must(excellon.Parse(context.Background(), strings.NewReader(drills), options))

	hole := file.Cuts[0]
	fmt.Println(hole.Tool.Diameter, "mm at", hole.Path[0].Point, file.IsAmbiguous)
	// Output: 0.8 mm at {1.5 2} true
}

func Example_kicad() {
	const board = `(kicad_pcb (version 20260206)
  (segment (start 1 2) (end 4 2) (width 0.2) (layer "F.Cu") (net "GND"))
  (via (at 4 2) (size 0.6) (drill 0.3) (layers "F.Cu" "B.Cu") (net "GND")))`
	reader := must(kicad.NewReader(context.Background(), strings.NewReader(board)))
	for {
		item, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if via, is := must(item, err).(*kicad.Via); is {
			fmt.Println(via.Net.Name, via.At, via.Drill.Value)
		}
	}
	// Output: GND {4 2} 0.3
}

func Example_odb() {
	files := fstest.MapFS{ // or os.DirFS
		"job/matrix/matrix":                 {Data: []byte("STEP {\nNAME=PCB\n}\nLAYER {\nNAME=TOP\nTYPE=SIGNAL\n}\n")},
		"job/steps/pcb/layers/top/features": {Data: []byte("UNITS=INCH\n$0 r50\nP 1 2 0 P 0 0\n")},
	}
	ctx := context.Background()
	job := must(odb.Open(ctx, files, ".", odb.Options{}))
	step := job.Step(job.Matrix.Steps[0])
	pad := must(step.Features(ctx, job.Matrix.Layers[0].Name)).Features[0]
	symbol, _ := pad.Symbol.Standard()
	fmt.Println(pad.Start, symbol.Form, symbol.Values)
	// Output: {25.4 50.8} r [1.27]
}
