package kicad

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/boardql/boardql/internal/fault"
)

// token is a kind of piece of an s-expression.
type token uint8

const (
	// endToken is the end of the file, and all that follows an error.
	endToken token = iota
	openToken
	closeToken
	wordToken
	stringToken
)

const bufferSize = 64 << 10

// scanner splits a stream into tokens. After an error it yields only endToken.
type scanner struct {
	ctx    context.Context
	source io.Reader
	// buffer has the bytes that were last read, of which those from next on are still to be scanned.
	buffer []byte
	next   int
	size   int64
	// text is that of the last word or string, until the next token is scanned.
	text []byte
	// spare holds a text that has escapes, or that crosses the end of the buffer.
	spare []byte
	line  int
	// depth counts the open lists.
	depth int
	err   error
}

func newScanner(ctx context.Context, source io.Reader) scanner {
	return scanner{ctx: ctx, source: source, buffer: make([]byte, 0, bufferSize), line: 1}
}

func (s *scanner) stop(err error) {
	if s.err == nil {
		s.err = err
	}
	s.buffer = s.buffer[:0]
	s.next = 0
}

func (s *scanner) fail(cause, remedy string) { s.stop(fault.At(s.line, cause, remedy)) }

func (s *scanner) failLimit(what string, limit int) {
	s.fail(fmt.Sprintf("the file has more than the limit of %d %s", limit, what), "check that it is a board file")
}

// refill replaces the buffer's content, and reports whether there is any.
func (s *scanner) refill() bool {
	if s.ctx.Err() != nil {
		s.stop(context.Cause(s.ctx))
	}
	if s.err != nil {
		return false
	}
	n, err := io.ReadAtLeast(s.source, s.buffer[:cap(s.buffer)], 1)
	s.buffer = s.buffer[:n]
	s.next = 0
	s.size += int64(n)
	if s.size > MaxSize {
		s.failLimit("bytes", MaxSize)
	} else if err != nil && !errors.Is(err, io.EOF) {
		s.stop(err)
	}
	return len(s.buffer) > 0
}

// peek skips white space, and returns the byte after it without taking it.
func (s *scanner) peek() (c byte, found bool) {
	for {
		for i, c := range s.buffer[s.next:] {
			if c > ' ' {
				s.next += i
				return c, true
			}
			if c == '\n' {
				s.line++
			}
		}
		if !s.refill() {
			return 0, false
		}
	}
}

// atAtom reports whether a word or a string comes next.
func (s *scanner) atAtom() bool {
	c, found := s.peek()
	return found && c != '(' && c != ')'
}

func (s *scanner) scan() token {
	c, found := s.peek()
	switch {
	case !found:
		if s.depth > 0 {
			s.failUnclosed()
		}
		return endToken
	case c == '(':
		s.next++
		s.depth++
		if s.depth > MaxDepth {
			s.failLimit("lists inside each other", MaxDepth)
		}
		return openToken
	case c == ')':
		s.next++
		s.depth--
		return closeToken
	case c == '"':
		s.next++
		s.scanString()
		return stringToken
	}
	s.scanWord()
	return wordToken
}

func (s *scanner) failUnclosed() {
	s.fail("the file is cut short: it ends before its lists are closed", "save or copy it again")
}

func (s *scanner) scanWord() {
	s.spare = s.spare[:0]
	for {
		rest := s.buffer[s.next:]
		for i, c := range rest {
			if c <= ' ' || c == '(' || c == ')' {
				s.next += i
				s.finishText(rest[:i])
				return
			}
		}
		s.keep(rest)
		if !s.refill() {
			s.text = s.spare
			return
		}
	}
}

func (s *scanner) keep(part []byte) {
	s.spare = append(s.spare, part...)
	if len(s.spare) > MaxAtom {
		s.failLimit("bytes in one word or string", MaxAtom)
	}
}

// finishText sets the text, given its last part.
func (s *scanner) finishText(last []byte) {
	s.text = last
	if len(s.spare) > 0 {
		s.keep(last)
		s.text = s.spare
	}
}

func (s *scanner) scanString() {
	s.spare = s.spare[:0]
	s.text = nil
	for s.next < len(s.buffer) || s.refill() {
		rest := s.buffer[s.next:]
		length := 0
		for length < len(rest) && rest[length] != '"' && rest[length] != '\\' && rest[length] != '\n' {
			length++
		}
		if length == len(rest) {
			s.next += length
			s.keep(rest)
			continue
		}
		s.next += length + 1
		switch rest[length] {
		case '"':
			s.finishText(rest[:length])
			return
		case '\n':
			s.fail("a string is not closed on its line", "look for a missing quotation mark")
		default:
			s.keep(rest[:length])
			s.scanEscape()
		}
	}
	s.failUnclosed()
}

// scanEscape reads what follows a backslash. Before a character that needs none, the backslash stays.
func (s *scanner) scanEscape() {
	if s.next == len(s.buffer) && !s.refill() {
		return
	}
	c := s.buffer[s.next]
	switch c {
	case 'n':
		c = '\n'
	case 'r':
		c = '\r'
	case 't':
		c = '\t'
	case '"', '\\':
	default:
		s.spare = append(s.spare, '\\')
		return
	}
	s.next++
	s.spare = append(s.spare, c)
}
