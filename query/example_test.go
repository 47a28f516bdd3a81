package query_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/boardql/boardql/query"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func Example() {
	ctx := context.Background()
	db := must(query.Open(ctx, query.Options{}, "../examples/led-driver.xml"))
	defer db.Close()

	rows := must(
		db.Query(
			ctx,
			"SELECT refdes, x FROM pins WHERE net = :net",
			query.Param{Name: "net", Value: query.Text("CLK")},
		),
	)
	defer rows.Close()
	for rows.Next() {
		fmt.Println(rows.Values()[0], rows.Values()[1].Float())
	}
	fmt.Println(rows.Err())
	// Output:
	// U1 34.365
	// J1 33.73
	// <nil>
}

func ExampleLoad() {
	ctx := context.Background()
	folder := must(os.MkdirTemp("", "boards"))
	defer os.RemoveAll(folder)
	store := filepath.Join(folder, "boards.db")
	for range 2 {
		loaded := must(query.Load(ctx, store, query.LoadOptions{}, "../examples/led-driver.emn"))
		fmt.Println(loaded[0].Design, loaded[0].Status)
	}
	// Output:
	// led-driver loaded
	// led-driver unchanged
}

func ExampleDB_Run() {
	ctx := context.Background()
	drills := must(query.Report("drills"))
	db := must(query.Open(ctx, query.Options{OnlyFor: []string{drills.SQL()}}, "../examples/led-driver.356"))
	defer db.Close()

	rows := must(db.Run(ctx, drills))
	defer rows.Close()
	for rows.Next() {
		fmt.Println(rows.Columns()[3], rows.Values()[3], rows.Columns()[9], rows.Values()[9])
	}
	// Output:
	// diameter 0.3 count 38
	// diameter 1 count 6
	// diameter 3.2 count 4
}

func ExampleDB_Check() {
	ctx := context.Background()
	db := must(query.Open(ctx, query.Options{}, "../examples/led-driver.xml"))
	defer db.Close()

	limits := []query.Param{{Name: "min_drill", Value: query.Real(0.35)}}
	for _, v := range must(db.Check(ctx, query.Rules(), limits, func(query.Finding) error { return nil })) {
		if v.Status != query.Passed {
			fmt.Println(v.Rule, v.Status, v.Findings)
		}
	}
	// Output:
	// keepout not run 0
	// smallest_drill failed 38
}
