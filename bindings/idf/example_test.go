package idf_test

import (
	"fmt"
	"log"
	"os"

	"github.com/boardql/boardql/bindings/idf"
)

func ExampleParse() {
	file, err := os.Open("../../examples/led-driver.emn")
	if err != nil {
		log.Fatal(err)
	}
	board, err := idf.Parse(file, "")
	_ = file.Close()
	if err != nil {
		log.Fatal(err)
	}
	first := board.Placements[0]
	fmt.Println(len(board.Holes), "holes;", first.Refdes, "at", first.X, first.Y, board.Unit)
	// Output: 48 holes; U1 at 35 18 MM
}
