package xmlscan

import (
	"bytes"
	"fmt"
	"maps"
	"strings"
	"testing"
)

// compareSkip wants the same error and the same unusual attributes from skipping the root as from reading it.
func compareSkip(t *testing.T, data []byte) {
	t.Helper()
	var unusual [2]map[string]bool
	var errs [2]string
	for way := range unusual {
		unusual[way] = map[string]bool{}
		note := func(element []byte, a Attr) { unusual[way][fmt.Sprintf("%s %s %s", element, a.Name, a.Value)] = true }
		s := New(bytes.NewReader(data))
		for kind := s.Next(); kind != Done; kind = s.Next() {
			if kind == Start && way == 0 {
				s.Skip(note)
			} else if kind == Start {
				s.offerAttributes(note)
			}
		}
		errs[way] = fmt.Sprint(s.Err())
	}
	if errs[0] != errs[1] || errs[0] == "<nil>" && !maps.Equal(unusual[0], unusual[1]) {
		t.Errorf("%.200q: errors %q, attributes %.200v", data, errs, unusual)
	}
}

func TestSkipAgreesWithReading(t *testing.T) {
	const tags = `<b x="-1.5" y="1.2.3" n="text and more"><p:c x="" y="2"/>` + "\n" + `<d x="1" z='2' /></b>`
	for _, document := range wellFormed {
		compareSkip(t, []byte(document))
	}
	for cut := range len(tags) {
		for _, damage := range []string{"", "<", ">", `"`, "/", "&", " ", "\x00", ` x="1"`} {
			compareSkip(t, []byte("<a>"+tags[:cut]+damage+tags[cut+1:]+"</a>        "))
		}
		compareSkip(t, []byte("<a>"+strings.Repeat(" ", 64<<10-cut)+tags+"</a>"))
	}
	compareSkip(t, []byte(strings.Repeat("<a>", MaxDepth+1)+strings.Repeat("</a>", MaxDepth+1)))
}

func TestSkipStopsAtTheEndOfItsElement(t *testing.T) {
	for _, first := range []string{"<b/>", "<b></b>", "<b><b/>text</b >"} {
		s := New(strings.NewReader("<a>" + first + "<c/></a>        "))
		s.Next()
		s.Next()
		s.Skip(func([]byte, Attr) {})
		if s.Next() != Start || string(s.Name) != "c" {
			t.Errorf("after %s comes %s", first, s.Name)
		}
	}
}
