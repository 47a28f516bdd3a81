package idf

import (
	"cmp"
	"io"
	"math"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	g "github.com/boardql/boardql/grammar/idfparser"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/internal/syntax"
)

func grammar() *syntax.Grammar {
	const point = "a point as: loop label, X, Y, angle"
	return &syntax.Grammar{
		Tokens: map[int]string{
			antlr.TokenEOF: "the end of the file", g.IDFParserNL: "the end of the line",
			g.IDFParserNUMBER: "a number", g.IDFParserSTRING: "a name", g.IDFParserWORD: "a name",
		},
		Forms: map[int]string{
			g.IDFParserRULE_file: "a section, from its keyword to its .END keyword",
			g.IDFParserRULE_header: ".HEADER; file type, version, source, date; " +
				"board name, MM or THOU; .END_HEADER",
			g.IDFParserRULE_outline:      "the thickness, then " + point + ", then the section's .END keyword",
			g.IDFParserRULE_zone:         "the section's heading, then " + point + ", then its .END keyword",
			g.IDFParserRULE_point:        point,
			g.IDFParserRULE_drilledHoles: "holes, then .END_DRILLED_HOLES",
			g.IDFParserRULE_hole:         "a hole as: diameter, X, Y, PTH or NPTH, part, type, owner",
			g.IDFParserRULE_notes:        "notes as: X, Y, height, length, text; then .END_NOTES",
			g.IDFParserRULE_placements:   "components, then .END_PLACEMENT",
			g.IDFParserRULE_placement: "a component as: package, part number, designator; " +
				"and on the next line X, Y, offset, rotation, side, status",
			g.IDFParserRULE_part: "a part as: package, part number, MM or THOU, height; its points; " +
				"then the section's .END keyword",
		},
	}
}

// Parse reads a file. The encoding may be empty, for UTF-8. An error gives the
// line, the column and what was expected there.
func Parse(r io.Reader, encoding string) (*File, error) {
	b := &builder{file: &File{}}
	text, err := syntax.Text(r, encoding, MaxSize, &b.tally)
	if err != nil {
		return nil, err
	}
	lexer := g.NewIDFLexer(antlr.NewInputStream("\n" + text + "\n"))
	lexer.RemoveErrorListeners()
	parser := g.NewIDFParser(antlr.NewCommonTokenStream(lexer, antlr.TokenDefaultChannel))
	grammar().Configure(parser.BaseParser)
	tree, failure := syntax.Parse(parser.File)
	if failure != nil {
		failure.Line = min(failure.Line-1, strings.Count(text, "\n")+1)
		if strings.Contains(failure.Cause, "end of the file") {
			failure.Remedy = "the file is cut short: export or copy it again"
		}
		return nil, failure
	}
	b.build(tree)
	if err := cmp.Or(b.err, b.commas.Err()); err != nil {
		return nil, err
	}
	if b.commas.Line > 0 {
		b.tally.Note(diagnostic.DecimalComma, "", b.commas.Line)
	}
	b.file.Departures = b.tally.Findings
	return b.file, nil
}

// builder turns the parse into a File. Its first error sticks.
type builder struct {
	file   *File
	tally  fault.Tally
	commas number.Commas
	err    error
}

// lineOf discounts the line end that Parse puts before the text.
func lineOf(token antlr.Token) int { return token.GetLine() - 1 }

func (b *builder) fail(token antlr.Token, cause, remedy string) {
	if b.err == nil {
		b.err = &fault.Error{Line: lineOf(token), Column: token.GetColumn() + 1, Cause: cause, Remedy: remedy}
	}
}

func (b *builder) depart(token antlr.Token, kind *diagnostic.Kind) {
	b.tally.Note(kind, "", lineOf(token))
}

func (b *builder) number(token antlr.Token) float64 {
	value, ok := number.Parse(token.GetText())
	if !ok {
		value, ok = b.commas.Parse(token.GetText(), lineOf(token))
	}
	if !ok || math.Abs(value) > 1e12 {
		b.fail(token, fault.Quote(token.GetText())+" is out of range", "correct the number")
	}
	return value
}

func (b *builder) size(token antlr.Token, what string) float64 {
	value := b.number(token)
	if value < 0 {
		b.fail(token, what+" is negative", "correct the number")
	}
	return value
}

func (b *builder) optional(token antlr.Token) *float64 {
	if token == nil {
		return nil
	}
	return new(b.number(token))
}

// keyword returns the one token of a rule in upper case, or "" if the rule is absent.
func keyword(rule antlr.ParserRuleContext) string {
	if rule == nil {
		return ""
	}
	return strings.ToUpper(rule.GetStart().GetText())
}

func textOf(token antlr.Token) string {
	text := token.GetText()
	if token.GetTokenType() == g.IDFParserSTRING {
		return text[1 : len(text)-1]
	}
	return text
}

func texts(fields []g.IFieldContext) []string {
	list := make([]string, len(fields))
	for i, field := range fields {
		list[i] = textOf(field.GetStart())
	}
	return list
}

func join(words []string) string { return strings.Join(words, " ") }
