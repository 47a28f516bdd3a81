package odb

import (
	"context"
	"io"
	"strconv"
	"strings"

	"github.com/boardql/boardql/internal/number"
)

// Attribute is a value under a name, which is in lower case. That of a system attribute starts with a dot.
// An option's value is its word, and a flag's is "yes". A length is in the unit of its file.
type Attribute struct{ Name, Value string }

// Attributes may be shared by many features, and must not be changed.
type Attributes []Attribute

// Get returns a value, or "".
func (all Attributes) Get(name string) string {
	for i := range all {
		if all[i].Name == name {
			return all[i].Value
		}
	}
	return ""
}

// Is reports whether a flag is set.
func (all Attributes) Is(name string) bool {
	value := all.Get(name)
	return strings.EqualFold(value, isSet) || value == "1"
}

// Number returns a value, or 0 if it is absent or no number.
func (all Attributes) Number(name string) float64 {
	value, _ := number.Parse(all.Get(name))
	return value
}

const isSet = "yes"

// AttributeType says what the number means that a record gives as an attribute's value.
// With neither field set, it means itself.
type AttributeType struct {
	// IsText reports that it is the number of a text in the file.
	IsText  bool
	Options []string
}

// AttributeTypes has the type of each attribute, by name.
type AttributeTypes map[string]AttributeType

// systemTypes stands in for misc/sysattr, which many writers leave out.
var systemTypes = func() AttributeTypes {
	types := AttributeTypes{
		".drill": {Options: []string{"plated", "non_plated", "via"}},
		".pad_usage": {
			Options: []string{"toeprint", "via", "g_fiducial", "l_fiducial", "tooling_hole", "bond_finger"},
		},
		".comp":            {Options: []string{"none", "left", "right"}},
		".via_type":        {Options: []string{"drilled", "laser", "photo"}},
		".comp_mount_type": {Options: []string{"other", "smt", "thmt", "pressfit"}},
	}
	for _, name := range []string{
		".geometry", ".bit", ".net_name", ".string", ".area_name", ".artwork", ".comment", ".diff_pair",
		".differential_pair", ".net_type", ".net_physical_type", ".electrical_class", ".comp_variant_list",
	} {
		types[name] = AttributeType{IsText: true}
	}
	return types
}()

// ParseAttributeTypes reads misc/sysattr or misc/userattr.
func ParseAttributeTypes(ctx context.Context, r io.Reader, options Options) (AttributeTypes, error) {
	s := newScanner(ctx, r, options)
	types := AttributeTypes{}
	for _, b := range s.structure().blocks {
		defined := AttributeType{IsText: b.name == "TEXT"}
		if b.name == "OPTION" {
			defined.Options = strings.Split(strings.ToLower(b.text("OPTIONS")), ";")
		}
		types[strings.ToLower(b.text("NAME"))] = defined
	}
	return types, s.err
}

// AttributeList is the file attrlist of a job, a step or a layer.
type AttributeList struct {
	Source
	Attributes
}

// Length returns a value in millimetres, or 0.
func (l *AttributeList) Length(name string) float64 { return l.Number(name) * l.Unit.Millimeters() }

// ParseAttributeList reads a file attrlist. Attributes without a value are left out.
func ParseAttributeList(ctx context.Context, r io.Reader, options Options) (list *AttributeList, err error) {
	s := newScanner(ctx, r, options)
	list = &AttributeList{}
	for _, f := range s.structure().fields {
		if f.value != "" && f.key != unitsKey {
			list.Attributes = append(list.Attributes, Attribute{strings.ToLower(f.key), f.value})
		}
	}
	list.Source, err = s.finish()
	return list, err
}

// attributeTables turns the numbers after a record into attributes.
type attributeTables struct {
	scanner      *scanner
	types        AttributeTypes
	names, texts map[int]string
	// known has the attributes of each list so far, since few lists differ.
	known map[string]Attributes
}

func newAttributeTables(s *scanner, options Options) *attributeTables {
	return &attributeTables{
		scanner: s,
		types:   options.Types,
		names:   map[int]string{},
		texts:   map[int]string{},
		known:   map[string]Attributes{},
	}
}

// define takes the current record if it is an entry of the tables.
func (t *attributeTables) define() bool {
	s := t.scanner
	switch {
	case strings.HasPrefix(s.record, "@"):
		t.names[s.toInteger(s.record[1:])] = strings.ToLower(trim(s.rest))
	case strings.HasPrefix(s.record, "&"):
		t.texts[s.toInteger(s.record[1:])] = trim(s.rest)
	default:
		return false
	}
	s.limit(len(t.names)+len(t.texts), MaxRecords, "attributes")
	return true
}

// read returns the attributes at the end of the current record.
func (t *attributeTables) read() Attributes {
	_, list, _ := strings.Cut(t.scanner.rest, ";")
	list, _, _ = strings.Cut(list, ";")
	if list == "" || strings.HasPrefix(list, "ID=") {
		return nil
	}
	attributes, isKnown := t.known[list]
	if isKnown {
		return attributes
	}
	attributes = make(Attributes, 0, strings.Count(list, ",")+1)
	// Altium puts blanks between the attributes of a rout chain.
	for entry := range strings.FieldsFuncSeq(list, func(c rune) bool { return c == ',' || c == ' ' }) {
		if attribute, isDefined := t.resolve(entry); isDefined {
			attributes = append(attributes, attribute)
		} else {
			t.scanner.tally.Note(unknownAttribute, entry, t.scanner.line)
		}
	}
	t.known[list] = attributes
	return attributes
}

func (t *attributeTables) resolve(entry string) (attribute Attribute, isDefined bool) {
	key, value, hasValue := strings.Cut(entry, "=")
	index, err := strconv.Atoi(trim(key))
	name, isDefined := t.names[index]
	if err != nil || !isDefined {
		return Attribute{}, false
	}
	if !hasValue {
		return Attribute{name, isSet}, true
	}
	kind, isOwn := t.types[name]
	if !isOwn {
		kind = systemTypes[name]
	}
	value = trim(value)
	choice, err := strconv.Atoi(value)
	switch {
	case err != nil:
		// Some writers give the word itself.
	case kind.IsText:
		value, isDefined = t.texts[choice]
	case kind.Options != nil && choice >= 0 && choice < len(kind.Options):
		value = kind.Options[choice]
	case kind.Options != nil:
		isDefined = false
	}
	return Attribute{name, value}, isDefined
}
