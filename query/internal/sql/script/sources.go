package script

import (
	"slices"
	"strings"
)

// clausesAfterFrom are the keywords after which a comma no longer comes before a table.
var clausesAfterFrom = []string{
	"where", "group", "having", "window", "order", "limit", "select", "values", "set", "returning",
}

// Sources lists, in lower case, the tables that some SQL reads and that could be temporary ones: the names in its FROM
// clauses and after IN, and those that it gives to nearby or to a pragma. A column of the same name does not count.
func Sources(sql string) (names []string) {
	var statement []token
	for t := range tokens(sql + "\n;") {
		switch {
		case t.kind == mark && t.text == ";":
			names = append(names, sourcesOf(statement)...)
			statement = nil
		case t.kind != blank && t.kind != comment:
			t.text = strings.ToLower(t.text)
			statement = append(statement, t)
		}
	}
	names = append(names, sourcesOf(statement)...)
	slices.Sort(names)
	return slices.Compact(names)
}

// phrase is the tokens of a statement.
type phrase []token

// has reports whether there are such keywords and marks from a position on.
func (p phrase) has(at int, texts ...string) bool {
	if at < 0 || at+len(texts) > len(p) {
		return false
	}
	return slices.EqualFunc(p[at:at+len(texts)], texts, func(t token, text string) bool {
		return t.kind != literal && t.text == text
	})
}

// defines reports whether a WITH clause gives a name, which then hides the table of that name.
func (p phrase) defines(name string) bool {
	for i := range p {
		if p.has(i, name, "as", "(") || p.has(i, name, "as", "materialized") {
			return true
		}
	}
	return false
}

// isArgument reports whether a position is that of the table which is given to nearby or to a pragma.
func (p phrase) isArgument(at int) bool {
	if at < 2 || !p.has(at-1, "(") {
		return false
	}
	function := p[at-2].text
	return function == "nearby" || strings.HasPrefix(function, "pragma_") || p.has(0, "pragma")
}

// tableAt returns the table that is named at a position, unless that cannot be a temporary one.
func (p phrase) tableAt(at int) []string {
	switch {
	case p.has(at, "temp", ".") && at+2 < len(p):
		return []string{p[at+2].text}
	case p.has(at+1, ".") || p.defines(p[at].text):
		return nil
	}
	return []string{p[at].text}
}

func sourcesOf(p phrase) (names []string) {
	// inFrom has an entry for each parenthesis that is open, and the last is for the innermost.
	inFrom := []bool{false}
	expectsTable := false
	for i, t := range p {
		last := len(inFrom) - 1
		isTable := expectsTable
		expectsTable = false
		switch {
		case p.has(i, "("):
			expectsTable = isTable && !p.has(i-1, "in")
			inFrom = append(inFrom, expectsTable)
		case p.has(i, ")"):
			inFrom = inFrom[:max(last, 1)]
		case p.has(i, "from") && !p.has(i-1, "distinct"), p.has(i, "join"):
			inFrom[last] = true
			expectsTable = true
		case p.has(i, "in"), p.has(i, ",") && inFrom[last]:
			expectsTable = true
		case t.kind == word && slices.Contains(clausesAfterFrom, t.text):
			inFrom[last] = false
		case isTable || p.isArgument(i):
			names = append(names, p.tableAt(i)...)
		}
	}
	return names
}
