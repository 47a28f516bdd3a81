package findings

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/boardql/boardql/query/internal/model"
)

// This file is for what has only text: a waiver without objects, as people and earlier releases write them, and the
// finding of a user's rule that gives no kind. Nothing else reads a finding's text.

var (
	inBrackets = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\(.*?\)+`) })
	// incidental matches the counts and the second input in the text of an open or a short.
	incidental = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(` with \d+ more|, and \d+ contact\(s\) elsewhere|, against .*`)
	})
	// statedCount matches the pins that an open cuts off besides the first, or a short's contacts elsewhere.
	statedCount = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(` with (\d+) more is not joined|, and (\d+) contact\(s\) elsewhere`)
	})
)

// inOrder sorts the things that a finding is between, since either may come first.
func inOrder(items string) string {
	parts := strings.Split(items, " and ")
	slices.Sort(parts)
	return strings.Join(parts, " and ")
}

// normalizeItems returns a finding's text less what differs between two exports of one board.
func normalizeItems(items string) string {
	return inOrder(incidental().ReplaceAllString(madeUpName().ReplaceAllString(items, ""), ""))
}

// kindFromItems returns a finding's text less its names and numbers, such as "pad and track".
func kindFromItems(items string) string {
	words := strings.FieldsFunc(inBrackets().ReplaceAllString(normalizeItems(items), ""),
		func(c rune) bool { return c == ' ' || c == ',' })
	isName := func(word string) bool {
		return strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLower(c) })
	}
	return inOrder(strings.Join(slices.DeleteFunc(words, isName), " "))
}

// exceedsStatedCount reports whether a finding has a greater count than the text of a waiver states.
func exceedsStatedCount(f, waiver *Finding) bool {
	var stated int64
	if match := statedCount().FindStringSubmatch(waiver.Items); match != nil {
		stated, _ = strconv.ParseInt(match[1]+match[2], 10, 64)
	}
	return f.Count.Value > stated
}

// standsFor reports whether a waiver without objects, which covers one finding of a set, covers another too. It was
// written for the whole set. Only that of a short says how large the set was, and it left out what was close by.
func standsFor(waiver, covered, other *Finding) bool {
	isClose := covered.At.Value.Distance(other.At.Value) <= model.ShortReach
	return !isWorse(other, waiver) && (isClose || !exceedsStatedCount(other, waiver))
}
