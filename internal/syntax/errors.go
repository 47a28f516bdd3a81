package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	"github.com/boardql/boardql/internal/fault"
)

// Grammar gives the messages for a parser's errors.
type Grammar struct {
	// Tokens describes the tokens that have no literal spelling.
	Tokens map[int]string
	// Forms says, by rule, what its record should look like.
	Forms map[int]string
}

// Configure makes a parser predict in SLL mode, keep only labelled parts, and stop at its first error.
func (g *Grammar) Configure(parser *antlr.BaseParser) {
	parser.BuildParseTrees = false
	parser.RemoveErrorListeners()
	parser.GetInterpreter().SetPredictionMode(antlr.PredictionModeSLL)
	parser.SetErrorHandler(&bail{antlr.NewDefaultErrorStrategy(), g})
}

// Parse calls a rule, and returns the syntax error that ended it, if any.
func Parse[T antlr.ParserRuleContext](rule func() T) (tree T, err *fault.Error) {
	defer func() {
		if cause := recover(); cause != nil {
			var isSyntax bool
			err, isSyntax = cause.(*fault.Error)
			if !isSyntax {
				panic(cause)
			}
		}
	}()
	return rule(), nil
}

// bail leaves the parser by a panic, which is the only way out of ANTLR's recovery.
type bail struct {
	*antlr.DefaultErrorStrategy
	grammar *Grammar
}

func (*bail) Sync(antlr.Parser) {}

func (b *bail) RecoverInline(p antlr.Parser) antlr.Token {
	panic(b.grammar.describe(p, p.GetCurrentToken()))
}

func (b *bail) ReportError(p antlr.Parser, e antlr.RecognitionException) {
	panic(b.grammar.describe(p, cmp.Or(e.GetOffendingToken(), p.GetCurrentToken())))
}

func (g *Grammar) describe(p antlr.Parser, found antlr.Token) *fault.Error {
	what := fault.Quote(strings.TrimSpace(found.GetText()))
	if found.GetTokenType() == antlr.TokenEOF || strings.HasPrefix(found.GetText(), "\n") {
		what = g.name(p, found.GetTokenType())
	}
	form := "correct the record"
	for rule := p.GetParserRuleContext(); rule != nil; rule, _ = rule.GetParent().(antlr.ParserRuleContext) {
		if text := g.Forms[rule.GetRuleIndex()]; text != "" {
			form = text
			break
		}
	}
	err := &fault.Error{
		Line:   found.GetLine(),
		Column: found.GetColumn() + 1,
		Cause:  "syntax error: did not expect " + what,
		Remedy: "expected " + form,
	}
	// When the parser failed while looking ahead, it knows only what it expected where it started.
	if found == p.GetCurrentToken() {
		var expected []string
		for _, interval := range p.GetExpectedTokens().GetIntervals() {
			for token := interval.Start; token < interval.Stop; token++ {
				if name := g.name(p, token); name != "" && !slices.Contains(expected, name) {
					expected = append(expected, name)
				}
			}
		}
		if len(expected) > 0 && len(expected) <= 6 {
			err.Cause = "syntax error: expected " + strings.Join(expected, " or ") + ", found " + what
			err.Remedy = "write " + form
		}
	}
	return err
}

func (g *Grammar) name(p antlr.Parser, token int) string {
	if name, described := g.Tokens[token]; described {
		return name
	}
	if literals := p.GetLiteralNames(); token < len(literals) && literals[token] != "" {
		return strings.Trim(literals[token], "'")
	}
	return p.GetSymbolicNames()[token]
}
