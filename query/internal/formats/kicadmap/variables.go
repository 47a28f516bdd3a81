package kicadmap

import (
	"strconv"
	"strings"

	"github.com/boardql/boardql/bindings/kicad"
)

// This file works out what a text says.

// variablesOf returns those of the title block, and the project's, of which the board has a copy.
func variablesOf(doc *document) map[string]string {
	title := &doc.title
	variables := map[string]string{
		"TITLE": title.Title, "REVISION": title.Revision, "ISSUE_DATE": title.Date, "COMPANY": title.Company,
	}
	for i, comment := range title.Comments {
		variables["COMMENT"+strconv.Itoa(i+1)] = comment
	}
	for _, property := range doc.properties {
		variables[property.Name] = property.Value
	}
	return variables
}

func (m *mapper) variable(o *owner, name string) (value string, isKnown bool) {
	if f := o.footprint; f != nil {
		switch name {
		case "REFERENCE":
			return f.Field(kicad.ReferenceField), true
		case "VALUE":
			return f.Field(kicad.ValueField), true
		case "FOOTPRINT_NAME":
			return f.Name, true
		case "FOOTPRINT_LIBRARY":
			return f.Library, true
		}
		for _, field := range f.Fields {
			m.work.Step()
			if field.Name == name {
				return field.Value, true
			}
		}
	}
	value, isKnown = m.variables[name]
	return value, isKnown
}

// expand replaces the variables whose values the file has. Others, such as ${CURRENT_DATE}, stay.
func (m *mapper) expand(o *owner, text string) string {
	if o.footprint != nil && m.doc.version <= kicad.KiCad5 {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "%R", "${REFERENCE}"), "%V", "${VALUE}")
	}
	// A value may have variables too, and even its own.
	const maxRounds = 4
	for range maxRounds {
		if strings.Contains(text, "${") {
			text = m.expandOnce(o, text)
		}
	}
	return text
}

func (m *mapper) expandOnce(o *owner, text string) string {
	const maxLength = 16 << 10
	var out strings.Builder
	for out.Len() < maxLength {
		before, rest, _ := strings.Cut(text, "${")
		name, after, isClosed := strings.Cut(rest, "}")
		if !isClosed {
			break
		}
		value, isKnown := m.variable(o, name)
		if !isKnown || len(value) > maxLength {
			value = "${" + name + "}"
		}
		out.WriteString(before)
		out.WriteString(value)
		text = after
	}
	return out.String() + text
}

// withoutMarkup drops the marks of overbars, superscripts and subscripts, as in ~{RESET}.
func withoutMarkup(text string) string {
	if !strings.Contains(text, "{") {
		return text
	}
	text = unescaped(text)
	var out strings.Builder
	// isMarkup says, for each open brace, whether it is one of markup.
	var isMarkup []bool
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case strings.IndexByte("~^_", c) >= 0 && strings.HasPrefix(text[i+1:], "{"):
			isMarkup = append(isMarkup, true)
			i++
			continue
		case c == '{':
			isMarkup = append(isMarkup, false)
		case c == '}' && len(isMarkup) > 0:
			closesMarkup := isMarkup[len(isMarkup)-1]
			isMarkup = isMarkup[:len(isMarkup)-1]
			if closesMarkup {
				continue
			}
		}
		out.WriteByte(text[i])
	}
	return out.String()
}
