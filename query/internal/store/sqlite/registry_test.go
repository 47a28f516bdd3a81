package sqlite

import "testing"

func TestARegistryGivesOutOnlyNumbersThatAreFree(t *testing.T) {
	var r registry[string]
	first, second := r.add("first"), r.add("second")
	r.remove(first)
	third, fourth := r.add("third"), r.add("fourth")
	if third != first || r.get(second) != "second" || r.get(third) != "third" || r.get(fourth) != "fourth" {
		t.Errorf("the numbers are %d, %d, %d and %d", first, second, third, fourth)
	}
}
