package schema

import "testing"

func TestOnlyParenthesesThatMatterChangeAPattern(t *testing.T) {
	withPattern := func(pattern string) *Schema {
		s, err := readText(xsd(`<xs:element name="E"><xs:complexType><xs:attribute name="a"><xs:simpleType>
			<xs:restriction base="xs:string"><xs:pattern value="`+pattern+`"/></xs:restriction>
			</xs:simpleType></xs:attribute></xs:complexType></xs:element>`), nil)
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	for _, c := range []struct {
		before, after string
		changes       int
	}{
		{"[^:]+(:[^:]+)?", "([^:]+)(:[^:]+)?", 0},
		{"abc", "(a(b))c", 0},
		{"[a-cx]", "([xabc])", 0},
		{"ab+", "(ab)+", 1},
		{"ab|c", "a(b|c)", 1},
		{"a", `\(a\)`, 1},
		{"[a]", "[(a)]", 1},
	} {
		if got := Diff(withPattern(c.before), withPattern(c.after)); len(got) != c.changes {
			t.Errorf("%s to %s: got %v", c.before, c.after, got)
		}
	}
}
