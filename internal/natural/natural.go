// Package natural orders texts as people do.
package natural

import (
	"cmp"
	"strings"
)

// Compare orders texts with their numbers by value and their letters in any case: R2 before R10. Only equal texts tie.
func Compare(a, b string) int {
	digits := func(text string) (number, rest string) {
		end := 0
		for end < len(text) && text[end]-'0' <= 9 {
			end++
		}
		return strings.TrimLeft(text[:end], "0"), text[end:]
	}
	fold := func(c byte) byte {
		if c-'a' <= 'z'-'a' {
			return c - 'a' + 'A'
		}
		return c
	}
	if a == b {
		return 0
	}
	x, y := a, b
	for x != "" && y != "" {
		var order int
		if x[0]-'0' <= 9 && y[0]-'0' <= 9 {
			var m, n string
			m, x = digits(x)
			n, y = digits(y)
			order = cmp.Or(cmp.Compare(len(m), len(n)), strings.Compare(m, n))
		} else {
			order = cmp.Compare(fold(x[0]), fold(y[0]))
			x = x[1:]
			y = y[1:]
		}
		if order != 0 {
			return order
		}
	}
	return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(a, b))
}
