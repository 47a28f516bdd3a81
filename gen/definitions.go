package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// tableDefinition is a table or view of the catalog's .sql files, whose form tables.sql describes.
type tableDefinition struct {
	name, doc string
	columns   []columnDefinition
	view      bool
	// stored is the SQL that creates it in a store, and temporary the SQL that builds it for a query.
	stored, temporary string
}

type columnDefinition struct {
	name, sqlType, unit, doc string
	// goType is the type in package model of an enumerated text.
	goType string
}

func (t *tableDefinition) column(name string) (columnDefinition, bool) {
	at := slices.IndexFunc(t.columns, func(c columnDefinition) bool { return c.name == name })
	if at < 0 {
		return columnDefinition{}, false
	}
	return t.columns[at], true
}

// definitionReader reads the files one after another, since a view is described by the tables before it.
type definitionReader struct {
	tables []*tableDefinition
	// usualDocs has the meaning of each column that needs no comment.
	usualDocs map[string]string
}

var (
	usualDocLine = regexp.MustCompile(`(?m)^-- @(\w+) (.+)$`)
	// columnLine matches `name TYPE, -- [unit] {Type} meaning`. A view has the type after the dashes.
	columnLine = regexp.MustCompile(
		`^(\w+),? (?:-- )?(TEXT|REAL|INTEGER|BOOLEAN|BLOB)[A-Z ]*?,?(?: --)?(?: \[(.+?)\])?(?: \{(\w+)\})?(?: (.*))?$`)
)

// read returns the tables that one file defines.
func (r *definitionReader) read(text string) ([]*tableDefinition, error) {
	text = strings.ReplaceAll(text, "\r", "")
	for _, match := range usualDocLine.FindAllStringSubmatch(text, -1) {
		r.usualDocs[match[1]] = match[2]
	}
	first := len(r.tables)
	for block := range strings.SplitSeq(text, "\n\n") {
		comment, sql, defines := strings.Cut(block, "\nCREATE ")
		if !defines {
			continue
		}
		table, err := r.table(strings.TrimPrefix(comment, "-- "), "CREATE "+strings.TrimSpace(sql))
		if err != nil {
			return nil, err
		}
		r.tables = append(r.tables, table)
	}
	return r.tables[first:], nil
}

func (r *definitionReader) table(doc, sql string) (*tableDefinition, error) {
	head, body, _ := strings.Cut(sql, " (")
	head, _, _ = strings.Cut(strings.Replace(head, " temp.", " TEMP ", 1), " USING ")
	words := strings.Fields(head)
	table := &tableDefinition{name: words[len(words)-1], doc: doc, view: slices.Contains(words, "VIEW")}
	if strings.Contains(doc, "\n") {
		return nil, fmt.Errorf("table %s has more than one line of comment before it", table.name)
	}
	if slices.Contains(words, "TEMP") {
		table.temporary = sql
		return table, r.declaredColumns(table, body)
	}
	table.stored = sql
	if table.view {
		return table, r.inheritedColumns(table, body)
	}
	return table, r.declaredColumns(table, body)
}

func (r *definitionReader) declaredColumns(table *tableDefinition, body string) error {
	list, _, _ := strings.Cut(body, "\n)")
	for line := range strings.Lines(strings.TrimSpace(list)) {
		line = strings.Replace(strings.TrimSpace(line), " PRIMARY KEY", "", 1)
		match := columnLine.FindStringSubmatch(line)
		if match == nil {
			return fmt.Errorf("table %s: cannot read %q; write: name TYPE, -- [unit] meaning", table.name, line)
		}
		column := columnDefinition{name: match[1], sqlType: match[2], unit: match[3], goType: match[4], doc: match[5]}
		if column.doc == "" {
			column.doc = r.usualDocs[column.name]
		}
		if column.doc == "" && column.unit == "" {
			return fmt.Errorf("column %s.%s has no comment; say what it means", table.name, column.name)
		}
		table.columns = append(table.columns, column)
	}
	return nil
}

// inheritedColumns describes a stored view's columns as the table that it is named after does, or else panel_copies.
func (r *definitionReader) inheritedColumns(view *tableDefinition, body string) error {
	unmark := strings.NewReplacer("/*+", "", "*/", "")
	if strings.Contains(view.stored, "/*+") {
		view.temporary = strings.Replace(unmark.Replace(view.stored), "CREATE VIEW", "CREATE TEMP VIEW", 1)
	}
	list, _, _ := strings.Cut(unmark.Replace(body), ")")
	for name := range strings.SplitSeq(list, ",") {
		name = strings.TrimSpace(name)
		column, found := r.columnOf(strings.TrimPrefix(view.name, "panel_"), name)
		if !found {
			column, found = r.columnOf("panel_copies", name)
		}
		if !found {
			return fmt.Errorf("view %s has the column %s, which its tables lack", view.name, name)
		}
		view.columns = append(view.columns, column)
	}
	return nil
}

func (r *definitionReader) columnOf(table, column string) (columnDefinition, bool) {
	for _, earlier := range r.tables {
		if earlier.name == table {
			return earlier.column(column)
		}
	}
	return columnDefinition{}, false
}
