package schema

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
)

// Vocabulary is several schemas merged by element and attribute name. It says
// what may occur, not in which order or whether it must. What an earlier
// schema declared keeps its type, so code written against it still compiles.
type Vocabulary struct {
	Terms []*Term
	Enums []*Enum

	terms map[string]*Term
	// generation counts the revisions merged so far.
	generation int
	changes    []Change
	file       string
}

// Term is an element, or the head of a substitution group.
type Term struct {
	Name, Doc string
	Abstract  bool
	// Groups are the heads that the term substitutes for directly.
	Groups []*Term
	Fields []*Field
	Slots  []*Slot
	// HasText reports whether the element holds text.
	HasText bool
	// Generation is 0 for the project's own schema, and n for the nth revision.
	Generation int
}

// Field is an attribute of a term.
type Field struct {
	Name, Doc string
	Kind      Kind
	Enum      *Enum
	Default   string
	// Retyped reports that a revision allows values that Kind cannot hold.
	Retyped    bool
	Generation int
}

// Slot is a place for children: one element, or any member of a group.
type Slot struct {
	Term *Term
	Many bool
	// Widened reports that a revision lets a single child repeat.
	Widened    bool
	Generation int
}

// Enum is a named set of values.
type Enum struct {
	Name, Doc  string
	Values     []EnumValue
	Generation int
}

// EnumValue is one value of an Enum.
type EnumValue struct {
	Text       string
	Generation int
}

// Change is one difference between two schemas.
type Change struct {
	Text string
	// Breaking marks a change of type or cardinality, or a removal.
	Breaking bool
}

// NewVocabulary merges the project's own schemas.
func NewVocabulary(schemas ...*Schema) *Vocabulary {
	v := &Vocabulary{terms: map[string]*Term{}}
	for _, s := range schemas {
		v.merge(s)
	}
	return v
}

// Revise merges a revision, and returns what that added or would break.
func (v *Vocabulary) Revise(s *Schema) []Change {
	v.generation++
	v.changes = nil
	v.merge(s)
	return v.changes
}

// Generations returns how many revisions were merged.
func (v *Vocabulary) Generations() int { return v.generation }

func (v *Vocabulary) note(breaking bool, text string) {
	if change := (Change{text, breaking}); !slices.Contains(v.changes, change) {
		v.changes = append(v.changes, change)
	}
}

func (v *Vocabulary) merge(s *Schema) {
	v.file = filepath.Base(s.file)
	for _, t := range s.types {
		if enum := v.enum(t.Name); enum != nil {
			v.addValues(enum, t)
		}
	}
	// Memberships first: they decide whether a child needs a slot of its own.
	for _, e := range s.Elements {
		term := v.term(e)
		if e.Group == nil {
			continue
		}
		if head := v.term(e.Group); !term.Is(head) && !head.Is(term) {
			term.Groups = append(term.Groups, head)
			v.note(false, fmt.Sprintf("added %s to substitution group %s", term.Name, head.Name))
		}
	}
	for _, e := range s.Elements {
		if term := v.term(e); term.Abstract != e.Abstract {
			v.note(true,
				fmt.Sprintf("element %s changed between abstract and concrete; the bindings keep it as it was", e.Name))
		} else if !e.Abstract {
			v.mergeContent(term, e.Content)
		}
	}
}

func (v *Vocabulary) term(e *Element) *Term {
	term := v.terms[e.Name]
	if term == nil {
		term = &Term{
			Name:       e.Name,
			Doc:        cmp.Or(e.Doc, "Declared by "+v.file+"."),
			Abstract:   e.Abstract,
			Generation: v.generation,
		}
		v.terms[e.Name] = term
		v.Terms = append(v.Terms, term)
		v.note(false, fmt.Sprintf("added element %s", e.Name))
	}
	return term
}

// Is reports whether t is other, or substitutes for it.
func (t *Term) Is(other *Term) bool {
	return t == other || slices.ContainsFunc(t.Groups, func(head *Term) bool { return head.Is(other) })
}

// Members returns the concrete elements that may stand for a term.
func (v *Vocabulary) Members(head *Term) (members []*Term) {
	for _, term := range v.Terms {
		if !term.Abstract && term.Is(head) {
			members = append(members, term)
		}
	}
	return members
}

func (v *Vocabulary) mergeContent(term *Term, c *Content) {
	for _, a := range c.Attributes {
		v.mergeAttribute(term, a)
	}
	for _, child := range c.Children() {
		wanted := v.term(child.Element)
		if wanted.Abstract {
			v.mergeChild(term, wanted, child.Many())
			continue
		}
		// A concrete head keeps its struct; its members get slots beside it.
		for _, member := range v.Members(wanted) {
			v.mergeChild(term, member, child.Many())
		}
	}
	if hasText := c.Text != nil || c.open; hasText && !term.HasText {
		term.HasText = true
		v.note(false, fmt.Sprintf("added text to %s", term.Name))
	}
}

func (v *Vocabulary) mergeAttribute(term *Term, a *Attribute) {
	i := slices.IndexFunc(term.Fields, func(f *Field) bool { return f.Name == a.Name })
	enumerated := a.Type.Kind == Text && len(a.Type.Values) > 0
	if i < 0 {
		field := &Field{Name: a.Name, Doc: a.Doc, Kind: a.Type.Kind, Default: a.Default, Generation: v.generation}
		term.Fields = append(term.Fields, field)
		v.note(false, fmt.Sprintf("added attribute %s@%s (%s)", term.Name, a.Name, field.Kind))
		if enumerated {
			field.Enum = v.enumFor(cmp.Or(a.Type.Name, term.Name+"_"+a.Name), a.Type)
		}
		return
	}
	field := term.Fields[i]
	if field.Kind != a.Type.Kind {
		field.Retyped = field.Retyped || field.Kind != Text && (field.Kind != Number || a.Type.Kind != Integer)
		v.note(
			true,
			fmt.Sprintf(
				"type of %s@%s changed from %s to %s; "+
					"the bindings keep %[3]s, and hold a value that does not fit as unknown content",
				term.Name,
				a.Name,
				field.Kind,
				a.Type.Kind,
			),
		)
	}
	if enumerated && field.Enum != nil {
		v.addValues(field.Enum, a.Type)
	}
	if a.Default != "" && field.Default == "" && field.Kind == a.Type.Kind && v.generation == 0 {
		field.Default = a.Default
	} else if a.Default != "" && a.Default != field.Default {
		v.note(true,
			fmt.Sprintf("default of %s@%s changed to %s; the bindings keep theirs", term.Name, a.Name, a.Default))
	}
}

func (v *Vocabulary) enum(name string) *Enum {
	if i := slices.IndexFunc(v.Enums, func(e *Enum) bool { return e.Name == name }); i >= 0 {
		return v.Enums[i]
	}
	return nil
}

func (v *Vocabulary) enumFor(name string, t *SimpleType) *Enum {
	enum := v.enum(name)
	if enum == nil {
		enum = &Enum{Name: name, Doc: t.Doc, Generation: v.generation}
		v.Enums = append(v.Enums, enum)
	}
	v.addValues(enum, t)
	return enum
}

func (v *Vocabulary) addValues(enum *Enum, t *SimpleType) {
	for _, text := range t.Values {
		if !slices.ContainsFunc(enum.Values, func(old EnumValue) bool { return old.Text == text }) {
			enum.Values = append(enum.Values, EnumValue{text, v.generation})
			v.note(false, fmt.Sprintf("added value %s to %s", text, enum.Name))
		}
	}
}

// SlotFor returns the slot that takes a child: its own, or else the first group that has it.
func (t *Term) SlotFor(child *Term) *Slot {
	i := slices.IndexFunc(t.Slots, func(s *Slot) bool { return s.Term == child })
	if i < 0 {
		i = slices.IndexFunc(t.Slots, func(s *Slot) bool { return s.Term.Abstract && child.Is(s.Term) })
	}
	if i < 0 {
		return nil
	}
	return t.Slots[i]
}

func (v *Vocabulary) mergeChild(term, child *Term, many bool) {
	slot := term.SlotFor(child)
	if v.generation == 0 && child.Abstract {
		// The project's own extension may name a wider group in place of a narrow one.
		if i := slices.IndexFunc(term.Slots, func(s *Slot) bool {
			return s.Term.Abstract && s.Term.Is(child)
		}); slot == nil && i >= 0 {
			slot = term.Slots[i]
			slot.Term = child
		}
	}
	switch {
	case slot == nil:
		term.Slots = append(term.Slots, &Slot{Term: child, Many: many, Generation: v.generation})
		v.note(false, fmt.Sprintf("added child %s to %s", child.Name, term.Name))
	case !many || slot.Many || slot.Widened:
	case slot.Generation == v.generation:
		slot.Many = true
	default:
		slot.Widened = true
		v.note(
			true,
			fmt.Sprintf(
				"cardinality of %s/%s changed from one to many; "+
					"its field keeps the first, and a new More field takes the rest",
				term.Name,
				slot.Term.Name,
			),
		)
	}
}
