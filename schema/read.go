package schema

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed *.xsd
var projectFiles embed.FS

// RevisionC returns the project's own schema of revision C.
func RevisionC() (*Schema, error) { return read(embedded, "ipc2581c.xsd", nil) }

// Extensions returns what the project reads beyond revision C, which is given as base.
func Extensions(base *Schema) (*Schema, error) { return read(embedded, "extensions.xsd", base) }

// ReadFile reads an XSD file and those it includes. Names that they use without
// declaring them are looked up in base, which may be nil.
func ReadFile(name string, base *Schema) (*Schema, error) { return read(os.ReadFile, name, base) }

func embedded(name string) ([]byte, error) { return fs.ReadFile(projectFiles, name) }

// symbol names a top-level declaration. Simple and complex types share one space.
type symbol struct{ space, name string }

// reader resolves declarations on first use, so that their order does not matter.
type reader struct {
	schema   *Schema
	base     *reader
	open     func(name string) ([]byte, error)
	files    []string
	symbols  map[symbol]*node
	order    []*node
	elements map[*node]*Element
	contents map[*node]*Content
	simples  map[*node]*SimpleType
	groups   map[*node]*Particle
	active   map[*node]bool
	pending  []func()
	err      error
}

func read(open func(string) ([]byte, error), name string, base *Schema) (*Schema, error) {
	r := &reader{
		schema: &Schema{file: name, globals: map[string]*Element{}}, open: open,
		symbols: map[symbol]*node{}, elements: map[*node]*Element{}, contents: map[*node]*Content{},
		simples: map[*node]*SimpleType{}, groups: map[*node]*Particle{}, active: map[*node]bool{},
	}
	if base != nil {
		r.base = base.reader
	}
	r.schema.reader = r
	data, err := open(name)
	if err != nil {
		return nil, err
	}
	r.collect(name, data)
	for _, n := range r.order {
		r.declare(n)
	}
	for len(r.pending) > 0 && r.err == nil {
		next := r.pending[0]
		r.pending = r.pending[1:]
		next()
	}
	if r.err != nil {
		return nil, r.err
	}
	return r.schema, nil
}

func (r *reader) fail(n *node, cause, remedy string) {
	if r.err == nil {
		r.err = n.fault(cause, remedy)
	}
}

func (r *reader) unsupported(n *node) {
	r.fail(n, "xs:"+n.name+" is not supported here",
		"rewrite it with the constructs listed in docs/how-to/schema-revisions.md")
}

// allow refuses any attribute that the reader would otherwise ignore.
func (r *reader) allow(n *node, names ...string) {
	for name, value := range n.attrs {
		harmless := name == "id" || name == "form" || name == "final" || name == "nillable" && value == "false"
		if !harmless && !slices.Contains(names, name) {
			r.fail(n, fmt.Sprintf("attribute %s of xs:%s is not supported", name, n.name), "remove it")
		}
	}
}

func (r *reader) collect(name string, data []byte) {
	r.files = append(r.files, filepath.Clean(name))
	root, err := parseTree(name, data)
	if err != nil {
		r.err = err
		return
	}
	if root.name != "schema" {
		r.fail(root, "the root element is not xs:schema", "give a W3C XSD file")
	}
	if r.schema.namespace == "" {
		r.schema.namespace = root.attrs["targetNamespace"]
	}
	for _, n := range root.children {
		key := symbol{n.name, n.attrs["name"]}
		switch n.name {
		case "include":
			r.include(n)
			continue
		case "simpleType", "complexType":
			key.space = "type"
		case "element", "attribute", "group", "attributeGroup":
		default:
			r.unsupported(n)
		}
		if key.name == "" {
			r.fail(n, "a top-level xs:"+n.name+" has no name", "name it")
		} else if r.symbols[key] != nil {
			r.fail(n, key.space+" "+key.name+" is declared twice", "remove one")
		}
		r.symbols[key] = n
		r.order = append(r.order, n)
	}
}

func (r *reader) include(n *node) {
	location := n.attrs["schemaLocation"]
	if strings.Contains(location, "://") {
		r.fail(n, "xs:include names a URL, and nothing is fetched", "save the file beside this one and name that")
		return
	}
	name := filepath.Join(filepath.Dir(n.file), filepath.FromSlash(location))
	if r.err != nil || slices.Contains(r.files, name) {
		return
	}
	data, err := r.open(name)
	if err != nil {
		r.fail(n, "cannot read the included file: "+err.Error(), "save it beside this one")
		return
	}
	r.collect(name, data)
}

// declare resolves a top-level declaration, so that even an unused one is checked.
func (r *reader) declare(n *node) {
	switch n.name {
	case "element":
		r.schema.globals[n.attrs["name"]] = r.element(n)
	case "simpleType":
		r.schema.types = append(r.schema.types, r.simpleType(n))
	case "complexType":
		r.complexType(n)
	case "attribute":
		r.attribute(n)
	case "attributeGroup":
		r.attributeGroup(n)
	case "group":
		r.group(n)
	}
}

// lookup finds the declaration that a reference names, and the reader that owns it.
func (r *reader) lookup(from *node, space, qualified string) (*reader, *node) {
	name, _ := from.resolve(qualified)
	for owner := r; owner != nil; owner = owner.base {
		if n := owner.symbols[symbol{space, name}]; n != nil {
			return owner, n
		}
	}
	r.fail(from, fmt.Sprintf("%s %q is not declared", space, qualified), "declare it, or include the file that does")
	return r, nil
}

// enter guards against a definition that contains itself. The caller deletes n from active.
func (r *reader) enter(n *node) bool {
	if r.active[n] {
		r.fail(n, "xs:"+n.name+" "+n.attrs["name"]+" is defined in terms of itself", "break the cycle")
	}
	r.active[n] = true
	return r.err == nil
}

// Includes returns the files that the schema includes, directly or not.
func (s *Schema) Includes() []string { return s.reader.files[1:] }
