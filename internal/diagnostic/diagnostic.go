// Package diagnostic declares the kinds of departure that readers meet. Each package declares its own,
// once, and the manual's list of them is generated from All.
package diagnostic

import (
	"regexp"
	"slices"
	"strings"
)

// Severity says whether a diagnostic may make an answer wrong.
type Severity string

// The severities. A warning is printed whenever its file is read.
const (
	Info    Severity = "info"
	Warning Severity = "warning"
)

// Kind is one kind of departure.
type Kind struct {
	Family   Family
	Code     string
	Severity Severity
	// Message says what was met and how it was read. Each {name} in it stands for a detail.
	Message string
	// AltersBoard reports that the artwork, the holes or the outline may then not be what the file means.
	AltersBoard bool
}

// Family names the formats in which some kinds occur.
type Family string

var declared []*Kind

// Warning declares a departure because of which an answer may be wrong. It is for package-level variables.
func (f Family) Warning(code, message string) *Kind { return f.declare(code, Warning, message) }

// Alteration declares a warning after which the board cannot be made from the tables.
func (f Family) Alteration(code, message string) *Kind {
	kind := f.Warning(code, message)
	kind.AltersBoard = true
	return kind
}

// Info declares a departure that leaves every answer right. It is for package-level variables.
func (f Family) Info(code, message string) *Kind { return f.declare(code, Info, message) }

func (f Family) declare(code string, severity Severity, message string) *Kind {
	kind := &Kind{Family: f, Code: code, Severity: severity, Message: message}
	declared = append(declared, kind)
	return kind
}

// All returns the kinds that the program's packages have declared.
func All() []*Kind { return slices.Clone(declared) }

// Find returns the kind of a diagnostic that was recorded, or nil.
func Find(code, message string) *Kind {
	placeholder := regexp.MustCompile(`\\\{\w+\\\}`)
	for _, kind := range declared {
		pattern := "(?s)^" + placeholder.ReplaceAllString(regexp.QuoteMeta(kind.Message), ".*")
		if kind.Code == code && regexp.MustCompile(pattern).MatchString(message) {
			return kind
		}
	}
	return nil
}

// Text returns the message with its details in place, in order.
func (k *Kind) Text(details ...string) string {
	if len(details) == 0 {
		return k.Message
	}
	var text strings.Builder
	rest := k.Message
	for _, detail := range details {
		before, placeholder, _ := strings.Cut(rest, "{")
		_, rest, _ = strings.Cut(placeholder, "}")
		text.WriteString(before)
		text.WriteString(detail)
	}
	text.WriteString(rest)
	return text.String()
}

// AnyFormat is the family of the departures that no one format owns.
const AnyFormat Family = "Any format"

// The departures of text and numbers, which every reader shares.
var (
	GuessedEncoding = AnyFormat.Warning("encoding",
		"bytes that are not UTF-8 were read as Windows-1252; --encoding names the right one")
	DecimalComma = AnyFormat.Info("decimal-comma", "numbers have a decimal comma")
)
