package query

import (
	"crypto/md5"
	"encoding/base64"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

func departuresOf(t *testing.T, options ValidateOptions, inputs ...string) string {
	t.Helper()
	departures, err := Validate(t.Context(), options, inputs...)
	if err != nil {
		t.Fatal(err)
	}
	var list []string
	for _, d := range departures {
		list = append(list, fmt.Sprint(d.Code, " ", d.Count))
	}
	return strings.Join(list, "; ")
}

func TestExampleBoardIsValid(t *testing.T) {
	for _, extension := range designExtensions {
		if got := departuresOf(t, ValidateOptions{}, example(t, extension)); got != "" {
			t.Errorf("%s: %s", extension, got)
		}
	}
}

func TestExampleBoardIsValidByThePublishedSchema(t *testing.T) {
	xsd := corpus.Path(t, "corpus/xsd/IPC-2581C.xsd")
	if got := departuresOf(t, ValidateOptions{XSD: xsd}, example(t, ".xml")); got != "" {
		t.Error(got)
	}
	if output, err := exec.CommandContext(
		t.Context(),
		corpus.Tool(t, "xmllint"),
		"--noout",
		"--schema",
		xsd,
		example(t, ".xml"),
	).CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestValidateGroupsEachKindOfFault(t *testing.T) {
	text := read(t, example(t, ".xml"))
	digest := md5.Sum([]byte(strings.TrimSpace(text[strings.Index(text, "<IPC-2581"):])))
	signed := text + base64.StdEncoding.EncodeToString(digest[:])
	tiny := strings.ReplaceAll(text, `platingStatus="VIA" plusTol="0.05"`, `platingStatus="TINY"`)
	for content, want := range map[string]string{
		tiny: "bad-value 38; missing-attribute 38",
		edited(t, text, `diameter="3.2"`, `diameter="-1"`):                                    "bad-value 1",
		edited(t, text, `<Datum x="0" y="0"/>`, "", "</Step>", `<Datum x="0" y="0"/></Step>`): "order 1",
		edited(t, text, `<StandardPrimitiveRef id="VIA"/>`, `<StandardPrimitiveRef id="V"/>`): "undefined-reference 1",
		signed: "",
		edited(t, signed, "First release", "Second release"):                               "checksum 1",
		edited(t, read(t, example(t, ".356")), "U1    -1          ", "U1    -1    D0100P"): "bad-value 1",
		edited(t, read(t, example(t, ".350")), "P  REV   A\n", ""):                         "missing-record 1",
		edited(t, read(t, example(t, ".emn")), " R2\n", " R1\n"):                           "duplicate-key 1",
	} {
		if got := departuresOf(t, ValidateOptions{}, write(t, "board", content)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
