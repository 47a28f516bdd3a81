package xmlscan

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/boardql/boardql/internal/corpus"
)

// tokenList describes tokens in a form that both scanners can give. Text is compared without white space at its ends.
type tokenList struct {
	tokens []string
	text   []byte
}

func (l *tokenList) add(token string) {
	if text := strings.Join(strings.Fields(string(l.text)), ""); text != "" {
		l.tokens = append(l.tokens, "text "+text)
	}
	l.tokens = append(l.tokens, token)
	l.text = nil
}

func qualified(prefix, name string) string { return strings.TrimPrefix(prefix+":"+name, ":") }

func ours(r io.Reader) ([]string, error) {
	var list tokenList
	for s := New(r); ; {
		switch s.Next() {
		case Start:
			token := "<" + qualified(string(s.Prefix), string(s.Name))
			for _, a := range s.Attrs {
				token += fmt.Sprintf(" %s=%q", strings.TrimPrefix(string(a.Name), ":"), a.Value)
			}
			list.add(token)
		case End:
			list.add("end")
		case Text:
			list.text = append(list.text, s.Text...)
		case Done:
			return list.tokens, s.Err()
		}
	}
}

// standard also reports whether the document has what only encoding/xml tolerates, or reads in its own way.
func standard(data []byte) (tokens []string, lax bool, err error) {
	var list tokenList
	var open []xml.Name
	roots := 0
	for decoder := xml.NewDecoder(bytes.NewReader(data)); ; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return list.tokens, lax || roots != 1 || len(open) > 0, nil
		} else if err != nil {
			return nil, lax, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			open = append(open, token.Name)
			if len(open) == 1 {
				roots++
			}
			text, odd := startTag(token)
			lax = lax || odd || len(open) > MaxDepth
			list.add(text)
		case xml.EndElement:
			if len(open) == 0 || open[len(open)-1] != token.Name {
				return nil, true, nil
			}
			open = open[:len(open)-1]
			list.add("end")
		case xml.CharData:
			list.text = append(list.text, token...)
			lax = lax || len(open) == 0 && !isPlainSpace(token, data[:decoder.InputOffset()])
		case xml.Directive:
			lax = true
		}
	}
}

// startTag also reports whether the tag repeats an attribute, or has too many.
func startTag(tag xml.StartElement) (text string, odd bool) {
	text = "<" + qualified(tag.Name.Space, tag.Name.Local)
	names := map[xml.Name]bool{}
	for _, a := range tag.Attr {
		text += fmt.Sprintf(" %s=%q", qualified(a.Name.Space, a.Name.Local), a.Value)
		names[a.Name] = true
	}
	return text, len(names) < len(tag.Attr) || len(names) > MaxAttributes
}

// isPlainSpace reports whether text, which ends the raw bytes, is white space that was written as such.
func isPlainSpace(text, raw []byte) bool {
	escaped := bytes.HasSuffix(raw, []byte("]]>")) || bytes.Contains(raw, []byte("&#"))
	return len(bytes.Trim(text, " \t\r\n")) == 0 && !escaped
}

func compare(t *testing.T, data []byte, r io.Reader) {
	t.Helper()
	got, err := ours(r)
	want, lax, refusal := standard(data)
	switch {
	case lax || refusal != nil:
	case err != nil:
		t.Errorf("encoding/xml reads %.200q, but: %v", data, err)
	case !slices.Equal(got, want):
		t.Errorf("%.200q:\n got %.400q\nwant %.400q", data, got, want)
	}
}

var wellFormed = []string{
	`<a/>`,
	`<?xml version="1.0"?><a b="1" c='2 "quoted"'><d  e = "it's" /></a >`,
	`<a t="&lt;&amp;&gt;&quot;&apos;&#65;&#x3a9;">x &amp; y</a>`,
	"<a>one<![CDATA[<two> & ]] ]]>three</a>",
	"<!-- before --><a><!-- <b> --><?pi <c>?></a><!-- after -->",
	`<p:a xmlns:p="u" p:b="1"><p:c/></p:a>`,
	"<a b='1\r\n2\r3'>\r\n4\r\n5</a>\r\n",
	`<a b="0123456789" c="01234567" d="it's &lt; é" e="">          </a>`,
	`<é 名="値">Ω</é>`,
	`<a b="` + strings.Repeat("long ", 40_000) + `"/>`,
}

func TestAgreesWithEncodingXML(t *testing.T) {
	for _, document := range wellFormed {
		if _, lax, err := standard([]byte(document)); lax || err != nil {
			t.Fatalf("%.60q would not be compared (%v)", document, err)
		}
		compare(t, []byte(document), iotest.OneByteReader(strings.NewReader(document)))
	}
}

func TestTokensAcrossTheBuffersEdge(t *testing.T) {
	const tail = `<b c="&amp;1" d='2'/><![CDATA[x]]><!-- y --><e>z&#65;</e></a>`
	for pad := 64<<10 - len(tail) - 4; pad < 64<<10; pad++ {
		document := "<a>" + strings.Repeat(" ", pad) + tail
		compare(t, []byte(document), strings.NewReader(document))
	}
}

func TestAgreesOnRealFiles(t *testing.T) {
	files := corpus.Glob(t, "corpus/ipc2581/kicad9*/*.zst", "corpus/ipc2581/*/*.cvg", "corpus/ipc2581/testcase3/full*")
	for _, file := range files {
		data := corpus.Read(t, file)
		compare(t, data, bytes.NewReader(data))
	}
}

func TestRefusals(t *testing.T) {
	for document, want := range map[string]string{
		"<a>\n<b>\n</a>":          "line 3: malformed XML: <b> is closed by </a>",
		"<a>\r<b>\r":              "line 3: the file ends inside <b>",
		"<a b=1/>":                "not in quotes",
		`<a b="1" b="2"/>`:        "given twice",
		`<a b="<"/>`:              "inside the value",
		"<a>x & y</a>":            "a bare &",
		"<a/><b/>":                "second root",
		"x<a/>":                   "text before",
		"<!-- only a comment -->": "no XML element",
		`<!DOCTYPE a [<!ENTITY e "boom">]><a>&e;</a>`: "never expanded",
		strings.Repeat("<a>", MaxDepth+1):             "deeper than the limit",
		"<a>" + strings.Repeat("x", MaxToken+1):       "longer than the limit",
	} {
		if _, err := ours(strings.NewReader(document)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", document, err, want)
		}
	}
}

func FuzzScanner(f *testing.F) {
	for _, document := range wellFormed[:len(wellFormed)-1] {
		f.Add([]byte(document))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		compare(t, data, bytes.NewReader(data))
		compareSkip(t, data)
	})
}
