package script

import (
	"strconv"
	"strings"
)

// Slot is a parameter, and the number of the argument that is for it.
type Slot struct {
	Name   string
	Number int
}

// IsNumbered reports that the parameter has no name but its number.
func (s Slot) IsNumbered() bool { return s.Name == strconv.Itoa(s.Number) }

// Numbered gives each ?, ?N and $N a name that is its number, as in :1, and lists the parameters in their order.
// As in SQLite, a bare ? and a name that is new each take the number after the highest so far.
func Numbered(sql string) (text string, slots []Slot) {
	var out strings.Builder
	highest := 0
	seen := map[string]bool{}
	for t := range tokens(sql) {
		written := sql[t.from:t.to]
		if t.kind != parameter && t.kind != positional {
			out.WriteString(written)
			continue
		}
		slot := Slot{Name: t.text, Number: highest + 1}
		if n, err := strconv.Atoi(t.text); err == nil {
			slot = Slot{Name: strconv.Itoa(n), Number: n}
		} else if t.kind == positional && t.text == "" {
			slot.Name = strconv.Itoa(slot.Number)
		}
		if t.kind == positional || slot.Name != t.text {
			written = ":" + slot.Name + " "
		}
		out.WriteString(written)
		if !seen[slot.Name] {
			seen[slot.Name] = true
			highest = max(highest, slot.Number)
			slots = append(slots, slot)
		}
	}
	return out.String(), slots
}
