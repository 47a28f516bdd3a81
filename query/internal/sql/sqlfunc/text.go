package sqlfunc

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/sivalue"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

func textFunctions() []definition {
	const (
		matchDoc   = "Whether the text matches, in Go's syntax. Also written: text REGEXP pattern."
		groupDoc   = "A group of the first match; 0 is all of it."
		replaceDoc = `The text with its first match replaced. \1 to \9 stand for groups, and \0 for the match.`
		optionsDoc = "The same, with options: i ignores case, l takes the pattern literally, s lets . match a newline"
		valueDoc   = "A component value such as '4k7' or '100 nF', in ohms, farads and so on; " +
			"NULL for a part number or anything ambiguous."
		sameDoc = "Whether two texts are equal, or are one value with the same ratings, as diff compares them."
		keyDoc  = "One text for all spellings of a value and its ratings, for grouping; any other text unchanged."
	)
	return []definition{
		{Info{"regexp", "pattern, text", matchDoc}, matches},
		{Info{"regexp_extract", "text, pattern", "The first match, or '' if there is none."}, extract},
		{Info{"regexp_extract", "text, pattern, group", groupDoc}, extract},
		{Info{"regexp_extract", "text, pattern, group, options", optionsDoc + "."}, extract},
		{Info{"regexp_replace", "text, pattern, replacement", replaceDoc}, replace},
		{Info{"regexp_replace", "text, pattern, replacement, options", optionsDoc + ", g replaces all."}, replace},
		{Info{"si_value", "text", valueDoc}, siValue},
		{Info{"same_value", "a, b", sameDoc}, func(a *arguments) (sqlite.Value, error) {
			return sqlite.Bool(sivalue.Same(a.text(0), a.text(1))), nil
		}},
		{Info{"value_key", "text", keyDoc}, func(a *arguments) (sqlite.Value, error) {
			return sqlite.String(sivalue.Key(a.text(0))), nil
		}},
	}
}

func siValue(a *arguments) (sqlite.Value, error) {
	if a.values[0].Kind == sqlite.Real {
		return a.values[0], nil
	}
	if number, ok := sivalue.Number(a.text(0)); ok {
		return sqlite.Float(number), nil
	}
	return sqlite.Value{}, nil
}

func (l *Library) compile(text string) (*regexp.Regexp, error) {
	const maxPatterns = 256
	if known := l.patterns[text]; known != nil {
		return known, nil
	}
	text = strings.Clone(text)
	pattern, err := regexp.Compile(text)
	if err != nil {
		return nil, err
	}
	if len(l.patterns) >= maxPatterns {
		clear(l.patterns)
	}
	l.patterns[text] = pattern
	return pattern, nil
}

// maxMatchedAtOnce is the length of the longest text that is searched without a chance to cancel.
const maxMatchedAtOnce = 1 << 10

func matches(a *arguments) (sqlite.Value, error) {
	pattern, err := a.library.compile(a.text(0))
	if err != nil {
		return sqlite.Value{}, err
	}
	if text := a.text(1); len(text) > maxMatchedAtOnce {
		return sqlite.Bool(pattern.MatchReader(steppingReader{strings.NewReader(text), a.work})), nil
	}
	return sqlite.Bool(pattern.MatchString(a.text(1))), nil
}

// steppingReader lets a long match end with its statement.
type steppingReader struct {
	text *strings.Reader
	work *geom.Work
}

func (r steppingReader) ReadRune() (rune, int, error) {
	r.work.Step()
	return r.text.ReadRune()
}

// The arguments of regexp_extract and regexp_replace, in DuckDB's order. The third is the group or the replacement.
const (
	textArgument = iota
	patternArgument
	thirdArgument
	optionsArgument
)

// pattern compiles the pattern with its options, which must be among some letters.
func (a *arguments) pattern(letters string) (pattern *regexp.Regexp, isGlobal bool, err error) {
	text, options := a.text(patternArgument), ""
	if len(a.values) > optionsArgument {
		options = a.text(optionsArgument)
	}
	if strings.Trim(options, letters) != "" {
		return nil, false, fmt.Errorf("the options are the letters %s, not %q", letters, options)
	}
	if strings.Contains(options, "l") {
		text = regexp.QuoteMeta(text)
	}
	if strings.LastIndex(options, "i") > strings.LastIndex(options, "c") {
		text = "(?i)" + text
	}
	if strings.LastIndex(options, "s") > strings.LastIndexAny(options, "mnp") {
		text = "(?s)" + text
	}
	pattern, err = a.library.compile(text)
	return pattern, strings.Contains(options, "g"), err
}

// optionLetters has DuckDB's. Of these, c, m, n and p ask for what is the default.
const optionLetters = "cilmnps"

func (a *arguments) firstMatch(pattern *regexp.Regexp, text string) []int {
	if len(text) > maxMatchedAtOnce {
		return pattern.FindReaderSubmatchIndex(steppingReader{strings.NewReader(text), a.work})
	}
	return pattern.FindStringSubmatchIndex(text)
}

func groupOf(text string, match []int, group int) string {
	if match == nil || match[2*group] < 0 {
		return ""
	}
	return text[match[2*group]:match[2*group+1]]
}

func extract(a *arguments) (sqlite.Value, error) {
	pattern, _, err := a.pattern(optionLetters)
	if err != nil {
		return sqlite.Value{}, err
	}
	group := sqlite.Int(0)
	if len(a.values) > thirdArgument {
		group = a.values[thirdArgument]
	}
	if group.Kind != sqlite.Integer || group.Int < 0 || group.Int > int64(pattern.NumSubexp()) {
		return sqlite.Value{}, fmt.Errorf("the group must be a whole number from 0 to %d", pattern.NumSubexp())
	}
	text := a.text(textArgument)
	return sqlite.String(groupOf(text, a.firstMatch(pattern, text), int(group.Int))), nil
}

// maxReplacedAll limits a search for all matches, which cannot be cancelled and can take quadratic time.
const maxReplacedAll = 16 << 10

func replace(a *arguments) (sqlite.Value, error) {
	pattern, isGlobal, err := a.pattern(optionLetters + "g")
	if err != nil {
		return sqlite.Value{}, err
	}
	text := a.text(textArgument)
	var found [][]int
	switch {
	case isGlobal && len(text) > maxReplacedAll:
		return sqlite.Value{}, fmt.Errorf("the option g takes a text of up to %d bytes", maxReplacedAll)
	case isGlobal:
		found = pattern.FindAllStringSubmatchIndex(text, -1)
	default:
		if match := a.firstMatch(pattern, text); match != nil {
			found = [][]int{match}
		}
	}
	var out strings.Builder
	end := 0
	for _, match := range found {
		out.WriteString(text[end:match[0]])
		if err := a.writeReplacement(&out, text, match); err != nil {
			return sqlite.Value{}, err
		}
		end = match[1]
	}
	return sqlite.String(out.String() + text[end:]), nil
}

func (a *arguments) writeReplacement(out *strings.Builder, text string, match []int) error {
	groups := min(len(match)/2-1, '9'-'0')
	for rest := a.text(thirdArgument); rest != ""; rest = rest[1:] {
		piece := rest[:1]
		if piece == `\` {
			rest = rest[1:]
			switch {
			case strings.HasPrefix(rest, `\`):
			case rest != "" && rest[0] >= '0' && int(rest[0]-'0') <= groups:
				piece = groupOf(text, match, int(rest[0]-'0'))
			default:
				return fmt.Errorf(`in the replacement, \ must come before \ or a group from 0 to %d`, groups)
			}
		}
		a.work.Step()
		a.work.Hold(len(piece))
		out.WriteString(piece)
	}
	return nil
}
