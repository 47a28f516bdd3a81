package d350_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/boardql/boardql/bindings/d350"
)

func ExampleParse() {
	document, err := d350.Parse(strings.NewReader(`P  JOB   WASHER
P  UNITS CUST 0
P  DIM   B
311D0600L01S   GNDH0300P1G0   X+01000Y+00500
999
`), d350.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, module := range document.Jobs[0].Modules {
		for _, feature := range module.Features {
			if point, is := feature.(*d350.Point); is {
				fmt.Printf("%s at %v, drilled %.3f mm\n", point.Signal, point.At, point.Hole.Diameter)
			}
		}
	}
	// Output: GND at {25.4 12.7}, drilled 0.762 mm
}
