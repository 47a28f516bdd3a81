// Package odbmap maps an ODB++ job onto the design model.
package odbmap

import (
	"maps"
	"regexp"
	"slices"
	"sync"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

const formatName model.Format = "odb"

// StepSetting names a step to read.
const StepSetting = "step"

// Format is an ODB++ job.
var Format = &input.Format{
	Name:        formatName,
	Title:       "ODB++",
	MayClaim:    mayClaim,
	Owns:        owns,
	Claim:       claim,
	Settings:    []string{StepSetting},
	Map:         mapDesign,
	Validate:    validate,
	CrossChecks: crossChecks,
	HasSlots:    true,
	StatesNets:  true,
	LacksNetsIn: lacksEDA,
}

func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var matrixBlock = pattern(`(?im)^\s*(?:STEP|LAYER)\s*\{`)

func mayClaim(name, head string) bool {
	place, isKnown := odb.Locate(name)
	return isKnown && (place.Kind != odb.MatrixFile || matrixBlock().MatchString(head))
}

// owns reports the large files of a step or a symbol, whose paths leave no doubt.
func owns(name string) bool {
	place, _ := odb.Locate(name)
	large := []odb.FileKind{odb.FeaturesFile, odb.ComponentsFile, odb.EDAFile, odb.NetlistFile}
	return slices.Contains(large, place.Kind)
}

// claim makes a design of each folder that has a matrix.
func claim(listing *input.Listing) (claims []input.Claim, err error) {
	jobs := map[string][]input.ClaimedFile{}
	for _, entry := range listing.Entries {
		if !mayClaim(entry.Path, entry.Head()) {
			continue
		}
		place, _ := odb.Locate(entry.Path)
		file := input.ClaimedFile{Entry: entry, Role: string(place.Kind)}
		if place.Kind == odb.MatrixFile {
			jobs[place.Root] = slices.Insert(jobs[place.Root], 0, file)
		} else {
			jobs[place.Root] = append(jobs[place.Root], file)
		}
	}
	// An input keeps the designs that it gives without ODB++.
	isDescribed := listing.Claimed != nil || slices.ContainsFunc(listing.Entries, func(entry *input.Entry) bool {
		return entry.File.Format != nil && entry.File.Role != input.LibraryFile
	})
	for _, root := range slices.Sorted(maps.Keys(jobs)) {
		if files := jobs[root]; files[0].Role == string(odb.MatrixFile) {
			isUnread := isDescribed && !listing.IsNamed && !listing.IsChosen
			claims = append(claims, input.Claim{Files: files, IsTree: true, IsUnread: isUnread})
		}
	}
	return claims, nil
}

// lacksEDA reports a job whose nets are at most those of its test points.
func lacksEDA(design *input.Design) bool {
	return !slices.ContainsFunc(design.Members, func(m input.Member) bool { return m.Role == string(odb.EDAFile) })
}
