package output

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/boardql/boardql/internal/printable"
	"github.com/boardql/boardql/query"
)

// delimitedWriter writes CSV or TSV, quoted as RFC 4180 does. A blank line parts results.
type delimitedWriter struct {
	stream
	separator string
	started   bool
}

func (w *delimitedWriter) Begin(_ string, columns []string) error {
	if w.started {
		_ = w.put("\n")
	}
	w.started = true
	header := make([]query.Value, len(columns))
	for i, name := range columns {
		header[i] = query.Text(name)
	}
	return w.Row(header)
}

func (w *delimitedWriter) Row(values []query.Value) error {
	for i, v := range values {
		cell := v.String()
		if v.Kind() == query.KindText && !w.Raw && isFormula(cell) {
			cell = "'" + cell
		}
		if w.Width > 0 {
			cell = printable.Text(cell, "\n")
		}
		// A lone empty cell would be a blank line, which readers pass over.
		if strings.ContainsAny(cell, "\"\r\n"+w.separator) || cell == "" && len(values) == 1 {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		if i > 0 {
			_ = w.put(w.separator)
		}
		_ = w.put(cell)
	}
	return w.put("\n")
}

func (*delimitedWriter) End() error { return nil }

// isFormula reports whether a spreadsheet would run a cell. Net names such as +5V and -12V are harmless.
func isFormula(cell string) bool {
	cell = strings.TrimLeft(cell, "\t\r\n")
	switch {
	case cell == "":
		return false
	case cell[0] == '+' || cell[0] == '-':
		return strings.ContainsFunc(cell[1:], func(c rune) bool {
			return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' && c != '.'
		})
	}
	return cell[0] == '=' || cell[0] == '@'
}

// jsonWriter writes an array of objects, or an object on each line. Several
// results are an array of {"title", "rows"}.
type jsonWriter struct {
	stream
	keys          []string
	results, rows int
}

func quoteJSON(text string) string {
	var out strings.Builder
	out.WriteByte('"')
	for _, c := range text {
		switch {
		case c == '"' || c == '\\':
			out.WriteString(`\` + string(c))
		case c == '\n':
			out.WriteString(`\n`)
		case printable.Disturbs(c):
			fmt.Fprintf(&out, `\u%04x`, c)
		default:
			out.WriteRune(c)
		}
	}
	return out.String() + `"`
}

func (w *jsonWriter) Begin(title string, columns []string) error {
	w.keys = nil
	w.rows = 0
	for _, name := range columns {
		// A repeated key would hide a column.
		key := quoteJSON(name) + ":"
		for n := 2; slices.Contains(w.keys, key); n++ {
			key = quoteJSON(fmt.Sprintf("%s_%d", name, n)) + ":"
		}
		w.keys = append(w.keys, key)
	}
	w.results++
	if w.Format == NDJSON {
		return nil
	} else if !w.Several {
		return w.put("[")
	}
	before := ",\n"
	if w.results == 1 {
		before = "["
	}
	return w.put(before, `{"title":`, quoteJSON(title), `,"rows":[`)
}

func (w *jsonWriter) Row(values []query.Value) error {
	w.rows++
	if w.Format == JSON && w.rows > 1 {
		_ = w.put(",\n")
	}
	opening := "{"
	for i, v := range values {
		text := v.String()
		switch {
		case v.Kind() == query.KindNull:
			text = "null"
		case !isNumber(v):
			text = quoteJSON(text)
		case math.IsInf(v.Float(), 0):
			text = strings.TrimPrefix(strings.Replace(text, "Inf", "9e999", 1), "+")
		}
		_ = w.put(opening, w.keys[i], text)
		opening = ","
	}
	if w.Format == NDJSON {
		return w.put("}\n")
	}
	return w.put("}")
}

func (w *jsonWriter) End() error {
	if w.Format == NDJSON {
		return nil
	} else if w.Several {
		return w.put("]}")
	}
	return w.put("]\n")
}

func (w *jsonWriter) Close() error {
	if w.Format == JSON && w.results == 0 {
		_ = w.put("[]\n")
	} else if w.Format == JSON && w.Several {
		_ = w.put("]\n")
	}
	return w.stream.Close()
}

// markdownWriter writes GitHub's pipe tables.
type markdownWriter struct {
	stream
	started bool
}

var markdownEntities = map[rune]string{'<': "&lt;", '>': "&gt;", '&': "&amp;", '\n': "<br>"}

// markdownText escapes what could start markup. An underscore inside a word cannot.
func markdownText(text string) string {
	var out strings.Builder
	chars := []rune(printable.Text(text, "\n"))
	inWord := func(i int) bool {
		return i >= 0 && i < len(chars) && (unicode.IsLetter(chars[i]) || unicode.IsDigit(chars[i]))
	}
	for i, c := range chars {
		if entity, special := markdownEntities[c]; special {
			out.WriteString(entity)
		} else if strings.ContainsRune("\\`*[]|~$", c) || c == '_' && (!inWord(i-1) || !inWord(i+1)) {
			out.WriteString(`\` + string(c))
		} else {
			out.WriteRune(c)
		}
	}
	return out.String()
}

func (w *markdownWriter) paragraph() {
	if w.started {
		_ = w.put("\n")
	}
	w.started = true
}

func (w *markdownWriter) Note(text string) {
	w.paragraph()
	_ = w.put("> ", markdownText(text), "\n")
}

func (w *markdownWriter) Begin(title string, columns []string) error {
	w.paragraph()
	if title != "" {
		_ = w.put("## ", markdownText(title), "\n\n")
	}
	for _, name := range columns {
		_ = w.put("| ", markdownText(name), " ")
	}
	return w.put("|\n", strings.Repeat("| --- ", len(columns)), "|\n")
}

func (w *markdownWriter) Row(values []query.Value) error {
	for _, v := range values {
		_ = w.put("| ", markdownText(v.String()), " ")
	}
	return w.put("|\n")
}

func (*markdownWriter) End() error { return nil }
