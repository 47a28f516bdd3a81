package query_test

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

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

	clock := query.Param{Name: "net", Value: query.Text("CLK")}
	rows := must(db.Query(ctx, "SELECT refdes, x FROM pins WHERE net = :net", clock))
	defer rows.Close()
	for rows.Next() {
		var refdes string
		var x float64
		if err := rows.Scan(&refdes, &x); err != nil {
			log.Print(err)
		}
		fmt.Println(refdes, x)
	}
	fmt.Println(rows.Err())
	// Output:
	// U1 34.365
	// J1 33.73
	// <nil>
}

func Example_databaseSQL() {
	db := must(sql.Open("boardql", "../examples/led-driver.xml"))
	defer db.Close()

	var holes int
	row := db.QueryRowContext(context.Background(), "SELECT count(*) FROM holes WHERE diameter < ?", 0.35)
	err := row.Scan(&holes)
	fmt.Println(holes, err)
	// Output: 38 <nil>
}

func ExampleOpenFS() {
	ctx := context.Background()
	db := must(query.OpenFS(ctx, query.Options{}, os.DirFS("../examples"), "led-driver.emn"))
	defer db.Close()

	fmt.Println(db.Designs(ctx))
	// Output: [led-driver] <nil>
}

func ExampleError() {
	upload := strings.NewReader("P  UNITS CUST 7\n317\n999\n")
	_, err := query.OpenReader(context.Background(), query.Options{}, "upload.356", upload)
	if fault, is := errors.AsType[*query.Error](err); is {
		fmt.Println(fault.File, fault.Line, fault.Cause)
	}
	// Output: upload.356 1 UNITS "CUST 7" is not defined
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
