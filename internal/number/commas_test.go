package number

import "testing"

func TestACommaThatMaySeparateThousandsNeedsAnotherThatCannot(t *testing.T) {
	for _, c := range []struct {
		texts     []string
		isRefused bool
	}{
		{[]string{"1,250"}, true},
		{[]string{"125,000"}, true},
		{[]string{"-125,000"}, true},
		{[]string{"1,250", "2,500"}, true},
		{[]string{"1,250", "0,5"}, false},
		{[]string{"1,25"}, false},
		{[]string{"1,2500"}, false},
		{[]string{"-0,250"}, false},
		{[]string{",250"}, false},
		{[]string{"1250,000"}, false},
	} {
		var commas Commas
		for _, text := range c.texts {
			if _, ok := commas.Parse(text, 1); !ok {
				t.Errorf("%q is not read", text)
			}
		}
		if err := commas.Err(); (err != nil) != c.isRefused {
			t.Errorf("%q: got %v", c.texts, err)
		}
	}
}
