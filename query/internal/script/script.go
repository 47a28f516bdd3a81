package script

import (
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
)

// Role says what a statement's rows are.
type Role uint8

// The roles, each but the first set by a directive before the statement.
const (
	Result  Role = iota
	Note         // @note: each row is a remark for the reader
	Failure      // @error: the first row ends the script
	NotRun       // @not-run: each row is a design, a board, and why a rule cannot run there
)

// Statement is one SQL statement.
type Statement struct {
	SQL   string
	Line  int
	Title string
	Role  Role
	// Query reports whether it starts as a statement with rows does.
	Query bool
}

// Parameter is a :name that a script uses.
type Parameter struct {
	Name string
	// Declared reports that an @param directive gave it a Default, as an SQL literal, and a Doc.
	Declared     bool
	Default, Doc string
}

// Script is a parsed SQL text.
type Script struct {
	Text string
	// Doc is the first line of comment.
	Doc        string
	Statements []Statement
	Parameters []Parameter
}

// Parse splits a text into statements and reads its directives.
func Parse(text string) (*Script, error) {
	text = strings.TrimPrefix(text, "\ufeff")
	s := &Script{Text: text}
	current := Statement{}
	start := -1
	line := 1
	// Within a trigger, only the semicolon after END closes the statement.
	var opening []string
	previous := ""
	finish := func(end int) {
		if start >= 0 {
			current.SQL = text[start:end]
			s.Statements = append(s.Statements, current)
			current = Statement{}
		}
		start = -1
		opening = nil
	}
	for t := range tokens(text) {
		upper := strings.ToUpper(t.text)
		switch {
		case t.kind == blank:
		case t.kind == comment && start < 0:
			if err := s.directive(t.text, &current); err != nil {
				err.Line = line
				return nil, err
			}
		case t.kind == comment:
		case t.kind == mark && t.text == ";" && (!slices.Contains(opening, "TRIGGER") || opening[0] != "CREATE" || previous == "END"):
			finish(t.from)
		default:
			if start < 0 {
				start = t.from
				current.Line = line
				current.Query = slices.Contains([]string{"SELECT", "WITH", "VALUES", "PRAGMA", "EXPLAIN"}, upper)
			}
			previous = upper
			if len(opening) < 3 {
				opening = append(opening, upper)
			}
			if t.kind == parameter && s.Parameter(t.text) == nil {
				s.Parameters = append(s.Parameters, Parameter{Name: t.text})
			}
		}
		line += strings.Count(text[t.from:t.to], "\n")
	}
	finish(len(text))
	return s, nil
}

// Parameter returns the parameter of that name, or nil.
func (s *Script) Parameter(name string) *Parameter {
	if i := slices.IndexFunc(s.Parameters, func(p Parameter) bool { return p.Name == name }); i >= 0 {
		return &s.Parameters[i]
	}
	return nil
}

func (s *Script) directive(text string, next *Statement) *fault.Error {
	switch name, rest, _ := strings.Cut(text, " "); name {
	case "@title":
		next.Title = strings.TrimSpace(rest)
	case "@note":
		next.Role = Note
	case "@error":
		next.Role = Failure
	case "@not-run":
		next.Role = NotRun
	case "@param":
		return s.declare(rest)
	default:
		if s.Doc == "" && s.Statements == nil {
			s.Doc = text
		}
	}
	return nil
}

func (s *Script) declare(text string) *fault.Error {
	name, rest, found := strings.Cut(text, "=")
	name = strings.TrimPrefix(strings.TrimSpace(name), ":")
	rest = strings.TrimSpace(rest)
	if !found || name == "" || rest == "" || strings.Contains(name, " ") {
		return fault.At(0, "this @param has no name or no default", "write: -- @param name = default  what it means")
	}
	end := 0
	for t := range tokens(rest) {
		if t.kind == blank {
			break
		}
		end = t.to
	}
	if s.Parameter(name) == nil {
		s.Parameters = append(s.Parameters, Parameter{Name: name})
	}
	*s.Parameter(name) = Parameter{Name: name, Declared: true, Default: rest[:end], Doc: strings.TrimSpace(rest[end:])}
	return nil
}
