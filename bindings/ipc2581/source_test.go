package ipc2581

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func decodeSource(t *testing.T, data []byte) *Source {
	t.Helper()
	source, err := NewDecoder(bytes.NewReader(data)).DecodeSource()
	if err != nil {
		t.Fatal(err)
	}
	return source
}

func encodeSource(t *testing.T, source *Source) []byte {
	t.Helper()
	var encoded bytes.Buffer
	if err := source.Encode(&encoded); err != nil {
		t.Fatal(err)
	}
	return encoded.Bytes()
}

// styled is formatted in many ways that Encode would not choose. Its Datum comes late.
const styled = `<?xml version = '1.0'?>
<!-- by hand -->
<IPC-2581 revision="C"><Ecad><CadData>
	<Step name="s">

		<!-- first -->
		<Component part='P&#49;' refDes = "R1"  height="1.500" MOUNTTYPE="smt" weight="" vendor="7" >
			<Location y="2.0E0" x="+1.0"/>
		</Component>
		<?tool hint?>
		<!-- second -->
		<Component refDes="R2" />
		<Datum x="0" y="0"></Datum>
		<v:Note xmlns:v="urn:v" level="2">a <b>bold</b> <![CDATA[<claim>]]></v:Note>
	</Step>
</CadData></Ecad></IPC-2581>
`

const (
	firstLocation = "\n\t\t\t" + `<Location y="2.0E0" x="+1.0"/>`
	firstPart     = `<Component part='P&#49;' refDes = "R1"  height="1.500" MOUNTTYPE="smt" weight="" vendor="7" >` +
		firstLocation + "\n\t\t</Component>"
	secondPart = `<Component refDes="R2" />`
)

var edits = []struct {
	name string
	edit func(s *Step)
	// oldNew are the replacements that the edit makes in styled.
	oldNew []string
}{
	{"none", func(*Step) {}, nil},
	{"same value", func(s *Step) { s.Component[0].Height.Set(1.5) }, nil},
	{"number", func(s *Step) { s.Component[0].Height.Set(2.25) }, []string{"1.500", "2.25"}},
	{"text", func(s *Step) { s.Component[0].Part.Set("a'<") }, []string{"P&#49;", "a&#39;&lt;"}},
	{"misspelled name", func(s *Step) { s.Component[0].MountType.Set(MountOther) }, []string{"smt", "OTHER"}},
	{"empty value", func(s *Step) { s.Component[0].Weight.Set(3) }, []string{`weight=""`, `weight="3"`}},
	{"add attribute", func(s *Step) { s.Component[1].Height.Set(0) }, []string{`"R2" `, `"R2" height="0" `}},
	{"remove attribute", func(s *Step) { s.Component[0].RefDes.Clear() }, []string{` refDes = "R1"`, ""}},
	{"unknown attribute", func(s *Step) { s.Component[0].Unknown.Attrs[1].Value = "8" }, []string{`"7"`, `"8"`}},
	{"remove element", func(s *Step) { s.Component = s.Component[1:] }, []string{"\n\t\t" + firstPart, ""}},
	{"remove only child", func(s *Step) { s.Component[0].Location = nil }, []string{firstLocation, ""}},
	{
		"replace element",
		func(s *Step) { s.Datum = &Datum{X: Some(1.0)} },
		[]string{`<Datum x="0" y="0"></Datum>`, `<Datum x="1"/>`},
	},
	{
		"append element",
		func(s *Step) { s.Component = append(s.Component, &Component{Location: &Location{}}) },
		[]string{secondPart, secondPart + "\n\t\t<Component>\n\t\t\t<Location/>\n\t\t</Component>"},
	},
	{
		"insert element",
		func(s *Step) { s.Component = slices.Insert(s.Component, 1, &Component{}) },
		[]string{firstPart, firstPart + "\n\t\t<Component/>"},
	},
	{
		"new kind of child comes in the schema's order",
		func(s *Step) { s.Component[0].Xform = &Xform{} },
		[]string{firstLocation, "\n\t\t\t<Xform/>" + firstLocation},
	},
	{
		"child of an empty tag, shared with another element",
		func(s *Step) { s.Component[1].Location = s.Component[0].Location },
		[]string{secondPart, `<Component refDes="R2">` + firstLocation + "\n\t\t</Component>"},
	},
	{"swap", func(s *Step) { slices.Reverse(s.Component) }, []string{firstPart, secondPart, secondPart, firstPart}},
	{"change comment", func(s *Step) { s.Unknown.Content[1].Text = "2nd" }, []string{" second ", "2nd"}},
	{
		"remove comment",
		func(s *Step) { s.Unknown.Content = s.Unknown.Content[1:] },
		[]string{"\n\n\t\t<!-- first -->", ""},
	},
	{
		"add comment",
		func(s *Step) { s.Unknown.Content = append(s.Unknown.Content, &Raw{Comment: true, Text: "end"}) },
		[]string{"</v:Note>", "</v:Note>\n\t\t<!--end-->"},
	},
	{
		"text in an unknown element",
		func(s *Step) { s.Unknown.Content[2].Content[1].Content[0].Text = "b&" },
		[]string{"bold", "b&amp;"},
	},
}

func TestAnEditChangesOnlyItsOwnText(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		for _, c := range edits {
			source := decodeSource(t, []byte(strings.ReplaceAll(styled, "\n", lineEnd)))
			c.edit(source.Document.Ecad.CadData.Step[0])
			want := strings.ReplaceAll(strings.NewReplacer(c.oldNew...).Replace(styled), "\n", lineEnd)
			if got := string(encodeSource(t, source)); got != want {
				t.Errorf("%s, with line ends %q: got\n%s\nwant\n%s", c.name, lineEnd, got, want)
			}
		}
	}
}

func TestASourceKeepsItsEncoding(t *testing.T) {
	utf16 := func(text string) string {
		encoded, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		return encoded
	}
	parts := func(first, second string) string {
		return inStep(`<Component part="` + first + `"/><Component part="` + second + `"/>`)
	}
	const latin = `<?xml version="1.0" encoding="ISO-8859-1"?>`
	for name, c := range map[string]struct{ before, after string }{
		"byte-order mark": {"\ufeff" + parts("é", "x"), "\ufeff" + parts("é", "µΩ")},
		"UTF-16":          {utf16(parts("é", "x")), utf16(parts("é", "µΩ"))},
		"declared":        {latin + parts("\xe9", "x"), latin + parts("\xe9", "\xb5&#937;")},
		"invalid UTF-8":   {parts("\x80é\xe9", "x"), parts("\x80é\xe9", "µΩ")},
	} {
		source := decodeSource(t, []byte(c.before))
		if got := string(encodeSource(t, source)); got != c.before {
			t.Errorf("%s, unedited: got %q", name, got)
		}
		source.Document.Ecad.CadData.Step[0].Component[1].Part.Set("µΩ")
		if got := string(encodeSource(t, source)); got != c.after {
			t.Errorf("%s: got %q, want %q", name, got, c.after)
		}
	}
}

func TestOnlyAnUneditedSourceKeepsItsChecksum(t *testing.T) {
	const text = "<IPC-2581 revision=\"B\"/>\n0123456789abcdef0123456789abcdef\n"
	source := decodeSource(t, []byte(text))
	if got := string(encodeSource(t, source)); got != text {
		t.Errorf("unedited: got %q", got)
	}
	source.Document.Revision.Set("C")
	if got := string(encodeSource(t, source)); got != "<IPC-2581 revision=\"C\"/>\n" {
		t.Errorf("edited: got %q", got)
	}
}

func TestANewElementTakesTheRootsPrefix(t *testing.T) {
	const root = `<i:IPC-2581 xmlns:i="` + Namespace + `"`
	source := decodeSource(t, []byte(root+"/>"))
	source.Document.Ecad = &Ecad{}
	if got := string(encodeSource(t, source)); got != root+"><i:Ecad/></i:IPC-2581>" {
		t.Error(got)
	}
}

func TestASourceRefusesWhatItWouldLose(t *testing.T) {
	skipping := NewDecoder(strings.NewReader(styled))
	skipping.SkipArtwork = true
	japanese := NewDecoder(strings.NewReader(inStep("<!-- \x81 -->")))
	japanese.Encoding = "shift_jis"
	for want, decoder := range map[string]*Decoder{
		"whole document":    skipping,
		"cannot write back": japanese,
		"ends inside":       NewDecoder(strings.NewReader(styled[:strings.Index(styled, "</Component>")])),
	} {
		if _, err := decoder.DecodeSource(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	source := decodeSource(t, []byte(styled))
	source.Document.Ecad.CadData.Step[0].Datum.X.Set(math.NaN())
	var written bytes.Buffer
	if err := source.Encode(&written); err == nil || written.Len() > 0 {
		t.Errorf("NaN gives %d bytes (%v)", written.Len(), err)
	}
}

func TestCharacterDataIsKeptOrReplaced(t *testing.T) {
	const text = "<IPC-2581><Ecad><CadData><Step><Dfx><DfxQuery><DfxDetails>\n" +
		"  <ExternalRef>\n a&#98;<!--c--> </ExternalRef>\n" +
		"</DfxDetails></DfxQuery></Dfx></Step></CadData></Ecad></IPC-2581>"
	source := decodeSource(t, []byte(text))
	if got := string(encodeSource(t, source)); got != text {
		t.Errorf("unedited: got %q", got)
	}
	Walk(source.Document, func(e Element) {
		if reference, is := e.(*ExternalRef); is {
			reference.CharData = "x&"
		}
	})
	want := strings.Replace(text, "\n a&#98;<!--c--> ", "x&amp;<!--c-->", 1)
	if got := string(encodeSource(t, source)); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
