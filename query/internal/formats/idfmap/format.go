// Package idfmap maps IDF boards, panels and libraries onto the design model.
package idfmap

import (
	"regexp"
	"strings"
	"sync"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

const formatName model.Format = "idf"

// Format is IDF, in versions 2.0 and 3.0.
var Format = &input.Format{
	Name:             formatName,
	Title:            "IDF",
	Recognise:        recognise,
	Companions:       companions,
	LargestCompanion: idf.MaxSize,
	Map:              mapDesign,
	Validate:         validate,
	CrossChecks:      []*diagnostic.Kind{missingPart, missingBoard, swappedNames},
}

// header captures the kind of file and the board's name, as far as they are there.
var header = sync.OnceValue(func() *regexp.Regexp {
	const (
		comments = `(?:#.*\s+)*`
		kind     = `(BOARD|PANEL|LIBRARY)_FILE.*\s+`
		name     = `"?(.*?)"?[ \t]+(?:MM|THOU|TNM)\s`
	)
	return regexp.MustCompile(
		`(?i)^` + comments + `\.HEADER\b\s*` + comments + `(?:` + kind + comments + `(?:` + name + `)?)?`,
	)
})

func recognise(head string) (input.Identity, bool) {
	match := header().FindStringSubmatch(head)
	if match == nil {
		return input.Identity{}, false
	}
	switch strings.ToUpper(match[1]) {
	case "PANEL":
		return input.Identity{Role: input.PanelFile, Title: match[2]}, true
	case "LIBRARY":
		const what = "an IDF library, which is not a design by itself"
		return input.Identity{Role: input.LibraryFile, What: what, Instead: "name its board file"}, true
	}
	return input.Identity{Role: input.BoardFile, Title: match[2]}, true
}
