package schema

import (
	"bytes"
	"maps"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/xmlscan"
)

const xsdNamespace = "http://www.w3.org/2001/XMLSchema"

// node is an element of an XSD file. Annotations are folded into doc.
type node struct {
	name     string
	attrs    map[string]string
	children []*node
	doc      string
	prefixes map[string]string // to namespaces, as in scope here
	file     string
	line     int
}

func (n *node) fault(cause, remedy string) *fault.Error {
	return &fault.Error{File: n.file, Line: n.line, Cause: cause, Remedy: remedy}
}

// resolve splits a qualified name, and says whether it is one of XSD's own.
func (n *node) resolve(qualified string) (name string, builtin bool) {
	prefix, name, found := strings.Cut(qualified, ":")
	if !found {
		prefix = ""
		name = qualified
	}
	return name, n.prefixes[prefix] == xsdNamespace
}

func parseTree(file string, data []byte) (*node, error) {
	text, err := charset.NewReader(bytes.NewReader(data), "")
	if err != nil {
		return nil, fault.InFile(file, err)
	}
	scan := xmlscan.New(text)
	document := &node{prefixes: map[string]string{}}
	open := []*node{document}
	for {
		parent := open[len(open)-1]
		switch scan.Next() {
		case xmlscan.Start:
			n := newNode(scan, parent, file)
			if n.prefixes[string(scan.Prefix)] != xsdNamespace {
				return nil, n.fault("<"+n.name+"> is not part of XML Schema", "give a W3C XSD file")
			}
			if n.name == "annotation" && parent != document {
				parent.doc = documentation(scan)
				continue
			}
			parent.children = append(parent.children, n)
			open = append(open, n)
		case xmlscan.End:
			open = open[:len(open)-1]
		case xmlscan.Done:
			if err := scan.Err(); err != nil {
				return nil, fault.InFile(file, err)
			}
			return document.children[0], nil
		}
	}
}

func newNode(scan *xmlscan.Scanner, parent *node, file string) *node {
	n := &node{
		name:     string(scan.Name),
		attrs:    map[string]string{},
		prefixes: parent.prefixes,
		file:     file,
		line:     scan.Line(),
	}
	for _, a := range scan.Attrs {
		prefix, local, qualified := strings.Cut(string(a.Name), ":")
		switch {
		case prefix == "xmlns":
			n.prefixes = maps.Clone(n.prefixes)
			n.prefixes[local] = string(a.Value)
		case !qualified:
			n.attrs[prefix] = string(a.Value)
		}
	}
	return n
}

// documentation reads an annotation to its end and returns its text on one line.
func documentation(scan *xmlscan.Scanner) string {
	var words []string
	depth := scan.Depth()
	wanted := false
	for scan.Depth() >= depth {
		switch scan.Next() {
		case xmlscan.Start:
			if scan.Depth() == depth+1 {
				wanted = string(scan.Name) == "documentation"
			}
		case xmlscan.Text:
			if wanted {
				words = append(words, strings.Fields(string(scan.Text))...)
			}
		case xmlscan.Done:
			return ""
		}
	}
	return strings.Join(words, " ")
}
