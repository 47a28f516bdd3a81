// Package plural writes counts in messages: "1 finding", but "2 findings".
package plural

import "strconv"

// Count returns a count and a noun whose plural ends in s.
func Count[N int | int64](n N, noun string) string { return Phrase(n, noun, noun+"s") }

// Phrase returns a count and the words that agree with it, such as "hole has" or "holes have".
func Phrase[N int | int64](n N, singular, plural string) string {
	count := strconv.FormatInt(int64(n), 10)
	if n == 1 {
		return count + " " + singular
	}
	return count + " " + plural
}
