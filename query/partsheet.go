package query

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input/partlist"
	"github.com/boardql/boardql/query/internal/input/usertable"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

const (
	// partsTable is the user's BOM. Queries get it as it is written, like any other table.
	partsTable = "parts"
	// The reports get it as these, which sheet.sql declares too.
	sheetTable         = "boardql_parts"
	sheetMessagesTable = "boardql_parts_messages"
)

// partSheet is the user's BOM. Its error waits for a report, since a table parts may be anything to a query.
type partSheet struct {
	file string
	list *partlist.List
	err  error
}

func (o Options) readParts(given UserTable, how usertable.Options) (*usertable.Table, *partSheet, error) {
	data, err := io.ReadAll(io.LimitReader(given.Reader, usertable.MaxSize+1))
	if err != nil {
		return nil, nil, err
	}
	sheet := &partSheet{file: given.File}
	table, err := usertable.Read(bytes.NewReader(data), how)
	sheet.list, sheet.err = partlist.Read(given.File, data, how)
	if sheet.err != nil && err == nil && bytes.HasPrefix(bytes.TrimSpace(data), []byte("[")) {
		sheet.err = errors.New("a BOM must be CSV, TSV or xlsx, not JSON")
	}
	isQueried := slices.ContainsFunc(o.OnlyFor, func(sql string) bool {
		return slices.Contains(script.Sources(sql), partsTable)
	})
	switch {
	case sheet.err != nil, isQueried, o.OnlyFor == nil && err == nil:
		return table, sheet, err
	case err != nil && o.OnlyFor == nil:
		o.warn(fault.InFile(given.File, err).Error() + "; only the reports can read the table parts")
	}
	// How its columns would be typed is of no concern to the reports.
	return &usertable.Table{}, sheet, nil
}

// createIn makes the tables that the reports read. The designs must be in the store.
func (p *partSheet) createIn(s *store.Store) error {
	if p == nil {
		return nil
	}
	known, err := oddDesignators(s)
	if err != nil {
		return err
	}
	sheet, err := p.entries(known)
	var messages [][]sqlite.Value
	say := func(severity, text string) {
		messages = append(messages, []sqlite.Value{sqlite.String(severity), sqlite.String(text)})
	}
	if err != nil {
		sheet = &partlist.Sheet{}
		say("error", fault.InFile(p.file, err).Error())
	}
	for _, warning := range sheet.Warnings {
		say("warning", p.file+": "+warning)
	}
	var used []string
	for _, column := range sheet.Columns {
		used = append(used, fault.Quote(column.Heading)+" as "+string(column.Meaning))
	}
	read := p.file + ": read " + strings.Join(used, ", ")
	if sheet.Unused != nil {
		read += "; not used: " + strings.Join(sheet.Unused, ", ")
	}
	say("note", read)
	rows := make([][]sqlite.Value, len(sheet.Entries))
	for i, entry := range sheet.Entries {
		rows[i] = sheetRow(entry)
	}
	return errors.Join(
		s.CreateTemporary(sheetTable, columnsOf(sheetColumns, rows)),
		s.CreateTemporary(sheetMessagesTable, columnsOf([]string{"severity", "message"}, messages)),
	)
}

func (p *partSheet) entries(known map[string]bool) (*partlist.Sheet, error) {
	if p.err != nil {
		return nil, p.err
	}
	sheet, err := p.list.Sheet(func(name string) bool { return known[name] })
	if err == nil && len(sheet.Entries) == 0 {
		return nil, errors.New("no row has a designator")
	}
	return sheet, err
}

// oddDesignators returns those that could be taken for a range or a list.
func oddDesignators(s *store.Store) (map[string]bool, error) {
	known := map[string]bool{}
	if !s.Has("components") {
		return known, nil
	}
	rows, err := store.Select[model.ComponentRow](s, "SELECT refdes FROM main.components WHERE refdes GLOB '*[ ,;-]*'")
	for _, row := range rows {
		known[row.Refdes] = true
	}
	return known, err
}

var sheetColumns = []string{
	"line", "design", "board", "refdes", "value", "footprint", "manufacturer", "mpn", "distributor", "distributor_part",
	"part", "description", "alternates", "populate", "quantity", "listed",
}

// sheetRow has a value for each of sheetColumns.
func sheetRow(e partlist.Entry) []sqlite.Value {
	row := []sqlite.Value{sqlite.Int(int64(e.Row.Line))}
	for _, text := range []string{
		e.Design, e.Board, e.Refdes, e.Value, e.Footprint, e.Manufacturer, e.MPN, e.Offer.Distributor, e.Offer.Number,
		e.Part, e.Description, strings.Join(e.Alternates, ", "),
	} {
		row = append(row, sqlite.StringOrNull(text))
	}
	var populate, quantity sqlite.Value
	if e.Fitted.Present {
		populate = sqlite.Bool(e.Fitted.Value)
	}
	if e.Quantity.Present {
		quantity = sqlite.Float(e.Quantity.Value)
	}
	return append(row, populate, quantity, sqlite.Int(int64(e.Listed)))
}

func columnsOf(names []string, rows [][]sqlite.Value) []store.Column {
	columns := make([]store.Column, len(names))
	for i, name := range names {
		columns[i].Name = name
		for _, row := range rows {
			columns[i].Values = append(columns[i].Values, row[i])
		}
	}
	return columns
}
