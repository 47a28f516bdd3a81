package script

import (
	"slices"
	"strings"
)

// Mentions is what the text of some SQL says of tables, for the cases in which SQLite cannot be asked.
type Mentions struct {
	// Names has, in lower case and in order, every word and string that could name a table.
	Names []string
	// Searched has the tables that nearby is given by name.
	Searched []string
	// SearchesAny reports that nearby is given a table by an expression, so that it could be any.
	SearchesAny bool
	// Introspects reports that the SQL asks about the tables themselves.
	Introspects bool
}

var schemaTables = []string{"sqlite_master", "sqlite_schema", "sqlite_temp_master", "sqlite_temp_schema", "dbstat"}

// Mentioned reads the mentions in some SQL.
func Mentioned(sql string) Mentions {
	var words []token
	for t := range tokens(sql) {
		if t.kind != blank && t.kind != comment {
			words = append(words, t)
		}
	}
	var m Mentions
	for i, t := range words {
		if t.kind != word && t.kind != literal {
			continue
		}
		name := strings.ToLower(t.text)
		m.Names = append(m.Names, name)
		if slices.Contains(schemaTables, name) || name == "pragma" || strings.HasPrefix(name, "pragma_") {
			m.Introspects = true
		}
		if name == "nearby" {
			m.addSearch(words[i+1:])
		}
	}
	slices.Sort(m.Names)
	m.Names = slices.Compact(m.Names)
	return m
}

// addSearch reads the tokens after nearby.
func (m *Mentions) addSearch(after []token) {
	if len(after) >= 3 && after[0].text == "(" && after[1].kind == literal && after[2].text == "," {
		m.Searched = append(m.Searched, strings.ToLower(after[1].text))
		return
	}
	m.SearchesAny = true
}

// Locate returns the offset of the first name in some SQL that is the given one, in any letter case, or -1.
func Locate(sql, name string) int {
	for t := range tokens(sql) {
		if t.kind == word && strings.EqualFold(t.text, name) {
			return t.from
		}
	}
	return -1
}
