package main

import (
	"slices"
	"strings"
	"testing"
)

func readDefinitions(sql string) ([]*tableDefinition, error) {
	reader := definitionReader{usualDocs: map[string]string{}}
	return reader.read(sql)
}

func TestAColumnIsDefinedByItsLine(t *testing.T) {
	tables, err := readDefinitions(`-- @design The design.

-- One row per thing.
CREATE TABLE things (
  design TEXT PRIMARY KEY,
  side TEXT, -- {Side} Where it is.
  x REAL -- [mm]
);`)
	if err != nil {
		t.Fatal(err)
	}
	want := []columnDefinition{
		{name: "design", sqlType: "TEXT", doc: "The design."},
		{name: "side", sqlType: "TEXT", doc: "Where it is.", goType: "Side"},
		{name: "x", sqlType: "REAL", unit: "mm"},
	}
	if len(tables) != 1 || !slices.Equal(tables[0].columns, want) || rowName(tables[0]) != "ThingRow" {
		t.Errorf("got %+v", tables[0])
	}
}

func TestABadDefinitionIsRefused(t *testing.T) {
	for column, want := range map[string]string{"size FLOAT -- Its size.": "cannot read", "size REAL": "no comment"} {
		_, err := readDefinitions("-- One row per thing.\nCREATE TABLE things (\n  " + column + "\n);")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", column, err)
		}
	}
}
