// Package findings tells which findings of the rules are alike, and which of them an earlier run has accepted.
package findings

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// Finding is a row of a check. What it does not say is empty.
type Finding struct {
	Design, Board, Rule, Layer string
	// Items is for people, and Objects identifies what it is about.
	Items, Objects  string
	At              model.Maybe[geom.Point]
	Measured, Limit model.Number
	// Extent is the length of a fault that runs along something.
	Extent model.Number
	// MeasuredText is a measure that is no number, which a user's rule may give.
	MeasuredText string
	Traits
}

// Traits is what a rule says of a finding that is not in the output.
type Traits struct {
	// Kind distinguishes the groups of a rule's findings. Without it, their text does.
	Kind model.Maybe[string]
	// Sets names, one on each line, the sets of findings that a single waiver without objects stands for.
	// A finding at the joint of two tracks is in the set of each.
	Sets string
	// Count is the number that such a waiver has in its text.
	Count model.Count
}

// madeUpName matches the part of a name that a CAD tool makes up from an address in its memory, afresh for each export.
var madeUpName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_[0-9A-F]{8,}\b`) })

// Objects returns the text that identifies some objects, whatever their order. A long list ends in a digest.
func Objects(names []string) string {
	const maxListed, digestBytes = 8, 6
	plain := make([]string, len(names))
	for i, name := range names {
		plain[i] = strings.TrimSpace(madeUpName().ReplaceAllString(name, "_*"))
		plain[i] = strings.ReplaceAll(plain[i], ";", ";;")
	}
	slices.Sort(plain)
	if len(plain) > maxListed {
		digest := sha256.Sum256([]byte(strings.Join(plain, "; ")))
		plain = append(plain[:maxListed], fmt.Sprintf("%d more #%x", len(plain)-maxListed, digest[:digestBytes]))
	}
	return strings.Join(plain, "; ")
}

// excess is how far a finding is from its limit.
func (f *Finding) excess() float64 { return math.Abs(f.Measured.Value - f.Limit.Value) }

// Group returns the positions of the findings that are alike: of one rule, on one layer of one board, and of one kind.
// The worst of each group comes first.
func Group(findings []Finding) (groups [][]int) {
	numbers := map[[5]string]int{}
	for i, f := range findings {
		kind := f.Kind.Value
		if !f.Kind.Present {
			kind = kindFromItems(f.Items)
		}
		key := [5]string{f.Design, f.Board, f.Rule, f.Layer, kind}
		if _, known := numbers[key]; !known {
			numbers[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[numbers[key]] = append(groups[numbers[key]], i)
	}
	for _, group := range groups {
		sortWorstFirst(group, findings)
	}
	return groups
}

func sortWorstFirst(positions []int, findings []Finding) {
	slices.SortStableFunc(positions, func(i, j int) int {
		return cmp.Compare(findings[j].excess(), findings[i].excess())
	})
}
