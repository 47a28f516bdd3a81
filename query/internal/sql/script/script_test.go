package script

import (
	"reflect"
	"slices"
	"testing"
)

func TestParseSplitsStatementsAndReadsDirectives(t *testing.T) {
	const trigger = "CREATE TEMP TRIGGER g AFTER INSERT ON t BEGIN SELECT 1; END"
	parsed, err := Parse("-- About.\n-- @param n = 'a b'  Meaning.\n-- @note\nSELECT ';', :n, :m;\n" +
		trigger + ";\n-- @title Rows\nvalues (1) -- @error\n")
	if err != nil {
		t.Fatal(err)
	}
	statements := []Statement{
		{SQL: "SELECT ';', :n, :m", Line: 4, Offset: 49, Role: Note, Query: true},
		{SQL: trigger, Line: 5, Offset: 69},
		{SQL: "values (1) -- @error\n", Line: 7, Offset: 145, Title: "Rows", Query: true},
	}
	if !slices.Equal(parsed.Statements, statements) {
		t.Errorf("got statements %+v", parsed.Statements)
	}
	parameters := []Parameter{{Name: "n", Declared: true, Default: "'a b'", Doc: "Meaning."}, {Name: "m"}}
	if !slices.Equal(parsed.Parameters, parameters) || parsed.Doc != "About." {
		t.Errorf("got parameters %+v, doc %q", parsed.Parameters, parsed.Doc)
	}
}

func TestMentioned(t *testing.T) {
	for sql, want := range map[string]Mentions{
		"B 'a' -- c":         {Names: []string{"a", "b"}},
		"nearby('Holes', 1)": {Names: []string{"1", "holes", "nearby"}, Searched: []string{"holes"}},
		"nearby(:t, 1)":      {Names: []string{"1", "nearby"}, SearchesAny: true},
		"nearby('a' || 'b'":  {Names: []string{"a", "b", "nearby"}, SearchesAny: true},
		"pragma_table_list":  {Names: []string{"pragma_table_list"}, Introspects: true},
	} {
		if got := Mentioned(sql); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", sql, got)
		}
	}
}

func TestComplete(t *testing.T) {
	for sql, want := range map[string]bool{"": true, "SELECT 1; -- done": true, "SELECT 1": false, "SELECT ';": false} {
		if Complete(sql) != want {
			t.Errorf("%q is not %t", sql, want)
		}
	}
}

func TestClosest(t *testing.T) {
	for typed, want := range map[string]string{"hoels": "holes", "ref": "bom_refs", "tracks": "", "holes": ""} {
		if got := Closest(typed, []string{"holes", "bom_refs"}); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestWhenNeedsADeclaredParameter(t *testing.T) {
	parsed, err := Parse("-- @param n = 1\n-- @when n = 'a'\nSELECT 1;\n-- @when it rains\nSELECT 2;")
	if err != nil {
		t.Fatal(err)
	}
	if parsed.Statements[0].When != (Condition{"n", "a"}) || parsed.Statements[1].When != (Condition{}) {
		t.Errorf("got statements %+v", parsed.Statements)
	}
	if _, err := Parse("-- @when n = a\nSELECT 1;"); err == nil {
		t.Error("a condition on no parameter was accepted")
	}
}
