package main

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/boardql/boardql/schema"
)

// names holds the Go and SQL name of everything in a vocabulary. They are handed
// out one generation after another, so a revision never takes an existing name.
type names struct {
	terms   map[*schema.Term]string
	tables  map[*schema.Term]string
	enums   map[*schema.Enum]string
	values  map[*schema.Enum][]string
	fields  map[*schema.Field]string
	columns map[*schema.Field]string
	slots   map[*schema.Slot]string
	more    map[*schema.Slot]string
}

// scope is a set of names in use.
type scope map[string]bool

func newScope(reserved string) scope {
	s := scope{}
	for _, name := range strings.Fields(reserved) {
		s[name] = true
	}
	return s
}

// claim takes a name; if that is in use, the name with a suffix, and then with a number too.
func (s scope) claim(wanted, suffix string) string {
	name := wanted
	for n := 1; s[name]; n++ {
		name = wanted + suffix
		if n > 1 {
			name += strconv.Itoa(n)
		}
	}
	s[name] = true
	return name
}

func assignNames(v *schema.Vocabulary) *names {
	n := &names{
		terms: map[*schema.Term]string{}, tables: map[*schema.Term]string{},
		enums: map[*schema.Enum]string{}, values: map[*schema.Enum][]string{},
		fields: map[*schema.Field]string{}, columns: map[*schema.Field]string{},
		slots: map[*schema.Slot]string{}, more: map[*schema.Slot]string{},
	}
	// The names of the hand-written runtime are taken, those of its constructors less their "new".
	global := newScope(
		"Attr Decode Decoder Departure Element Encode MaxElements MaxUnknown Namespace NewDecoder Node Optional Raw " +
			"Some Unknown Walk",
	)
	tables := newScope("ipc_unknown")
	for generation := range v.Generations() + 1 {
		for _, t := range v.Terms {
			if t.Generation == generation {
				n.terms[t] = global.claim(goName(t.Name), "Element")
				n.tables[t] = tables.claim("ipc_"+snake(t.Name), "_element")
			}
		}
		for _, e := range v.Enums {
			if e.Generation == generation {
				n.enums[e] = global.claim(goName(e.Name), "Enum")
			}
		}
		for _, e := range v.Enums {
			prefix := strings.TrimSuffix(strings.TrimSuffix(n.enums[e], "Type"), "List")
			for _, value := range e.Values {
				if value.Generation == generation {
					n.values[e] = append(n.values[e],
						global.claim(goName(prefix+"_"+strings.ToLower(value.Text)), "Value"))
				}
			}
		}
	}
	for _, t := range v.Terms {
		n.assignMembers(t, v.Generations())
	}
	return n
}

func (n *names) assignMembers(t *schema.Term, generations int) {
	members := newScope("CharData ElementName Node SourceLine Unknown")
	columns := newScope("design id parent_id line char_data")
	for generation := range generations + 1 {
		for _, s := range t.Slots {
			if s.Generation == generation {
				n.slots[s] = members.claim(goName(s.Term.Name), "Element")
				n.more[s] = members.claim("More"+n.slots[s], "Element")
			}
		}
		for _, f := range t.Fields {
			if f.Generation == generation {
				n.fields[f] = members.claim(goName(f.Name), "Attr")
				n.columns[f] = columns.claim(snake(f.Name), "_attr")
			}
		}
	}
}

// words splits a name at punctuation and at changes of case: OEMDesignNumber is three words.
func words(name string) (list []string) {
	for _, part := range strings.FieldsFunc(name, func(c rune) bool {
		return !unicode.IsLetter(c) && !unicode.IsDigit(c)
	}) {
		chars := []rune(part)
		from := 0
		for i := 1; i < len(chars); i++ {
			if unicode.IsUpper(chars[i]) &&
				(!unicode.IsUpper(chars[i-1]) || i+1 < len(chars) && unicode.IsLower(chars[i+1])) {
				list = append(list, string(chars[from:i]))
				from = i
			}
		}
		list = append(list, string(chars[from:]))
	}
	return list
}

func goName(name string) string {
	var out []rune
	for _, word := range words(name) {
		switch upper := strings.ToUpper(word); upper {
		case "ID", "URL", "URN", "CRC":
			word = upper
		}
		chars := []rune(word)
		chars[0] = unicode.ToUpper(chars[0])
		out = append(out, chars...)
	}
	if len(out) == 0 || !unicode.IsUpper(out[0]) {
		return "X" + string(out)
	}
	return string(out)
}

func snake(name string) string { return strings.ToLower(strings.Join(words(name), "_")) }
