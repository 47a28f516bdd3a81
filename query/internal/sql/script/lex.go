// Package script reads SQL scripts: their statements, the names they use, and
// the directives in their comments.
package script

import (
	"iter"
	"strings"
)

type tokenKind uint8

const (
	blank tokenKind = iota
	comment
	word       // a keyword or a name, without its quotes
	literal    // a string, without its quotes
	parameter  // without its prefix
	positional // ? or ?N, without the question mark
	mark
	unclosed // a string, name or comment that the text ends inside
)

type token struct {
	kind     tokenKind
	text     string
	from, to int
}

func isWordByte(c byte) bool {
	return c == '_' || c == '$' || c >= 0x80 || c-'0' <= 9 || c|0x20-'a' <= 'z'-'a'
}

func tokens(sql string) iter.Seq[token] {
	return func(yield func(token) bool) {
		for at := 0; at < len(sql); {
			t := next(sql[at:])
			t.from = at
			t.to = at + t.to
			at = t.to
			if !yield(t) {
				return
			}
		}
	}
}

// next reads the first token, with its length in to.
func next(sql string) token {
	between := func(kind tokenKind, opening int, closing string) token {
		size := strings.Index(sql[opening:], closing)
		if size < 0 {
			return token{kind: unclosed, to: len(sql)}
		}
		return token{kind: kind, text: sql[opening : opening+size], to: opening + size + len(closing)}
	}
	c := sql[0]
	switch {
	case c <= ' ':
		return token{kind: blank, to: 1}
	case strings.HasPrefix(sql, "--"):
		line, _, _ := strings.Cut(sql, "\n")
		return token{kind: comment, text: strings.TrimSpace(line[2:]), to: len(line)}
	case strings.HasPrefix(sql, "/*"):
		return between(blank, 2, "*/")
	case c == '\'':
		return between(literal, 1, "'")
	case c == '"' || c == '`':
		return between(word, 1, sql[:1])
	case c == '[':
		return between(word, 1, "]")
	case c == '?':
		end := len(sql) - len(strings.TrimLeft(sql[1:], "0123456789"))
		return token{kind: positional, text: sql[1:end], to: end}
	case c == ':' || c == '@' || isWordByte(c):
		end := 1
		for end < len(sql) && isWordByte(sql[end]) {
			end++
		}
		if c == ':' || c == '@' || c == '$' {
			return token{kind: parameter, text: sql[1:end], to: end}
		}
		return token{kind: word, text: sql[:end], to: end}
	}
	return token{kind: mark, text: sql[:1], to: 1}
}

// Complete reports whether the text ends with the semicolon of a statement, or holds none at all.
func Complete(sql string) bool {
	complete := true
	for t := range tokens(sql) {
		if t.kind != blank && t.kind != comment {
			complete = t.kind == mark && t.text == ";"
		}
	}
	return complete
}
