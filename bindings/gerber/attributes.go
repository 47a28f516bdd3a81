package gerber

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"
)

// Attribute is a name, such as ".FileFunction", and its fields.
type Attribute struct {
	Name   string
	Values []string
}

// Attributes has each name at most once.
type Attributes []Attribute

// Get returns the fields of an attribute, and whether it is there.
func (a Attributes) Get(name string) (values []string, found bool) {
	for i := range a {
		if a[i].Name == name {
			return a[i].Values, true
		}
	}
	return nil, false
}

// First returns the first field of an attribute, or "".
func (a Attributes) First(name string) string {
	if values, _ := a.Get(name); len(values) > 0 {
		return values[0]
	}
	return ""
}

// without and with return copies, since objects share the earlier value.
func (a Attributes) without(name string) Attributes {
	return slices.DeleteFunc(slices.Clone(a), func(other Attribute) bool { return other.Name == name })
}

func (a Attributes) with(attribute Attribute) Attributes {
	return append(a.without(attribute.Name), attribute)
}

// ParseAttribute reads the text after TF, TA or TO, such as ".N,GND". Drill files have the same in their comments.
func ParseAttribute(text string) Attribute {
	fields := strings.Split(strings.TrimSpace(decodeText(text)), ",")
	for i, field := range fields {
		fields[i] = unescape(field)
	}
	return Attribute{Name: fields[0], Values: fields[1:]}
}

// decodeText takes bytes that are not UTF-8 for Latin-1, so that no two names become one.
func decodeText(text string) string {
	if strings.ToValidUTF8(text, "") == text {
		return text
	}
	letters := make([]rune, len(text))
	for i := range len(text) {
		letters[i] = rune(text[i])
	}
	return string(letters)
}

var escapes = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:\\u[0-9A-Fa-f]{4})+|\\U[0-9A-Fa-f]{8}`)
})

func unescape(field string) string {
	if !strings.Contains(field, `\`) {
		return field
	}
	return escapes().ReplaceAllStringFunc(field, func(run string) string {
		// The pattern has let only hexadecimal digits through.
		if digits, isLong := strings.CutPrefix(run, `\U`); isLong {
			code, _ := strconv.ParseInt(digits, 16, 32)
			return string(rune(code))
		}
		var units []uint16
		for _, digits := range strings.Split(run, `\u`)[1:] {
			code, _ := strconv.ParseUint(digits, 16, 16)
			units = append(units, uint16(code))
		}
		return string(utf16.Decode(units))
	})
}

// maxAttributes limits those that are in force at once, since each change copies them.
const maxAttributes = 1000

// attribute takes a TF, TA, TO or TD command.
func (p *parser) attribute(word string) {
	attribute := ParseAttribute(word[len("TF"):])
	switch word[1] {
	case 'F':
		p.file.Attributes = p.file.Attributes.with(attribute)
	case 'A':
		p.apertureAttributes = p.apertureAttributes.with(attribute)
	case 'O':
		p.endStroke()
		p.objectAttributes = p.objectAttributes.with(attribute)
	case 'D':
		p.endStroke()
		p.deleteAttribute(attribute.Name)
	}
	if max(len(p.file.Attributes), len(p.apertureAttributes), len(p.objectAttributes)) > maxAttributes {
		p.failLimit(maxAttributes, "attributes at once")
	}
}

func (p *parser) deleteAttribute(name string) {
	if name == "" {
		p.apertureAttributes = nil
		p.objectAttributes = nil
		return
	}
	p.apertureAttributes = p.apertureAttributes.without(name)
	p.objectAttributes = p.objectAttributes.without(name)
}

func isAttribute(word string) bool {
	return len(word) >= len("TF") && word[0] == 'T' && strings.IndexByte("FAOD", word[1]) >= 0
}
