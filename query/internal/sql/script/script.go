package script

import (
	"slices"
	"strings"
	"unicode"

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
	Warning      // @warning: each row says why the answer may be wrong
)

// Statement is one SQL statement.
type Statement struct {
	SQL string
	// Line and Offset say where it starts in the script.
	Line, Offset int
	Title        string
	Role         Role
	// When is the parameter and the value for which the statement runs. Without a parameter, it always does.
	When Condition
	// Query reports whether it starts as a statement with rows does.
	Query bool
}

// Condition is what an @when directive says.
type Condition struct{ Parameter, Value string }

// Parameter is a :name that a script uses.
type Parameter struct {
	Name string
	// Declared reports that an @param directive gave it a Default, as an SQL literal, and a Doc.
	Declared     bool
	Default, Doc string
}

// About describes a rule's findings for people.
type About struct {
	// Heading and Reason are the texts of @heading and @reason.
	Heading, Reason string
	// Quantity and Unit are from @measure, such as "Web width (mm)". The unit is optional.
	Quantity, Unit string
	// Show is the text of @show, which names the objects to draw.
	Show string
}

// Script is a parsed SQL text.
type Script struct {
	Text string
	// Doc is the first line of comment.
	Doc        string
	About      About
	Statements []Statement
	Parameters []Parameter
}

// Parse splits a text into statements and reads its directives.
func Parse(text string) (*Script, error) {
	p := parser{script: &Script{Text: strings.TrimPrefix(text, "\ufeff")}, line: 1}
	for t := range tokens(p.script.Text) {
		if err := p.take(t); err != nil {
			err.Line = p.line
			return nil, err
		}
		p.line += strings.Count(p.script.Text[t.from:t.to], "\n")
	}
	p.finish(len(p.script.Text))
	return p.script, nil
}

type parser struct {
	script *Script
	line   int
	// current is the statement being read, or the next one. start is its offset in the text.
	current Statement
	start   int
	// opening has its first few words in upper case, and previous its last. Between statements, opening is nil.
	opening  []string
	previous string
}

var queryKeywords = []string{"SELECT", "WITH", "VALUES", "PRAGMA", "EXPLAIN"}

func (p *parser) take(t token) *fault.Error {
	switch {
	case t.kind == comment && p.opening == nil:
		return p.script.directive(t.text, &p.current)
	case t.kind == blank, t.kind == comment:
	case t.kind == mark && t.text == ";" && !p.inTrigger():
		p.finish(t.from)
	default:
		p.word(t)
	}
	return nil
}

// inTrigger reports that a semicolon does not close the statement: within a trigger, only the one after END does.
func (p *parser) inTrigger() bool {
	return slices.Contains(p.opening, "TRIGGER") && p.opening[0] == "CREATE" && p.previous != "END"
}

func (p *parser) word(t token) {
	const maxOpeningWords = 3
	p.previous = strings.ToUpper(t.text)
	if p.opening == nil {
		p.start = t.from
		p.current.Line = p.line
		p.current.Offset = t.from
		p.current.Query = slices.Contains(queryKeywords, p.previous)
	}
	if len(p.opening) < maxOpeningWords {
		p.opening = append(p.opening, p.previous)
	}
	if t.kind == parameter && p.script.Parameter(t.text) == nil {
		p.script.Parameters = append(p.script.Parameters, Parameter{Name: t.text})
	}
}

func (p *parser) finish(end int) {
	if p.opening == nil {
		return
	}
	p.current.SQL = p.script.Text[p.start:end]
	p.script.Statements = append(p.script.Statements, p.current)
	p.current = Statement{}
	p.opening = nil
}

// Parameter returns the parameter of that name, or nil.
func (s *Script) Parameter(name string) *Parameter {
	if i := slices.IndexFunc(s.Parameters, func(p Parameter) bool { return p.Name == name }); i >= 0 {
		return &s.Parameters[i]
	}
	return nil
}

func (s *Script) directive(text string, next *Statement) *fault.Error {
	name, rest := text, ""
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		name = text[:end]
		rest = text[end:]
	}
	switch name {
	case "@title":
		next.Title = strings.TrimSpace(rest)
	case "@heading":
		s.About.Heading = strings.TrimSpace(rest)
	case "@reason":
		s.About.Reason = strings.TrimSpace(rest)
	case "@measure":
		quantity, unit, _ := strings.Cut(rest, "(")
		s.About.Quantity = strings.TrimSpace(quantity)
		s.About.Unit = strings.Trim(unit, " \t\r)")
	case "@show":
		s.About.Show = strings.TrimSpace(rest)
	case "@note":
		next.Role = Note
	case "@warning":
		next.Role = Warning
	case "@error":
		next.Role = Failure
	case "@not-run":
		next.Role = NotRun
	case "@when":
		return s.condition(rest, next)
	case "@param":
		return s.declare(rest)
	default:
		if meant := meantDirective(name, rest); meant != "" {
			return fault.At(0, "there is no directive "+name, "did you mean "+meant+"?")
		}
		if s.Doc == "" && s.Statements == nil {
			s.Doc = text
		}
	}
	return nil
}

// meantDirective returns the directive that a word misspells, or "". Other words, such as @author, are comments.
func meantDirective(word, rest string) string {
	const longName = 8
	if !strings.HasPrefix(word, "@") {
		return ""
	}
	word = strings.ToLower(word)
	if word == "@not" && strings.HasPrefix(strings.ToLower(strings.TrimSpace(rest)), "run") {
		return "@not-run"
	}
	for _, directive := range []string{"@not-run", "@param", "@title", "@error", "@note", "@when"} {
		slips := 1
		if len(directive) >= longName {
			slips = 2
		}
		if editDistance(word, directive) <= slips || strings.HasPrefix(word, directive) {
			return directive
		}
	}
	return ""
}

// condition reads an @when. Without an equals sign, the line is a comment.
func (s *Script) condition(text string, next *Statement) *fault.Error {
	parameter, value, found := strings.Cut(text, "=")
	if !found {
		return nil
	}
	next.When = Condition{strings.TrimSpace(parameter), strings.Trim(value, " \t'")}
	if s.Parameter(next.When.Parameter) == nil {
		return fault.At(0, "this @when names no parameter that has been declared", "write its @param before it")
	}
	return nil
}

func (s *Script) declare(text string) *fault.Error {
	name, rest, found := strings.Cut(text, "=")
	name = strings.TrimPrefix(strings.TrimSpace(name), ":")
	rest = strings.TrimSpace(rest)
	if !found || name == "" || rest == "" || strings.ContainsFunc(name, unicode.IsSpace) {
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

// ByTitle returns the statements of one of boardql's own scripts, by their titles.
func ByTitle(text string) map[string]string {
	parsed, err := Parse(text)
	if err != nil {
		panic(err) // the script is embedded, and tests run it
	}
	statements := map[string]string{}
	for _, statement := range parsed.Statements {
		statements[statement.Title] = statement.SQL
	}
	return statements
}
