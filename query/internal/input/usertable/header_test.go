package usertable

import "testing"

func TestNoRowIsDroppedWithoutAWarning(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{"mpn\nA\nB\nC,old\nD\n", "mpn TEXT A|B|C|D; column_2 TEXT ||old|; line 4: this row has more cells..."},
		{"mpn\nA\nB,old\n", "mpn TEXT A|B; column_2 TEXT |old; line 3: this row has more cells..."},
		{"mpn,\nA,\nB,\nC,old\nD,\n", "mpn TEXT A|B|C|D; column_2 TEXT ||old|"},
		{"Banned\n\nmpn,\nA,\nB,old\n", "mpn TEXT A|B; column_2 TEXT |old; line 1: this row is treated as a title..."},
		{"mpn,n,\nA,1,\nB,2,x\nC,3,y\nD,4,z\n", "mpn TEXT A|B|C|D; n INTEGER 1|2|3|4; column_3 TEXT |x|y|z"},
		{"mpn\nA\nB,x\nC,y\n", "B TEXT C; x TEXT y; line 1: 2 rows from here are treated as a title and skipped..."},
		{"mpn\nA\n\nB,x\nC\n", "B TEXT C; x TEXT ; line 1: 2 rows from here are treated as a title and skipped..."},
		{"p\nq\nr\ns\nt\nu\n\na,b\nx,1\n", "a TEXT x; b INTEGER 1"},
		{"p\nq\nr\ns\nt\nu\n\na,b\nx,y\n", "a TEXT x; b TEXT y; line 1: 6 rows from here..."},
		{"mpn\nA\n\nB,x\nC,y\n", "B TEXT C; x TEXT y; line 1: 2 rows from here are treated as a title and skipped..."},
		{"a,b\nx,1\nTotal price:,1\n", "a TEXT x|Total price:; b INTEGER 1|1; line 3: this row looks like a total..."},
		{"Parts\n\na,b\nx,y\n", "a TEXT x; b TEXT y"},
		{"Parts\na,b\nx,1\n", "a TEXT x; b INTEGER 1"},
	} {
		expect(t, c.content, "", c.want)
	}
}

func TestKeysThatBecomeOneNumberAreWarnedOf(t *testing.T) {
	expect(t, "a,b\n1.1,x\n1.10,y\n", "", "a REAL 1.1|1.1; b TEXT x|y; line 3: 1.1 and 1.10 in column a...")
	expect(t, "a,b\n1.1,0.5\n1.1,0.50\n", "", "a REAL 1.1|1.1; b REAL 0.5|0.5")
}
