package input

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/xmlscan"
)

// ApplicationID marks an SQLite file as a store: "BQL1".
const ApplicationID = 0x42514c31

// Kind is what a file holds.
type Kind uint8

// The kinds. D35x is D-350 or D-356, which their reader tells apart.
const (
	Other Kind = iota
	IPC2581
	D35x
	IDFBoard
	IDFPanel
	IDFLibrary
	Store
	zipArchive
	tarArchive
)

// identity is what the start of a file says of it.
type identity struct {
	Kind Kind
	// title is the board's name in an IDF header.
	title string
	// netlist is a guess that a D35x file is D-356, good enough for naming.
	netlist bool
	// other says what a file of no design format is, and instead what to give.
	other, instead string
}

const (
	headSize  = 128 << 10
	exportCAD = "export IPC-2581, IDF or IPC-D-356 from the CAD tool"
)

func readHead(r io.Reader) ([]byte, error) {
	var head bytes.Buffer
	_, err := io.Copy(&head, io.LimitReader(r, headSize))
	return head.Bytes(), err
}

func (f *File) identify(encoding string) error {
	content, err := f.Content()
	if err != nil {
		return err
	}
	defer content.Close()
	head, err := readHead(content)
	f.identity = identify(head, encoding)
	return err
}

// IsStore reports whether the first bytes of a file are those of a store.
func IsStore(head []byte) bool {
	return bytes.HasPrefix(head, []byte("SQLite format 3\x00")) && len(head) >= 72 && binary.BigEndian.Uint32(head[68:]) == ApplicationID
}

func identify(head []byte, encoding string) identity {
	other := func(what, instead string) identity { return identity{other: what, instead: instead} }
	switch starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }; {
	case IsStore(head):
		return identity{Kind: Store}
	case starts("SQLite format 3\x00"):
		return other("an SQLite database, but not a boardql store", "make a store with boardql load")
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		return identity{Kind: zipArchive}
	case len(head) > 262 && string(head[257:262]) == "ustar":
		return identity{Kind: tarArchive}
	case starts("%PDF"):
		return other("a PDF document", exportCAD)
	case starts("\xd0\xcf\x11\xe0"):
		return other("an Altium document, or an Excel spreadsheet or other Office file", exportCAD)
	case starts("7z\xbc\xaf"), starts("Rar!"), starts("\xfd7zXZ"):
		return other("a 7z, RAR or xz archive", "unpack it, or pack it as zip or tgz")
	}
	decoded, err := charset.NewReader(bytes.NewReader(head), encoding)
	if err == nil {
		// The head may end inside a character; what was decoded is enough.
		head, _ = io.ReadAll(decoded)
	}
	return identifyText(strings.TrimLeft(strings.ReplaceAll(string(head), "\r", "\n"), " \t\n"))
}

var patterns = sync.OnceValue(func() (p struct{ idf, d35x, d356 *regexp.Regexp }) {
	p.idf = regexp.MustCompile(`(?i)^(?:#.*\s+)*\.HEADER\b\s*(?:#.*\s+)*(?:(BOARD|PANEL|LIBRARY)_FILE.*\s+(?:#.*\s+)*(?:"?(.*?)"?[ \t]+(?:MM|THOU|TNM)\s)?)?`)
	p.d35x = regexp.MustCompile(`(?i)^(?:C.*\s+)*?(?:P[ \t]+(?:JOB|UNITS|CODE|VER|DIM|FORM|TITLE)\b|3[126]7.{28,}X[-+ ][ \d]{5}\dY)|^C[ *].{78}(?:.{80})*P  JOB`)
	p.d356 = regexp.MustCompile(`(?m)^\s*3[0126]7|^\s*378|^\s*389`)
	return p
})

func identifyText(text string) identity {
	if text == "" {
		return identity{other: "empty", instead: "export or copy it again"}
	}
	if text[0] == '<' {
		return identifyXML(text)
	}
	if match := patterns().idf.FindStringSubmatch(text); match != nil {
		kinds := map[string]Kind{"PANEL": IDFPanel, "LIBRARY": IDFLibrary}
		return identity{Kind: cmp.Or(kinds[strings.ToUpper(match[1])], IDFBoard), title: match[2]}
	}
	if patterns().d35x.MatchString(text) {
		return identity{Kind: D35x, netlist: patterns().d356.MatchString(text)}
	}
	return neighbour(text)
}

func identifyXML(text string) identity {
	scan := xmlscan.New(strings.NewReader(text))
	for kind := xmlscan.Comment; kind == xmlscan.Comment; {
		kind = scan.Next()
	}
	switch root := strings.ToLower(string(scan.Name)); {
	case root == "ipc-2581", scan.Err() != nil && strings.Contains(text, "IPC-2581") && !strings.Contains(text, "XMLSchema\""):
		// The decoder says what is wrong with a damaged one.
		return identity{Kind: IPC2581}
	case scan.Err() != nil:
		return identity{other: "XML that breaks off or is malformed before its first element (" + scan.Err().Error() + ")"}
	case root == "eagle":
		return identity{other: "an Eagle board or schematic", instead: exportCAD}
	case root == "schema":
		return identity{other: "an XSD schema", instead: "give it to validate --xsd, or put it in schema/revisions"}
	case root == "workbook":
		return identity{other: "a spreadsheet", instead: exportCAD}
	}
	return identity{other: "XML whose root is <" + string(scan.Name) + ">, not <IPC-2581>", instead: exportCAD}
}

// neighbour names the formats that people have in the same folder as a design.
func neighbour(text string) identity {
	text = text[:min(len(text), 4096)]
	has := func(marks ...string) bool {
		for _, mark := range marks {
			if strings.Contains(text, mark) {
				return true
			}
		}
		return false
	}
	var lines []string
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" && len(lines) < 2 {
			lines = append(lines, line)
		}
	}
	switch {
	case has("%FS", "%MOMM", "%MOIN", "G04 ", "%TF."):
		return identity{other: "a Gerber file", instead: exportCAD}
	case has("M48\n", "\nM30", "\nT01C", "\nT1C", "FMAT,"):
		return identity{other: "an Excellon drill file", instead: exportCAD}
	case strings.HasPrefix(text, "(kicad_"):
		return identity{other: "a KiCad file", instead: "export IPC-2581: File > Fabrication Outputs, or kicad-cli pcb export ipc2581"}
	case has("STEP {", "ODB_VERSION", "#Layer features"):
		return identity{other: odb, instead: exportCAD}
	case has("ISO-10303"):
		return identity{other: "a STEP model", instead: exportCAD}
	case !has("\x00") && len(lines) == 2 && strings.ContainsAny(lines[0], ",;\t") && strings.ContainsAny(lines[1], ",;\t"):
		return identity{other: "a table of text, such as a BOM or pick-and-place spreadsheet (CSV)", instead: exportCAD}
	}
	return identity{other: "not a design: not IPC-2581, IDF, IPC-D-350 or IPC-D-356", instead: exportCAD}
}

const odb = "ODB++ data"

func (id identity) refusal(file string) error {
	if id.Kind == IDFLibrary {
		return &fault.Error{File: file, Cause: "this is an IDF library, which is not a design by itself", Remedy: "name its board file"}
	}
	return &fault.Error{File: file, Line: 1, Cause: "this is " + id.other, Remedy: id.instead}
}
