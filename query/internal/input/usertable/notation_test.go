package usertable

import "testing"

func TestOneColumnDoesNotSilentlyScaleAnother(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{"a,b\n\"1,2\",1.250\n", `a TEXT 1,2; b REAL 1.25; line 2: column a is text, because of "1,2"...`},
		{"a\tb\n1,2\t1.250\n", `a TEXT 1,2; b REAL 1.25; line 2: column a is text, because of "1,2"...`},
		{"a,b\n\"1,2\",0.5\n", `a TEXT 1,2; b REAL 0.5; line 2: column a is text...`},
		{"a,b\nx,\"1,2\"\ny,1.250\n", `a TEXT x|y; b TEXT 1,2|1.250; line 2: column b is text...`},
		{"a,b\nx,\"0,2\"\ny,1.250\n", `a TEXT x|y; b REAL 0.2|1250; line 3: in column b, "1.250" is read as...`},
		{"a,b\n\"0,38\",1.250\n", `a REAL 0.38; b REAL 1.25; line 2: in column b, "1.250" is read as...`},
		{"a,b\n\"1,2\",x\n", `a REAL 1.2; b TEXT x; line 2: in column a, "1,2" is read as the number 1.2...`},
		{"a;b\n1,2;1.250\n", `a REAL 1.2; b INTEGER 1250; line 2: in column b, "1.250" is read as the number 1250...`},
		{"a;b;c\n0,5;0.5;1.250\n", `error: line 2: in column c, "1.250" may have a decimal mark...`},
		{"a;b\n0,38;1.250\n", "a REAL 0.38; b INTEGER 1250"},
		{"a\tb\n1,05\t1.250\n", "a REAL 1.05; b INTEGER 1250"},
		{"a\tb\n1,5\tx\n", "a REAL 1.5; b TEXT x"},
		{"a,b\n\"0,38\",x\n", "a REAL 0.38; b TEXT x"},
		{"a,b\n\"1,250\",0.5\n", "a INTEGER 1250; b REAL 0.5"},
		{"a,b\n1.250,x\n", "a REAL 1.25; b TEXT x"},
	} {
		expect(t, c.content, "", c.want)
	}
}

func TestAColumnThatBecomesTextIsWarnedOf(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{`[{"a": 1.5}, {"a": "n/a"}]`, `a TEXT 1.5|n/a; row 2: column a is text, because of "n/a"`},
		{`[{"a": 1.5}, {"a": "2"}]`, `a TEXT 1.5|2; row 2: column a is text, because of "2"`},
		{`[{"a": "9"}, {"a": "10"}]`, "a TEXT 9|10; row 1: column a is text, because the file stores numbers..."},
		{`[{"a": "0,38"}]`, "a TEXT 0,38; row 1: column a is text, because the file stores numbers..."},
		{`[{"a": "1.10"}, {"a": "2.20"}]`, "a TEXT 1.10|2.20"},
		{`[{"a": 1.5}, {"a": null}]`, "a REAL 1.5|"},
		{`[{"a": 123456789012345678901}]`, "a TEXT 123456789012345678901"},
		{"a\n1\nask\n", `a TEXT 1|ask; line 3: column a is text, because of "ask"`},
		{"a\n1\nN/A\n-\nTBD\n", `a TEXT 1|N/A|-|TBD; line 3: column a is text, because of "N/A"`},
		{"a\n1\n10k\n4k7\n", "a TEXT 1|10k|4k7"},
		{"a\n-\n-\n", "a TEXT -|-"},
	} {
		expect(t, c.content, "", c.want)
	}
}
