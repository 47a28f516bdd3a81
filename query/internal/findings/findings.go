// Package findings tells which findings of the rules are alike, and which of them an earlier run has accepted.
package findings

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Finding is a row of a check. What it does not say is empty.
type Finding struct {
	Design, Board, Rule, Layer, Items string
	At                                model.Maybe[geom.Point]
	Measured, Limit                   model.Number
}

// excess is how far a finding is from its limit.
func (f *Finding) excess() float64 { return math.Abs(f.Measured.Value - f.Limit.Value) }

var (
	inBrackets = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\(.*?\)+`) })
	// changeable matches what differs between two exports of one board: the names that a CAD tool makes up from
	// an address in its memory, and the counts and second inputs in the words of an open or a short.
	changeable = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`_[0-9A-F]{8,}\b| with \d+ more|, and \d+ contact\(s\) elsewhere|, against .*`)
	})
)

// inOrder sorts the things that a finding is between, since either may come first.
func inOrder(items string) string {
	parts := strings.Split(items, " and ")
	slices.Sort(parts)
	return strings.Join(parts, " and ")
}

// kindOf returns a finding's words less its names and numbers, such as "pad and track".
func kindOf(items string) string {
	words := strings.FieldsFunc(inBrackets().ReplaceAllString(changeable().ReplaceAllString(items, ""), ""),
		func(c rune) bool { return c == ' ' || c == ',' })
	isName := func(word string) bool {
		return strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLower(c) })
	}
	return inOrder(strings.Join(slices.DeleteFunc(words, isName), " "))
}

// Group returns the positions of the findings that are alike: of one rule, on one layer of one board, and between
// the same kinds of thing. The worst of each group comes first.
func Group(findings []Finding) (groups [][]int) {
	numbers := map[[5]string]int{}
	for i, f := range findings {
		key := [5]string{f.Design, f.Board, f.Rule, f.Layer, kindOf(f.Items)}
		if _, known := numbers[key]; !known {
			numbers[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[numbers[key]] = append(groups[numbers[key]], i)
	}
	for _, group := range groups {
		slices.SortStableFunc(group, func(i, j int) int {
			return cmp.Compare(findings[j].excess(), findings[i].excess())
		})
	}
	return groups
}
