package output

import (
	"cmp"
	"strings"
	"testing"

	"github.com/boardql/boardql/query"
)

func onTerminal(t *testing.T, options Options, values ...query.Value) string {
	t.Helper()
	var out strings.Builder
	w, err := New(&out, options)
	if err != nil {
		t.Fatal(err)
	}
	if err := cmp.Or(w.Begin("", []string{"name", "n"}), w.Row(values), w.End(), w.Close()); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTablesFitTheTerminal(t *testing.T) {
	for width, want := range map[int]string{
		80: "name                    n\n--------------------  ---\n基板 and a long tail  123\n",
		18: "name             n\n-------------  ---\n基板 and a     123\nlong tail\n",
		16: "name  基板 and a\n      long tail\nn     123\n",
	} {
		got := onTerminal(t, Options{Format: Table, Width: width}, query.Text("基板 and a long tail"),
			query.Integer(123))
		if got != want {
			t.Errorf("width %d: got\n%s\nwant\n%s", width, got, want)
		}
	}
}

func TestControlCharactersDoNotReachATerminal(t *testing.T) {
	for _, format := range []Format{Table, CSV, TSV, JSON, NDJSON, Markdown, HTML} {
		got := onTerminal(t, Options{Format: format, Width: 80}, query.Text("\x1b[2J\a\u009b\u202e"), query.Value{})
		if strings.ContainsAny(got, "\x1b\a\u009b\u202e") || !strings.Contains(got, "2J") {
			t.Errorf("%s: %q", format, got)
		}
	}
}
