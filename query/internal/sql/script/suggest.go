package script

import "strings"

// Closest returns the candidate that a misspelt name most likely meant, or "".
func Closest(name string, candidates []string) (best string) {
	name = strings.ToLower(name)
	minDistance := max(1, (len(name)+1)/3) + 1
	for _, candidate := range candidates {
		if d := editDistance(name, strings.ToLower(candidate)); d < minDistance && d > 0 {
			best = candidate
			minDistance = d
		}
	}
	for _, candidate := range candidates {
		if best == "" && len(name) >= 3 && candidate != name && strings.Contains(candidate, name) {
			return candidate
		}
	}
	return best
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b string) int {
	rows := make([][]int, len(a)+1)
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			if i == 0 || j == 0 {
				rows[i][j] = i + j
				continue
			}
			replace := rows[i-1][j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			rows[i][j] = min(replace, rows[i-1][j]+1, rows[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				rows[i][j] = min(rows[i][j], rows[i-2][j-2]+1)
			}
		}
	}
	return rows[len(a)][len(b)]
}
