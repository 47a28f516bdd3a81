package schema

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

func project(t testing.TB) (base, extensions *Schema) {
	t.Helper()
	base, err := RevisionC()
	if err == nil {
		extensions, err = Extensions(base)
	}
	if err != nil {
		t.Fatal(err)
	}
	return base, extensions
}

func TestProjectSchemaIsWholeAndDescribed(t *testing.T) {
	base, extensions := project(t)
	if len(base.globals) != 229 {
		t.Errorf("revision C has %d elements, want 229", len(base.globals))
	}
	for _, term := range NewVocabulary(base, extensions).Terms {
		if term.Doc == "" {
			t.Errorf("%s has no description", term.Name)
		}
	}
}

// A published schema is covered if merging it adds and changes nothing.
func TestCoversThePublishedSchemas(t *testing.T) {
	for _, file := range corpus.Glob(t, "corpus/xsd/*.xsd") {
		published, err := ReadFile(file, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, change := range NewVocabulary(project(t)).Revise(published) {
			t.Errorf("%s: %s", filepath.Base(file), change.Text)
		}
	}
}

func TestRevisionCIsThePublishedOne(t *testing.T) {
	published, err := ReadFile(corpus.Path(t, "corpus/xsd/IPC-2581C.xsd"), nil)
	if err != nil {
		t.Fatal(err)
	}
	base, _ := project(t)
	// Facets are worded differently, so types are compared by the values that they admit.
	for _, change := range Diff(published, base) {
		if change.Breaking || !strings.HasPrefix(change.Text, "type of ") {
			t.Error(change.Text)
		}
	}
	samples := []string{
		"",
		"0",
		"-1",
		"0.5",
		"4",
		"5",
		"255",
		"256",
		"359",
		"360",
		"1.2.3",
		"true",
		"ABC",
		"a b",
		"a:b",
		"a:b:c",
		"2026-01-01T00:00:00",
	}
	for name, e := range published.globals {
		for _, theirs := range e.Content.Attributes {
			attributes := base.globals[name].Content.Attributes
			ours := attributes[slices.IndexFunc(attributes, func(a *Attribute) bool { return a.Name == theirs.Name })]
			for _, value := range samples {
				// The standard's text lists the values of padUse, and its schema does not. Its pattern of a history
				// number lets any character separate the digits.
				a, b := theirs.Type.check(value), ours.Type.check(value)
				if (a == "") != (b == "") && ours.Name != "padUse" && name+ours.Name != "HistoryRecordnumber" {
					t.Errorf("%s@%s=%q: published %q, ours %q", name, ours.Name, value, a, b)
				}
			}
		}
	}
}

func xsd(body string) string {
	return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">` + "\n" + body + "\n</xs:schema>"
}

func readText(text string, base *Schema) (*Schema, error) {
	return read(func(name string) ([]byte, error) {
		if name != "test.xsd" {
			return nil, os.ErrNotExist
		}
		return []byte(text), nil
	}, "test.xsd", base)
}

func TestReadsEverySupportedConstruct(t *testing.T) {
	s, err := ReadFile("testdata/constructs.xsd", nil)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, e := range []*Element{s.globals["Root"], s.globals["Derived"], s.globals["Narrow"], s.globals["Amount"]} {
		for _, a := range e.Content.Attributes {
			got = append(got, e.Name+"@"+a.Name+":"+a.Type.Kind.String())
		}
		for _, c := range e.Content.Children() {
			child := e.Name + "/" + c.Element.Name
			if c.Many() {
				child += "*"
			}
			got = append(got, child)
		}
	}
	want := "Root@id:text Root@sizes:text Root@limit:text Root/Derived* Root/Narrow* Root/Amount Root/Local " +
		"Derived@count:integer Derived@flag:boolean Derived/Amount Narrow@count:integer Amount@unit:text"
	if strings.Join(got, " ") != want || s.globals["Amount"].Content.Text.Kind != Number {
		t.Errorf("got  %s\nwant %s", strings.Join(got, " "), want)
	}
}

func TestRefusesWhatItDoesNotKnow(t *testing.T) {
	for body, want := range map[string]string{
		`<xs:import namespace="u"/>`:              "xs:import is not supported",
		`<xs:redefine schemaLocation="x"/>`:       "xs:redefine is not supported",
		`<xs:include schemaLocation="gone.xsd"/>`: "cannot read the included file",
		`<xs:element name="A" type="missing"/>`:   "is not declared",
		`<xs:element name="A"><xs:complexType><xs:sequence><xs:any/></xs:sequence>` +
			`</xs:complexType></xs:element>`: "xs:any is not supported",
		`<xs:complexType name="T"><xs:anyAttribute/>` +
			`</xs:complexType>`: "xs:anyAttribute is not supported",
		`<xs:simpleType name="T"><xs:restriction base="T"/>` +
			`</xs:simpleType>`: "in terms of itself",
	} {
		_, err := readText(xsd(body), nil)
		if err == nil || !strings.HasPrefix(err.Error(), "test.xsd:2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want line 2 and %q", body, err, want)
		}
	}
}

func TestReviseFlagsWhatWouldBreakACaller(t *testing.T) {
	base, extensions := project(t)
	revision, err := readText(xsd(`<xs:element name="Hole"><xs:complexType>
		<xs:sequence><xs:element ref="Xform" maxOccurs="unbounded"/></xs:sequence>
		<xs:attribute name="diameter" type="xs:string"/><xs:attribute name="taper" type="xs:double"/>
		</xs:complexType></xs:element>`), extensions)
	if err != nil {
		t.Fatal(err)
	}
	changes := NewVocabulary(base, extensions).Revise(revision)
	for name, breaking := range map[string]bool{"Hole@diameter": true, "Hole/Xform": true, "Hole@taper": false} {
		if !slices.ContainsFunc(changes, func(c Change) bool {
			return strings.Contains(c.Text, name) && c.Breaking == breaking
		}) {
			t.Errorf("no change of %s with Breaking = %v in %v", name, breaking, changes)
		}
	}
}

func TestValidateGoesOnAndGroups(t *testing.T) {
	s, err := ReadFile("testdata/constructs.xsd", nil)
	if err != nil {
		t.Fatal(err)
	}
	for document, want := range map[string]string{
		`<Root id="a" sizes="1 2" limit="none"><Derived count="1"/><Amount unit="mm">1.5</Amount></Root>`: "",
		`<Root sizes="1 x" limit="few" extra="1">` +
			`<Amount>1</Amount></Root>`: "bad-value bad-value unknown-attribute missing-attribute",
		`<Root id="a"><Narrow count="9"/><Narrow count="8"/>` +
			`<Amount unit="yard">x</Amount></Root>`: "bad-value bad-value bad-value",
		`<Root id="a"><Amount>1</Amount><Narrow/></Root>`: "content",
		`<Root id="a"><Other/></Root>`:                    "unknown-element missing-element",
	} {
		findings, err := s.Validate(strings.NewReader(document))
		var codes []string
		for _, f := range findings {
			codes = append(codes, f.Code)
		}
		if err != nil || strings.Join(codes, " ") != want {
			t.Errorf("%s: got %v (%v), want %s", document, findings, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range []string{"testdata/constructs.xsd", "testdata/included.xsd"} {
		f.Add(
			strings.ReplaceAll(
				string(corpus.Read(f, name)),
				`<xs:include schemaLocation="included.xsd"/>`,
				`<xs:element name="Amount" type="xs:double"/>`,
			),
		)
	}
	f.Add(xsd(`<xs:element name="H" abstract="true"/><xs:element name="Root" substitutionGroup="H">` +
		`<xs:key name="k"><xs:selector xpath="A/B"/><xs:field xpath="@id"/></xs:key></xs:element>`))
	f.Fuzz(func(t *testing.T, text string) {
		s, err := readText(text, nil)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "test.xsd:") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		if changes := Diff(s, s); changes != nil {
			t.Fatalf("a schema differs from itself: %v", changes)
		}
		NewVocabulary(s).Revise(s)
		_, _ = s.Validate(strings.NewReader(`<Root id="a" sizes="1"><Derived count="1"/><Amount>1</Amount></Root>`))
	})
}
