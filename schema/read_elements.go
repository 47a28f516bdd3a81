package schema

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

var xmlName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\pL_][\pL\pN_.-]*$`) })

func (r *reader) name(n *node) string {
	name := n.attrs["name"]
	if !xmlName().MatchString(name) {
		r.fail(n, "xs:"+n.name+" has no valid name", "give it a name or a ref")
	}
	return name
}

func isTrue(value string) bool { return value == "true" || value == "1" }

// element declares an element at once and fills its content later, because an
// element may contain itself.
func (r *reader) element(n *node) *Element {
	if e := r.elements[n]; e != nil {
		return e
	}
	r.allow(n, "name", "type", "abstract", "substitutionGroup", "minOccurs", "maxOccurs")
	e := &Element{Name: r.name(n), Doc: n.doc, Abstract: isTrue(n.attrs["abstract"])}
	r.elements[n] = e
	r.schema.Elements = append(r.schema.Elements, e)
	if head := n.attrs["substitutionGroup"]; head != "" {
		e.Group = r.elementRef(n, head)
		for up := e.Group; up != nil; up = up.Group {
			if up == e {
				r.fail(n, "element "+e.Name+" substitutes for itself", "break the cycle")
				e.Group = nil
			}
		}
	}
	r.pending = append(r.pending, func() { r.fillElement(e, n) })
	return e
}

func (r *reader) elementRef(from *node, name string) *Element {
	owner, n := r.lookup(from, "element", name)
	if n == nil {
		return &Element{Content: &Content{}}
	}
	return owner.element(n)
}

func (r *reader) fillElement(e *Element, n *node) {
	if name := n.attrs["type"]; name != "" {
		e.Content = r.contentOf(n, name)
	}
	for _, child := range n.children {
		switch child.name {
		case "complexType":
			e.Content = r.complexType(child)
		case "simpleType":
			e.Content = &Content{Text: r.simpleType(child)}
		case "key", "unique", "keyref":
			e.identities = append(e.identities, r.identity(child))
		default:
			r.unsupported(child)
		}
	}
	if e.Content == nil && e.Group != nil {
		// The head was declared, and so filled, before its member.
		e.Content = e.Group.Content
	}
	if e.Content == nil {
		e.Content = &Content{open: true}
	}
}

// contentOf resolves a type name, simple or complex.
func (r *reader) contentOf(from *node, qualified string) *Content {
	if name, builtin := from.resolve(qualified); builtin && name == "anyType" {
		return &Content{open: true}
	} else if !builtin {
		if owner, n := r.lookup(from, "type", qualified); n != nil && n.name == "complexType" {
			return owner.complexType(n)
		}
	}
	return &Content{Text: r.simpleRef(from, qualified)}
}

func (r *reader) complexType(n *node) *Content {
	if c := r.contents[n]; c != nil {
		return c
	}
	c := &Content{}
	defer delete(r.active, n)
	if !r.enter(n) {
		return c
	}
	r.allow(n, "name", "mixed", "abstract")
	body := n
	if len(n.children) == 1 && (n.children[0].name == "complexContent" || n.children[0].name == "simpleContent") {
		body = r.derive(c, n.children[0])
	}
	r.fillContent(c, body)
	if isTrue(n.attrs["mixed"]) {
		c.Text = builtinType("string")
	}
	r.contents[n] = c
	return c
}

// derive starts c from its base type, and returns the node that holds the rest.
func (r *reader) derive(c *Content, wrapper *node) *node {
	if len(wrapper.children) != 1 ||
		wrapper.children[0].name != "extension" && wrapper.children[0].name != "restriction" {
		r.fail(wrapper, "xs:"+wrapper.name+" needs one xs:extension or xs:restriction", "add it")
		return &node{}
	}
	r.allow(wrapper, "mixed")
	step := wrapper.children[0]
	r.allow(step, "base")
	base := r.contentOf(step, step.attrs["base"])
	c.Attributes = slices.Clone(base.Attributes)
	c.Text = base.Text
	if isTrue(wrapper.attrs["mixed"]) {
		c.Text = builtinType("string")
	}
	if step.name == "extension" {
		c.Particle = base.Particle
		return step
	}
	if wrapper.name == "complexContent" || c.Text == nil {
		return step
	}
	rest := *step
	facets := []*node(nil)
	rest.children = nil
	for _, child := range step.children {
		if strings.HasPrefix(child.name, "attribute") {
			rest.children = append(rest.children, child)
		} else {
			facets = append(facets, child)
		}
	}
	c.Text = r.restrict(c.Text, facets)
	return &rest
}

func (r *reader) fillContent(c *Content, body *node) {
	for _, child := range body.children {
		switch child.name {
		case "sequence", "choice", "all", "group":
			p := r.particle(child)
			if c.Particle != nil {
				p = &Particle{kind: sequence, Min: 1, Max: 1, Items: []*Particle{c.Particle, p}}
			}
			c.Particle = p
		case "attribute":
			c.setAttribute(r.attribute(child))
		case "attributeGroup":
			r.allow(child, "ref")
			if owner, n := r.lookup(child, "attributeGroup", child.attrs["ref"]); n != nil {
				for _, a := range owner.attributeGroup(n).Attributes {
					c.setAttribute(a)
				}
			}
		default:
			r.unsupported(child)
		}
	}
}

func (c *Content) setAttribute(a *Attribute) {
	c.Attributes = slices.DeleteFunc(c.Attributes, func(old *Attribute) bool { return old.Name == a.Name })
	if !a.prohibited {
		c.Attributes = append(c.Attributes, a)
	}
}

func (r *reader) attributeGroup(n *node) *Content { return r.complexType(n) }

func (r *reader) attribute(n *node) *Attribute {
	r.allow(n, "name", "ref", "type", "use", "default", "fixed")
	a := &Attribute{Type: builtinType("anySimpleType")}
	if ref := n.attrs["ref"]; ref == "" {
		a.Name = r.name(n)
	} else if owner, global := r.lookup(n, "attribute", ref); global != nil && global.attrs["ref"] == "" {
		*a = *owner.attribute(global)
	} else {
		r.fail(n, "attribute "+ref+" is only a reference itself", "declare it with a name and a type")
	}
	if name := n.attrs["type"]; name != "" {
		a.Type = r.simpleRef(n, name)
	}
	if inline := r.inlineTypes(n); len(inline) > 0 {
		a.Type = inline[0]
	}
	if n.doc != "" {
		a.Doc = n.doc
	}
	if value, given := n.attrs["default"]; given {
		a.Default = value
	}
	if value, given := n.attrs["fixed"]; given {
		a.Default = value
		a.fixed = true
	}
	if a.Default != "" && a.Type.check(a.Default) != "" {
		r.fail(n, "the default of attribute "+a.Name+" is not of its type", "correct it")
	}
	a.Required = n.attrs["use"] == "required"
	a.prohibited = n.attrs["use"] == "prohibited"
	return a
}

func (r *reader) particle(n *node) *Particle {
	p := &Particle{Min: r.occurs(n, "minOccurs"), Max: r.occurs(n, "maxOccurs")}
	switch n.name {
	case "element":
		if ref := n.attrs["ref"]; ref != "" {
			r.allow(n, "ref", "minOccurs", "maxOccurs")
			p.Element = r.elementRef(n, ref)
		} else {
			p.Element = r.element(n)
		}
		return p
	case "group":
		r.allow(n, "ref", "minOccurs", "maxOccurs")
		p.kind = sequence
		if owner, group := r.lookup(n, "group", n.attrs["ref"]); group != nil {
			p.Items = []*Particle{owner.group(group)}
		}
		return p
	case "sequence":
		p.kind = sequence
	case "choice":
		p.kind = choice
	case "all":
		p.kind = all
	default:
		r.unsupported(n)
	}
	r.allow(n, "minOccurs", "maxOccurs")
	for _, child := range n.children {
		if item := r.particle(child); item.Max != 0 {
			p.Items = append(p.Items, item)
		}
	}
	return p
}

func (r *reader) group(n *node) *Particle {
	if p := r.groups[n]; p != nil {
		return p
	}
	defer delete(r.active, n)
	if len(n.children) != 1 {
		r.fail(n, "xs:group needs one xs:sequence, xs:choice or xs:all", "add it")
	}
	if !r.enter(n) {
		return &Particle{kind: sequence}
	}
	r.groups[n] = r.particle(n.children[0])
	return r.groups[n]
}

func (r *reader) occurs(n *node, name string) int {
	text, given := n.attrs[name]
	if !given {
		return 1
	}
	if text == "unbounded" && name == "maxOccurs" {
		return Unbounded
	}
	count, err := strconv.ParseUint(strings.TrimSpace(text), 10, 20)
	if err != nil {
		r.fail(n, name+" is not a count", "give a whole number")
	}
	return int(count)
}

func (r *reader) identity(n *node) *identity {
	id := &identity{name: r.name(n)}
	id.refer, _ = n.resolve(n.attrs["refer"])
	for _, child := range n.children {
		xpath := strings.Join(strings.Fields(child.attrs["xpath"]), "")
		field, isAttribute := strings.CutPrefix(strings.TrimPrefix(xpath, "./"), "@")
		switch {
		case child.name == "selector":
			for alternative := range strings.SplitSeq(xpath, "|") {
				id.paths = append(id.paths, parsePath(child, alternative))
			}
		case child.name == "field" && isAttribute:
			id.fields = append(id.fields, field)
		default:
			r.fail(child, "only an attribute can be the field of a key", "rewrite the field as @name")
		}
	}
	return id
}

func parsePath(n *node, text string) (p path) {
	text, p.anywhere = strings.CutPrefix(text, ".//")
	for step := range strings.SplitSeq(text, "/") {
		if name, _ := n.resolve(step); name != "." {
			p.steps = append(p.steps, name)
		}
	}
	return p
}
