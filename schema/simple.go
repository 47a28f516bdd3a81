package schema

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/boardql/boardql/internal/number"
)

var builtinTypes = sync.OnceValue(func() map[string]*SimpleType {
	types := map[string]*SimpleType{}
	add := func(kind Kind, lexical, names string, limits ...limit) {
		var pattern *regexp.Regexp
		if lexical != "" {
			pattern = regexp.MustCompile(`^(?:` + lexical + `)$`)
		}
		for _, name := range strings.Fields(names) {
			types[name] = &SimpleType{Name: name, Kind: kind, lexical: pattern, limits: limits, exact: name == "string"}
		}
	}
	between := func(low, high float64) []limit { return []limit{{"minInclusive", low}, {"maxInclusive", high}} }
	const (
		date, clock = `-?\d{4,}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])`, `([01]\d|2[0-4]):[0-5]\d:[0-5]\d(\.\d+)?`
		zone        = `(Z|[+-]\d\d:\d\d)?`
	)
	add(
		Text,
		"",
		"string normalizedString token anySimpleType anyURI language Name NCName NMTOKEN NMTOKENS QName ID IDREF "+
			"IDREFS duration gYear gYearMonth gMonth gMonthDay gDay",
	)
	add(Text, date+"T"+clock+zone, "dateTime")
	add(Text, date+zone, "date")
	add(Text, clock+zone, "time")
	add(Text, `([0-9a-fA-F]{2})*`, "hexBinary")
	add(Text, `[A-Za-z0-9+/\s]*[=\s]*`, "base64Binary")
	add(Boolean, "true|false|1|0", "boolean")
	add(Number, "", "double float")
	add(Number, `[+-]?[\d.]+`, "decimal")
	const whole = `[+-]?\d+`
	add(Integer, whole, "integer long")
	add(Integer, whole, "nonNegativeInteger unsignedLong", limit{"minInclusive", 0})
	add(Integer, whole, "positiveInteger", limit{"minInclusive", 1})
	add(Integer, whole, "nonPositiveInteger", limit{"maxInclusive", 0})
	add(Integer, whole, "negativeInteger", limit{"maxInclusive", -1})
	add(Integer, whole, "int", between(math.MinInt32, math.MaxInt32)...)
	add(Integer, whole, "short", between(math.MinInt16, math.MaxInt16)...)
	add(Integer, whole, "byte", between(math.MinInt8, math.MaxInt8)...)
	add(Integer, whole, "unsignedInt", between(0, math.MaxUint32)...)
	add(Integer, whole, "unsignedShort", between(0, math.MaxUint16)...)
	add(Integer, whole, "unsignedByte", between(0, math.MaxUint8)...)
	return types
})

func builtinType(name string) *SimpleType { return builtinTypes()[name] }

func (r *reader) simpleRef(from *node, qualified string) *SimpleType {
	name, builtin := from.resolve(qualified)
	if t := builtinType(name); builtin && t != nil {
		return t
	}
	owner, n := r.lookup(from, "type", qualified)
	if n == nil || n.name != "simpleType" {
		r.fail(from, fmt.Sprintf("%q is not a simple type", qualified), "name one")
		return builtinType("string")
	}
	return owner.simpleType(n)
}

// inlineTypes reads the children of a node that may hold only anonymous simple types.
func (r *reader) inlineTypes(n *node) (types []*SimpleType) {
	for _, child := range n.children {
		if child.name != "simpleType" {
			r.unsupported(child)
		}
		types = append(types, r.simpleType(child))
	}
	return types
}

func (r *reader) simpleType(n *node) *SimpleType {
	if t := r.simples[n]; t != nil {
		return t
	}
	defer delete(r.active, n)
	if len(n.children) != 1 {
		r.fail(n, "xs:simpleType needs one xs:restriction, xs:list or xs:union", "add it")
	}
	t := &SimpleType{}
	if !r.enter(n) {
		return t
	}
	switch body := n.children[0]; body.name {
	case "restriction":
		r.allow(body, "base")
		if len(body.children) > 0 && body.children[0].name == "simpleType" {
			t = r.restrict(r.simpleType(body.children[0]), body.children[1:])
		} else {
			t = r.restrict(r.simpleRef(body, body.attrs["base"]), body.children)
		}
	case "list":
		r.allow(body, "itemType")
		if inline := r.inlineTypes(body); len(inline) > 0 {
			t.item = inline[0]
		} else {
			t.item = r.simpleRef(body, body.attrs["itemType"])
		}
	case "union":
		r.allow(body, "memberTypes")
		for _, name := range strings.Fields(body.attrs["memberTypes"]) {
			t.members = append(t.members, r.simpleRef(body, name))
		}
		t.members = append(t.members, r.inlineTypes(body)...)
		t.unite()
	default:
		r.unsupported(body)
	}
	t.Name = n.attrs["name"]
	t.Doc = n.doc
	r.simples[n] = t
	return t
}

// unite gives a union the kind, and the values, that all its members share.
func (t *SimpleType) unite() {
	closed := true
	for i, member := range t.members {
		numeric := func(k Kind) bool { return k == Number || k == Integer }
		switch {
		case i == 0:
			t.Kind = member.Kind
		case t.Kind != member.Kind && numeric(t.Kind) && numeric(member.Kind):
			t.Kind = Number
		case t.Kind != member.Kind:
			t.Kind = Text
		}
		closed = closed && len(member.Values) > 0
		t.Values = appendNew(t.Values, member.Values...)
	}
	if !closed {
		t.Values = nil
	}
}

func appendNew(list []string, values ...string) []string {
	for _, value := range values {
		if !slices.Contains(list, value) {
			list = append(list, value)
		}
	}
	return list
}

func (r *reader) restrict(base *SimpleType, facets []*node) *SimpleType {
	t := &SimpleType{Kind: base.Kind, base: base, exact: base.exact}
	var patterns []string
	for _, facet := range facets {
		r.allow(facet, "value", "fixed")
		value := facet.attrs["value"]
		switch facet.name {
		case "enumeration":
			// Some published values end in a stray blank.
			t.Values = appendNew(t.Values, strings.TrimSpace(value))
		case "whiteSpace":
			t.exact = value != "collapse"
		case "pattern":
			patterns = append(patterns, value)
			t.pattern = strings.Join(patterns, "|")
			var err error
			t.lexical, err = compilePattern(t.pattern)
			if err != nil {
				r.fail(facet, "the pattern is not supported: "+err.Error(),
					"write it without class subtraction or Unicode block names")
			}
		case "minInclusive",
			"maxInclusive",
			"minExclusive",
			"maxExclusive",
			"length",
			"minLength",
			"maxLength",
			"totalDigits",
			"fractionDigits":
			bound, ok := number.Parse(value)
			if !ok {
				r.fail(facet, "xs:"+facet.name+" is supported for numbers only", "remove it")
			}
			t.limits = append(t.limits, limit{facet.name, bound})
		default:
			r.unsupported(facet)
		}
	}
	if t.Values == nil {
		t.Values = base.Values
	}
	return t
}

// nameClasses has the characters of the escapes for the start of an XML name, and for the rest of it.
var nameClasses = map[byte]string{'i': `\pL_:`, 'c': `\pL\pN_:.\-`}

// compilePattern translates an XSD pattern, which is anchored and takes ^ and $ literally.
func compilePattern(pattern string) (*regexp.Regexp, error) {
	var out strings.Builder
	inClass := false
	for i := 0; i < len(pattern); i++ {
		c := pattern[i]
		switch {
		case c == '\\' && i+1 < len(pattern):
			i++
			set, isName := nameClasses[pattern[i]]
			switch {
			case !isName:
				out.WriteString(pattern[i-1 : i+1])
			case inClass:
				out.WriteString(set)
			default:
				out.WriteString("[" + set + "]")
			}
		case c == '[' && inClass:
			return nil, fmt.Errorf("a class inside a class in %q", pattern)
		case (c == '^' || c == '$') && !inClass:
			out.WriteString(`\` + string(c))
		default:
			inClass = c == '[' || inClass && c != ']'
			out.WriteByte(c)
		}
	}
	return regexp.Compile(`^(?:` + out.String() + `)$`)
}

// check says what is wrong with a value, or returns "". The words do not
// quote the value, so that equal faults can be counted together.
func (t *SimpleType) check(value string) string {
	if !t.exact {
		value = strings.TrimSpace(value)
	}
	if t.base != nil {
		if problem := t.base.check(value); problem != "" {
			return problem
		}
	}
	if t.item != nil {
		for _, item := range strings.Fields(value) {
			if problem := t.item.check(item); problem != "" {
				return "has an item that " + problem
			}
		}
	}
	fits := func(member *SimpleType) bool { return member.check(value) == "" }
	if t.members != nil && !slices.ContainsFunc(t.members, fits) {
		return "fits none of the types of its union"
	}
	return t.checkFacets(value)
}

func (t *SimpleType) checkFacets(value string) string {
	amount, isNumber := number.Parse(value)
	numeric := t.Kind == Number || t.Kind == Integer
	equals := func(allowed string) bool {
		other, _ := number.Parse(allowed)
		return allowed == value || numeric && other == amount
	}
	switch {
	case numeric && !isNumber:
		return "is not a number"
	case t.lexical != nil && !t.lexical.MatchString(value) && t.pattern != "":
		return "does not match " + t.pattern
	case t.lexical != nil && !t.lexical.MatchString(value):
		return "is not a valid " + t.Name
	case t.Values != nil && !slices.ContainsFunc(t.Values, equals):
		return "is not one of the enumerated values"
	}
	for _, l := range t.limits {
		if !l.holds(t, value, amount) {
			return fmt.Sprintf("is out of range (%s %g)", l.facet, l.bound)
		}
	}
	return ""
}

func (l limit) holds(t *SimpleType, value string, amount float64) bool {
	switch l.facet {
	case "minInclusive":
		return amount >= l.bound
	case "maxInclusive":
		return amount <= l.bound
	case "minExclusive":
		return amount > l.bound
	case "maxExclusive":
		return amount < l.bound
	case "length":
		return t.length(value) == l.bound
	case "minLength":
		return t.length(value) >= l.bound
	case "maxLength":
		return t.length(value) <= l.bound
	}
	whole, fraction, _ := strings.Cut(strings.TrimLeft(value, "+-0"), ".")
	digits := len(strings.TrimRight(fraction, "0"))
	if l.facet == "totalDigits" {
		digits += len(whole)
	}
	return float64(digits) <= l.bound
}

// length counts a list's items, or a text's characters.
func (t *SimpleType) length(value string) float64 {
	for ; t != nil; t = t.base {
		if t.item != nil {
			return float64(len(strings.Fields(value)))
		}
	}
	return float64(utf8.RuneCountInString(value))
}
