// Command examplepackage exports the example board in the folder that it is given, as a Gerber package with a
// placement file and a BOM.
package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/boardql/boardql/query"
)

const boardName = "led-driver"

func main() {
	if err := export(context.Background(), os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "examplepackage:", err)
		os.Exit(2)
	}
}

func export(ctx context.Context, examples string) error {
	db, err := query.Open(ctx, query.Options{}, filepath.Join(examples, boardName+".xml"))
	if err != nil {
		return err
	}
	defer db.Close()
	folder := filepath.Join(examples, "gerber")
	if _, err := db.ExportGerber(ctx, folder, query.GerberOptions{}); err != nil {
		return err
	}
	stem := filepath.Join(folder, boardName)
	return errors.Join(
		writeReport(ctx, db, "assembly_placement", "kicad", stem+"-pos.csv"),
		writeReport(ctx, db, "assembly_bom", "generic", stem+"-bom.csv"))
}

func writeReport(ctx context.Context, db *query.DB, name, layout, path string) error {
	report, err := query.Report(name)
	if err != nil {
		return err
	}
	rows, err := db.Run(ctx, report, query.Param{Name: "layout", Value: query.Text(layout)})
	if err != nil {
		return err
	}
	records := [][]string{rows.Columns()}
	for rows.Next() {
		var record []string
		for _, value := range rows.Values() {
			record = append(record, value.String())
		}
		records = append(records, record)
	}
	var text bytes.Buffer
	if err := errors.Join(rows.Close(), csv.NewWriter(&text).WriteAll(records)); err != nil {
		return err
	}
	return os.WriteFile(path, text.Bytes(), 0o644)
}
