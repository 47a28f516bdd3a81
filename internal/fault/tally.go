package fault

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
}

// Tally counts findings by code and message, in the order they first occur.
type Tally struct {
	Findings []Finding
	index    map[[2]string]int
}

// maxKinds keeps a file of endless distinct faults from exhausting memory.
const maxKinds = 1000

// Add counts one occurrence.
func (t *Tally) Add(code, message, example string, line int) {
	key := [2]string{code, message}
	i, seen := t.index[key]
	if !seen && len(t.Findings) >= maxKinds {
		key[1] = "further faults of this kind"
		i, seen = t.index[key]
	}
	if !seen {
		if t.index == nil {
			t.index = map[[2]string]int{}
		}
		i, t.index[key] = len(t.Findings), len(t.Findings)
		t.Findings = append(t.Findings, Finding{Code: code, Message: key[1], Example: example})
	}
	f := &t.Findings[i]
	f.Count++
	if n := len(f.Lines); n == 0 || n < shownLines && f.Lines[n-1] != line {
		f.Lines = append(f.Lines, line)
	}
}
