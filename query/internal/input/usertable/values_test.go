package usertable

import "testing"

func TestACommaThatNothingOrEverythingExplainsIsRefused(t *testing.T) {
	const refusal = `error: line 2: in column c, "1,250" may have a decimal mark or a thousands separator...`
	expect(t, "a;b;c\nx;y;1,250\n", "", refusal)
	expect(t, "a;b;c\n0,5;0.5;1,250\n", "", refusal)
	expect(t, "a;b;c\n0,5;y;1,250\n", "", "a REAL 0.5; b TEXT y; c REAL 1.25")
}

func TestANegativeFractionMakesAColumnReal(t *testing.T) {
	expect(t, "a,b\n-0.5,-1\n2,2\n", "", "a REAL -0.5|2; b INTEGER -1|2")
}

func TestACodeLongerThanItsFormatKeepsEveryDigit(t *testing.T) {
	book := testBook{rows: columnXML(numberXML("123456")), format: `00\-00`}
	expect(t, book.saved(t), "", "a TEXT 1234-56")
}
