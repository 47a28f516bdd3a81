package console

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf16"

	"github.com/boardql/boardql/query"
)

// rewordings turn advice for the command line into advice for the page. They apply in order.
var rewordings = []struct {
	pattern     *regexp.Regexp
	replacement string
}{
	{regexp.MustCompile(`give --param \w+=VALUE`), "fill in its field, and run again"},
	{regexp.MustCompile(`, and give --param name=value`), ", and fill in the field that appears"},
	{regexp.MustCompile(`give --param (\w+)=NAME`), "fill in the field $1"},
	{regexp.MustCompile(`--param (\w+)=NAME`), "the field $1"},
	{regexp.MustCompile(`--param (\w+)=(\S+)`), "$2 in the field $1"},
	{regexp.MustCompile("`boardql tables( TABLE)?` lists"), "the sidebar lists"},
	{regexp.MustCompile(` \(--query-(timeout|memory)\)`), ""},
}

func forPage(message string) string {
	for _, r := range rewordings {
		message = r.pattern.ReplaceAllString(message, r.replacement)
	}
	return message
}

// noOffset is the offset of an error that has no place in the editor.
const noOffset = -1

// describeError returns an error's message and its offset in the user's SQL, in the UTF-16 units that JavaScript
// counts. A message with an offset names no line, since the page does that.
func describeError(err error, sql string) (message string, offset int) {
	units := func(text string) int { return len(utf16.Encode([]rune(text))) }
	if placed, isPlaced := errors.AsType[*query.SQLError](err); isPlaced && sql != "" && placed.Offset <= len(sql) {
		return forPage(placed.Error()), units(sql[:placed.Offset])
	}
	lines := strings.SplitAfter(sql, "\n")
	fault, isFault := errors.AsType[*query.Error](err)
	if !isFault || fault.File != "SQL" || fault.Line < 1 || fault.Line > len(lines) {
		return forPage(err.Error()), noOffset
	}
	message = fault.Cause
	if fault.Remedy != "" {
		message = fmt.Sprintf("%s; %s", message, fault.Remedy)
	}
	return forPage(message), units(strings.Join(lines[:fault.Line-1], ""))
}
