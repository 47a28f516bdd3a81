// Package disjoint keeps numbered things in groups that can be joined.
package disjoint

// Sets has the things 0 to n-1. Goroutines may use it at once only on groups that no other joins.
type Sets struct{ parents []int32 }

// New puts each of n things in a group of its own.
func New(n int) Sets {
	s := Sets{make([]int32, n)}
	for i := range s.parents {
		s.parents[i] = int32(i)
	}
	return s
}

// First returns the lowest number in a thing's group.
func (s Sets) First(i int) int {
	for int(s.parents[i]) != i {
		s.parents[i] = s.parents[s.parents[i]]
		i = int(s.parents[i])
	}
	return i
}

// Together reports whether two things are in one group.
func (s Sets) Together(a, b int) bool { return s.First(a) == s.First(b) }

// Join makes one group of those of two things.
func (s Sets) Join(a, b int) {
	a = s.First(a)
	b = s.First(b)
	s.parents[max(a, b)] = int32(min(a, b))
}

// Numbers returns each thing's group. The groups count from 0, in the order of their first things.
func (s Sets) Numbers() []int {
	numbers := make([]int, len(s.parents))
	count := 0
	for i := range numbers {
		if first := s.First(i); first < i {
			numbers[i] = numbers[first]
			continue
		}
		numbers[i] = count
		count++
	}
	return numbers
}
