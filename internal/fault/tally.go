package fault

import "github.com/boardql/boardql/internal/diagnostic"

// shownLines is how many lines a Finding keeps.
const shownLines = 5

// Finding is one kind of departure from a standard, however often it occurs.
type Finding struct {
	Code    string
	Message string
	// Example is the first offending value, if the fault has one.
	Example string
	Count   int
	// Lines are the first lines on which it occurs.
	Lines []int
	// Warning reports that what was read from the file may be wrong because of it.
	Warning bool
}

// Tally counts findings by code and message, in the order they first occur.
type Tally struct {
	Findings []Finding
	index    map[findingKey]int
}

type findingKey struct{ code, message string }

// maxKinds keeps a file of endless distinct faults from exhausting memory.
const maxKinds = 1000

// Note counts one occurrence of a declared diagnostic.
func (t *Tally) Note(kind *diagnostic.Kind, example string, line int, details ...string) {
	finding := t.count(kind.Code, kind.Text(details...), example, line)
	finding.Warning = finding.Warning || kind.Severity == diagnostic.Warning
}

// Add counts one occurrence of a fault that only validation looks for.
func (t *Tally) Add(code, message, example string, line int) { t.count(code, message, example, line) }

func (t *Tally) count(code, message, example string, line int) *Finding {
	key := findingKey{code, message}
	i, seen := t.index[key]
	if !seen && len(t.Findings) >= maxKinds {
		key.message = "further faults of this kind"
		i, seen = t.index[key]
	}
	if !seen {
		if t.index == nil {
			t.index = map[findingKey]int{}
		}
		i = len(t.Findings)
		t.index[key] = i
		t.Findings = append(t.Findings, Finding{Code: code, Message: key.message, Example: example})
	}
	f := &t.Findings[i]
	f.Count++
	if n := len(f.Lines); n == 0 || n < shownLines && f.Lines[n-1] != line {
		f.Lines = append(f.Lines, line)
	}
	return f
}
