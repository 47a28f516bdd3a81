package output_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"

	"github.com/boardql/boardql/query"
	"github.com/boardql/boardql/query/output"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleWriteReport() {
	ctx := context.Background()
	db := must(query.Open(ctx, query.Options{}, "../../examples/led-driver.xml"))
	defer db.Close()

	script := must(query.ParseScript("sizes", "SELECT diameter, count(*) AS n FROM holes WHERE plated GROUP BY 1"))
	err := output.WriteReport(ctx, os.Stdout, db, output.Report{Script: script}, output.Options{Format: output.CSV})
	fmt.Println(err)
	// Output:
	// diameter,n
	// 0.3,38
	// 1,8
	// <nil>
}

func ExampleWriteCheck() {
	ctx := context.Background()
	db := must(query.Open(ctx, query.Options{}, "../../examples/led-driver.xml"))
	defer db.Close()

	own := must(query.ReadRules(query.Options{}, "../../examples/rules"))
	limits := []query.Param{{Name: "min_drill", Value: query.Real(0.35)}}
	rules := must(query.ChooseRules(query.RuleChoice{Own: own, Names: []string{"smallest_drill"}}, limits))
	found, verdicts, err := db.RunRules(ctx, rules)
	if err != nil {
		log.Print(err)
	}
	var file bytes.Buffer
	check := output.Check{Findings: found, Verdicts: verdicts}
	err = output.WriteCheck(ctx, &file, db, check, output.Options{Format: output.XLSX})

	waivers := must(query.ReadWaivers(query.Options{Stdin: &file}, "-"))
	left, _ := query.Waive(waivers, found, verdicts)
	fmt.Println(own[0].Name(), len(waivers), len(left), err)
	// Output: single_pin_nets 38 0 <nil>
}
