package odb

import "strings"

// This file reads the files that are made of KEY=VALUE lines and of blocks in braces.

type field struct {
	// key is in upper case.
	key, value string
	line       int
}

// block is a file, or a block in it.
type block struct {
	scanner *scanner
	name    string
	line    int
	fields  []field
	blocks  []*block
}

const unitsKey = "UNITS"

// structure reads the whole file.
func (s *scanner) structure() *block {
	file := &block{scanner: s}
	current := file
	// name is that of a block whose brace may be on the next line.
	name := ""
	for s.nextLine() {
		key, value, isField := strings.Cut(s.rest, "=")
		key = strings.ToUpper(trim(key))
		switch {
		case s.rest[0] == '#':
		case isField && key == unitsKey && current == file && trim(value) != "":
			s.record = key
			s.stateUnit(value)
		case isField:
			current.fields = append(current.fields, field{key, trim(value), s.line})
			s.limit(len(current.fields), MaxRecords, "fields")
		case key == "}":
			current = file
		case strings.HasSuffix(key, "{"):
			if key != "{" {
				name = trim(strings.TrimSuffix(key, "{"))
			}
			current = &block{scanner: s, name: name, line: s.line}
			file.blocks = append(file.blocks, current)
			s.limit(len(file.blocks), MaxRecords, "blocks")
		default:
			name = key
		}
	}
	if current != file {
		s.fail("the file ends inside a block, so it is cut short", exportAgain)
	}
	return file
}

// text returns a value, and makes its line the one that an error names.
func (b *block) text(key string) string {
	for _, f := range b.fields {
		if f.key == key {
			b.scanner.line = f.line
			b.scanner.record = key
			return f.value
		}
	}
	return ""
}

func (b *block) word(key string) string { return strings.ToUpper(b.text(key)) }

func (b *block) isYes(key string) bool { return b.word(key) == "YES" }

// length returns 0 for a field that is absent. scale is the length of its unit.
func (b *block) length(key string, scale float64) float64 {
	if value := b.text(key); value != "" {
		return b.scanner.toLength(value, scale)
	}
	return 0
}

func (b *block) point(x, y string) Point {
	return Point{X: b.length(x, b.scanner.scale), Y: b.length(y, b.scanner.scale)}
}

func (b *block) integer(key string, absent int) int {
	if value := b.text(key); value != "" {
		return b.scanner.toInteger(value)
	}
	return absent
}
