// Package kicadmap maps KiCad's board file onto the design model.
package kicadmap

import (
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

const formatName model.Format = "kicad"

// Format is KiCad's board file.
var Format = &input.Format{
	Name:       formatName,
	Title:      "KiCad",
	Extensions: []string{"kicad_pcb"},
	MayClaim:   func(_, head string) bool { return isBoard(head) },
	Claim:      claim,
	IsBackup:   func(name string) bool { return backupName().MatchString(name) },
	Map:        mapDesign,
	Validate:   validate,
	CrossChecks: []*diagnostic.Kind{
		unknownItem, unknownDrawing, undefinedLayer, undefinedNet, unfilledZone, openOutline, model.PinOnTwoNets,
	},
	StatesNets: true,
	HasSlots:   true,
}

func isBoard(head string) bool {
	rest, isList := strings.CutPrefix(head, "(")
	rest, isNamed := strings.CutPrefix(strings.TrimLeft(rest, " \t\n"), "kicad_pcb")
	return isList && isNamed && strings.IndexAny(rest, " \t\n(") == 0
}

// backupName matches the copies that KiCad, editors and git leave in a project's folder.
var backupName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)` + strings.Join([]string{
		`(?:^|/)(?:_autosave-|_saved_|\.)[^/]*\.kicad_pcb$`,
		`\.kicad_pcb(?:-[^/]*|[~$#]|\.(?:bak|orig|old|tmp|\d+))$`,
		`-backups/[^/]*-\d{4}-\d\d-\d\d_\d{6}\.zip$`,
		// The plug-in Fabrication Toolkit keeps these.
		`(?:^|/)production/backups/[^/]*_\d{4}-\d\d-\d\d_\d\d-\d\d-\d\d\.zip$`,
		`(?:^|/)\.history/.*\.kicad_pcb$`,
	}, "|"))
})

// claim makes a design of each board file. An input keeps the designs that it gives without them.
func claim(listing *input.Listing) (claims []input.Claim, err error) {
	hasOthers := slices.ContainsFunc(listing.Entries, func(e *input.Entry) bool {
		return e.File.Format != nil && e.File.Role != input.LibraryFile
	})
	for _, entry := range listing.Entries {
		if isBoard(entry.Head()) {
			claims = append(claims, input.Claim{
				Files:    []input.ClaimedFile{{Entry: entry, Role: "board"}},
				IsUnread: hasOthers && !listing.IsNamed && !listing.IsChosen,
			})
		}
	}
	return claims, nil
}

// validate lists what the parser tolerates in a file.
func validate(file *input.File, how input.Validation) (findings []fault.Finding, err error) {
	err = file.Use(func(content io.Reader) error {
		doc, err := readDocument(how.Context, content, how.Options.Encoding)
		if err == nil {
			findings = doc.departures
		}
		return err
	})
	return findings, err
}
