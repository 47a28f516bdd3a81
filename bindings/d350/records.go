package d350

import (
	"cmp"
	"math"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/antlr4-go/antlr/v4"
	"golang.org/x/text/encoding/japanese"

	g "github.com/boardql/boardql/grammar/d350parser"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
	"github.com/boardql/boardql/internal/syntax"
)

// The columns of a fixed record: data, then a sequence number.
const (
	dataColumns = 72
	cardColumns = 80
)

// jobReader reads D-350 record by record.
type jobReader struct {
	*state
	lexer   *g.D350Lexer
	parser  *g.D350Parser
	record  string
	assumed Units
	// clipped reports that columns 73 to 80 held something.
	clipped  bool
	variable bool
	longest  int

	job    *Job
	module *Module
	sub    *Subroutine
	// foreign is set within a module or language that this reader does not know.
	foreign, otherLanguage bool
	modal
}

func jobGrammar() *syntax.Grammar {
	return &syntax.Grammar{
		Tokens: map[int]string{
			antlr.TokenEOF: "the end of the record", g.D350ParserNUMBER: "a number", g.D350ParserNAME: "a signal name",
			g.D350ParserX: "X", g.D350ParserY: "Y", g.D350ParserL: "L", g.D350ParserSHAPE_NAME: "a D field",
		},
		Forms: map[int]string{
			g.D350ParserRULE_record: "a record as: C and a comment, P and a parameter, " +
				"or an operation code and the fields D, L, S, H, P, G, X, Y in that order",
			g.D350ParserRULE_location:  "a location as: X and a number, Y and a number",
			g.D350ParserRULE_parameter: "the parameter with the values that clause 5 gives it",
		},
	}
}

func readJobs(s *state, text string, assumed Units) {
	r := &jobReader{state: s, assumed: assumed, lexer: g.NewD350Lexer(nil), parser: g.NewD350Parser(nil)}
	r.lexer.RemoveErrorListeners()
	jobGrammar().Configure(r.parser.BaseParser)
	for text != "" && r.err == nil {
		r.line++
		r.record, text = r.cut(text)
		if strings.TrimSpace(r.record) != "" {
			r.read()
		}
	}
	if r.job != nil || len(r.document.Jobs) == 0 {
		r.cutShort()
	}
}

var recordStart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?i:[0-59]\d\d|P  [A-Z]|C  |CC )`)
})

// column returns the offset of the character after the first n, or the length.
func column(text string, n int) int {
	for offset := range text {
		n--
		if n < 0 {
			return offset
		}
	}
	return len(text)
}

// cut takes the next record off the text. A fixed record ends at a line end or
// with its card (clause 4.3.1), and FORM is always fixed (clause 5.2).
func (r *jobReader) cut(text string) (record, rest string) {
	card := column(text, cardColumns)
	fixed := !r.variable || strings.HasPrefix(text, "P  FORM")
	if fixed && !strings.Contains(text[:card], "\n") && recordStart().MatchString(text[card:min(len(text), card+4)]) {
		record = text[:card]
		rest = text[card:]
	} else {
		record, rest, _ = strings.Cut(text, "\n")
	}
	record = strings.TrimRight(r.align(record), " \x00")
	width := utf8.RuneCountInString(record)
	r.clipped = false
	switch {
	case !fixed && width > r.longest:
		r.depart(longVariable)
	case !fixed || r.freeForm(record):
	case width > cardColumns:
		r.depart(longFixed)
	case width > dataColumns:
		record = strings.TrimRight(record[:column(record, dataColumns)], " ")
		r.clipped = true
	}
	return record, rest
}

// freeForm reports whether a record has location format 5, whatever the FORM.
func (r *jobReader) freeForm(record string) bool {
	return len(record) > 3 && record[0] >= '0' && record[0] <= '5' &&
		(record[2] == '5' || record[2] == '0' && r.operation[2] == '5')
}

func (r *jobReader) parse(record string) (g.IRecordContext, *fault.Error) {
	r.lexer.SetInputStream(antlr.NewInputStream(record))
	r.lexer.SetMode(g.D350LexerFixedSignal)
	if r.variable || r.freeForm(record) {
		r.lexer.SetMode(g.D350LexerVariableSignal)
	}
	r.lexer.PushMode(antlr.LexerDefaultMode)
	if strings.HasPrefix(record, "000") &&
		(r.operation[0] == '5' || r.sub != nil && r.sub.Special && r.operation[0] == '2') {
		r.lexer.SetMode(g.D350LexerLettering)
	}
	r.parser.SetTokenStream(antlr.NewCommonTokenStream(r.lexer, antlr.TokenDefaultChannel))
	return syntax.Parse(r.parser.Record)
}

// runOn matches a variable record whose signal name runs into the fields after it, as clause 4.3.2.1 allows.
var runOn = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(\d\d\d[DL\d., ]*S *\S+?)((?:H[\d.,]+)?(?:P\d)?(?:G\d)?X[-+]?[\d.,]+ *Y.*)$`)
})

// runOnHole matches one whose signal name runs into a hole, with a blank before the location. A name such as CH1
// is no hole: that takes a decimal point, or a plating code.
var runOnHole = sync.OnceValue(func() *regexp.Regexp {
	const hole = `H(?:\d*[.,]\d+(?:P\d)?|\d+P\d)(?:G\d)?`
	return regexp.MustCompile(`(?i)^([034]\d\d[DL\d., ]*S *\S+?)(` + hole + ` +(?:[PG]\d *)*X.*)$`)
})

func (r *jobReader) read() {
	if (r.foreign || r.otherLanguage) && isData(r.record) {
		r.depart(foreignRecord)
		return
	}
	if r.hasVariableFields() {
		r.separateSignal()
	}
	tree, err := r.parse(r.record)
	if err != nil && r.otherLanguage {
		return
	} else if err != nil {
		r.failSyntax(err)
		return
	}
	first := tree.GetStart()
	if first.GetTokenType() == g.D350ParserCOMMENT {
		r.keep("", r.freeText(tree.GetRemark()))
		return
	}
	if r.job == nil || isJob(tree.GetSetting()) {
		r.startJob(isJob(tree.GetSetting()))
	}
	switch first.GetTokenType() {
	case g.D350ParserPARAMETER:
		r.parameter(tree.GetSetting())
	case g.D350ParserOPERATION:
		r.data(tree.GetFields())
	case g.D350ParserCONTINUED:
		r.lettering(tree.GetWords())
	default:
		r.mark(tree)
	}
}

// isData reports whether a record is neither a parameter, a comment nor an end mark.
func isData(record string) bool {
	return !strings.ContainsAny(record[:1], "PpCc") && !strings.HasPrefix(record, "99")
}

// hasVariableFields reports whether the record is in variable form, and not the text of an annotation.
func (r *jobReader) hasVariableFields() bool {
	inAnnotation := r.operation[0] == '5'
	if r.freeForm(r.record) {
		return !inAnnotation || r.record[0] != '0'
	}
	return r.variable && !inAnnotation
}

func (r *jobReader) separateSignal() {
	at := strings.IndexAny(r.record, "Ss")
	if at < 0 {
		return
	}
	name, _, _ := strings.Cut(strings.TrimLeft(r.record[at+1:], " "), " ")
	pattern := runOnHole()
	if strings.ContainsAny(name, "Xx") && strings.ContainsAny(name, "Yy") {
		pattern = runOn()
	} else if !strings.ContainsAny(name, "Hh") {
		return
	}
	if match := pattern.FindStringSubmatch(r.record); match != nil {
		r.depart(runOnSignal)
		r.record = match[1] + " " + match[2]
	}
}

func isJob(setting g.IParameterContext) bool {
	return setting != nil && setting.GetStart().GetTokenType() == g.D350ParserJOB
}

func (r *jobReader) startJob(declared bool) {
	if r.job != nil && r.hasFeatures() {
		r.fail("a JOB record comes before the 999 of the job set before it", "end each job set with 999")
	} else if r.job != nil {
		return
	}
	if !declared {
		r.depart(noJobRecord)
	}
	r.module = &Module{Line: r.line}
	r.job = &Job{Modules: []*Module{r.module}, Subroutines: map[int]*Subroutine{}, Line: r.line, Units: r.assumed}
	r.document.Jobs = append(r.document.Jobs, r.job)
	r.units = r.assumed
	r.modal = newModal()
	r.foreign = false
	r.otherLanguage = false
}

func (r *jobReader) hasFeatures() bool { return len(r.job.Modules) > 1 || len(r.module.Features) > 0 }

// mark handles the records that open or close something.
func (r *jobReader) mark(tree g.IRecordContext) {
	r.endFeature()
	r.operation = [3]byte{}
	switch tree.GetStart().GetTokenType() {
	case g.D350ParserSPECIAL_SHAPE:
		id, _ := number.Parse(strings.Trim(tree.GetShape().GetText(), " Dd"))
		r.define(int(id), XY{})
		r.sub.Special = true
		r.operation = [3]byte{'2', '6', '1'}
	case g.D350ParserEND_OF_SUBROUTINE:
		if r.sub == nil {
			r.fail("a 299 record ends no subroutine", "remove it")
		}
		r.endSubroutine()
	case g.D350ParserEND_OF_LIBRARY:
		r.foreign = false
	case g.D350ParserEND_OF_JOB:
		if r.sub != nil {
			r.line = r.sub.Line
			r.fail("a subroutine is never ended", "end it with a 299 record")
		}
		r.checkModules()
		r.job = nil
		r.variable = false
	}
}

// checkModules notes the records that clauses 4.1.1 and 5.1.1 require.
func (r *jobReader) checkModules() {
	for _, m := range r.job.Modules {
		if m.Title == "" || m.Number == "" || m.Revision == "" {
			r.tally.Note(noTitleRecord, "", m.Line)
		}
		if m.Code == "" && len(m.Features) > 0 {
			r.tally.Note(noDimRecord, "", m.Features[0].Common().Line)
		}
	}
}

// freeText returns free text, with two-byte Japanese decoded (clause 6.3).
func (r *jobReader) freeText(token antlr.Token) string {
	if token == nil {
		return ""
	}
	text := token.GetText()
	if strings.Contains(text, "\x1b") {
		decoded, _ := japanese.ISO2022JP.NewDecoder().String(text)
		text = cmp.Or(decoded, text)
	}
	return strings.TrimSpace(text)
}

// amount reads a number as written, with blanks for zeros and either decimal mark.
func (r *jobReader) amount(token antlr.Token) float64 {
	value, ok := number.Parse(token.GetText())
	if !ok {
		value, ok = number.Parse(strings.ReplaceAll(strings.ReplaceAll(token.GetText(), " ", ""), ",", "."))
	}
	if !ok || math.Abs(value) > 1e9 {
		r.fail(fault.Quote(token.GetText())+" is out of range", "correct the number")
		return 0
	}
	return value
}

// whole reads a code or identifier, and gives absent for one that is not there.
func (r *jobReader) whole(token antlr.Token, absent int) int {
	if token == nil {
		return absent
	}
	value := r.amount(token)
	if value < 0 || value != math.Trunc(value) {
		r.fail(fault.Quote(token.GetText())+" is not a whole number", "correct the code")
	}
	return int(value)
}

// stepped reads a number in file units. A fixed field counts steps, so many to the unit.
func (r *jobReader) stepped(token antlr.Token, fixed bool, steps float64) float64 {
	if !fixed {
		return r.amount(token)
	}
	if strings.ContainsAny(token.GetText(), ".,") {
		r.depart(decimalPoint)
		return r.amount(token)
	}
	return r.amount(token) / steps
}

// size reads a length of a description or parameter field, in millimetres.
func (r *jobReader) size(token antlr.Token, fixed bool) float64 {
	r.needUnits()
	return r.stepped(token, fixed, r.units.fine()) * r.units.mm()
}

func (r *jobReader) degrees(angle float64) float64 {
	if r.units.radians() {
		return angle * 180 / math.Pi
	}
	return angle
}
