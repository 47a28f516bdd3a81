package input

import (
	"bytes"
	"encoding/binary"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/files"
	"github.com/boardql/boardql/internal/xmlscan"
)

// ApplicationID marks an SQLite file as a store: "BQL1".
const ApplicationID = 0x42514c31

// StoreHeadSize is how much of a file IsStore needs.
const StoreHeadSize = 100

// container is a kind of file that holds designs.
type container uint8

const (
	noContainer container = iota
	storeFile
	zipArchive
	tarArchive
)

// sniffed is what a file holds: a design of some format, a container, or something else.
type sniffed struct {
	// Format is nil for a file of no design format.
	Format *Format
	Identity
	container container
	// claimants are the formats that may claim it.
	claimants []*Format
	// head is kept only of a file that may be listed.
	head string
}

const (
	headSize  = 128 << 10
	exportCAD = "export IPC-2581, ODB++, Gerber, IDF or IPC-D-356 from the CAD tool"
	// giveKiCadBoard is the remedy for another file of a KiCad project.
	giveKiCadBoard = "give the project's .kicad_pcb, or its folder"
	// listedHeadSize is how much of each file a listing holds.
	listedHeadSize = 4 << 10
	partOfJob      = "part of an ODB++ job"
	giveWholeJob   = "give the folder or the archive that has matrix/matrix and the steps"
)

// notADesign is what a file is of which nothing more is known.
func notADesign() string {
	var titles []string
	for _, format := range formats {
		titles = append(titles, format.Title)
	}
	if last := len(titles) - 1; last > 0 {
		return "not a design: not " + strings.Join(titles[:last], ", ") + " or " + titles[last]
	}
	return "not a design"
}

func other(what, instead string) sniffed {
	return sniffed{Identity: Identity{What: what, Instead: instead}}
}

func (s sniffed) isOther() bool { return s.Format == nil && s.container == noContainer }

func (s sniffed) isClaimable() bool { return s.claimants != nil }

func (s sniffed) isListed() bool { return s.Format != nil || s.isClaimable() && s.isOther() }

func (s sniffed) isArchive() bool { return s.container == zipArchive || s.container == tarArchive }

func readHead(r io.Reader) ([]byte, error) {
	var head bytes.Buffer
	_, err := io.Copy(&head, io.LimitReader(r, headSize))
	return head.Bytes(), err
}

func (f *File) identify(encoding string) error {
	if f.isSniffed {
		return nil
	}
	return f.Use(func(content io.Reader) error {
		head, err := readHead(content)
		f.sniffed = sniff(f.Name, head, encoding)
		return err
	})
}

// refusal says why a file is not a design.
func (f *File) refusal() error {
	err := &fault.Error{File: f.Name, Cause: "this is " + f.What, Remedy: f.Instead}
	if f.Format == nil {
		err.Line = 1
	}
	return err
}

// IsStore reports whether the first bytes of a file are those of a store.
func IsStore(head []byte) bool {
	const idOffset, idSize = 68, 4
	if !bytes.HasPrefix(head, []byte(files.SQLiteMagic)) || len(head) < idOffset+idSize {
		return false
	}
	return binary.BigEndian.Uint32(head[idOffset:]) == ApplicationID
}

func sniff(name string, head []byte, encoding string) sniffed {
	for _, format := range formats {
		if format.Owns != nil && format.Owns(filepath.ToSlash(name)) {
			owned := other(partOfJob, giveWholeJob)
			owned.claimants = []*Format{format}
			return owned
		}
	}
	found, isBinary := sniffBinary(head)
	text := string(head[:min(len(head), listedHeadSize)])
	if !isBinary {
		text = decode(head, encoding)
		found = sniffText(text)
	}
	text = text[:min(len(text), listedHeadSize)]
	for _, format := range formats {
		if format.MayClaim != nil && format.MayClaim(filepath.ToSlash(name), text) {
			found.claimants = append(found.claimants, format)
		}
	}
	if found.Format != nil || found.isClaimable() {
		found.head = strings.Clone(text)
	}
	return found
}

func sniffBinary(head []byte) (found sniffed, isKnown bool) {
	starts := func(magics ...string) bool {
		return slices.ContainsFunc(magics, func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) })
	}
	switch {
	case IsStore(head):
		return sniffed{container: storeFile}, true
	case starts(files.SQLiteMagic):
		return other("an SQLite database, but not a boardql store", "make a store with boardql load"), true
	case starts(zipMagic, "PK\x05\x06"):
		return sniffed{container: zipArchive}, true
	case files.IsTar(head):
		return sniffed{container: tarArchive}, true
	case starts("%PDF"):
		return other("a PDF document", exportCAD), true
	case starts("\xd0\xcf\x11\xe0"):
		return other("an Altium document, or an Excel spreadsheet or other Office file", exportCAD), true
	case starts("7z\xbc\xaf", "Rar!", "\xfd7zXZ"):
		return other("a 7z, RAR or xz archive", "unpack it, or pack it as zip or tgz"), true
	}
	return sniffed{}, false
}

func decode(head []byte, encoding string) string {
	if decoded, err := charset.NewReader(bytes.NewReader(head), encoding); err == nil {
		// The head may end inside a character; what was decoded is enough.
		head, _ = io.ReadAll(decoded)
	}
	return strings.TrimLeft(strings.ReplaceAll(string(head), "\r", "\n"), " \t\n")
}

func sniffText(text string) sniffed {
	if text == "" {
		return other("empty", "export or copy it again")
	}
	for _, format := range formats {
		if format.Recognise == nil {
			continue
		}
		if identity, recognised := format.Recognise(text); recognised {
			return sniffed{Format: format, Identity: identity}
		}
	}
	if text[0] == '<' {
		return otherXML(text)
	}
	return otherText(text)
}

// XMLRoot returns the name of the root element at the start of a text.
func XMLRoot(text string) (string, error) {
	scan := xmlscan.New(strings.NewReader(text))
	kind := scan.Next()
	for kind == xmlscan.Comment {
		kind = scan.Next()
	}
	return string(scan.Name), scan.Err()
}

func otherXML(text string) sniffed {
	root, err := XMLRoot(text)
	if err != nil {
		return other("XML that breaks off or is malformed before its first element ("+err.Error()+")", "")
	}
	switch strings.ToLower(root) {
	case "eagle":
		return other("an Eagle board or schematic", exportCAD)
	case "schema":
		return other("an XSD schema", "give it to validate --xsd, or put it in schema/revisions")
	case "workbook":
		return other("a spreadsheet", exportCAD)
	}
	return other("XML whose root is <"+root+">, not <IPC-2581>", exportCAD)
}

// otherText names the formats that people have in the same folder as a design.
func otherText(text string) sniffed {
	const enough = 4096
	text = text[:min(len(text), enough)]
	has := func(marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(text, mark) })
	}
	switch {
	case has("%FS", "%MOMM", "%MOIN", "G04 ", "%TF."):
		return other("a Gerber file", exportCAD)
	case has("M48\n", "\nM30", "\nT01C", "\nT1C", "FMAT,"):
		return other("an Excellon drill file", exportCAD)
	case strings.HasPrefix(text, "(kicad_"):
		return other("a KiCad file that is no board, such as a schematic", giveKiCadBoard)
	case strings.HasPrefix(text, "PCBNEW-BOARD"):
		return other("a board of KiCad 3 or earlier", "open it in KiCad, and save it as .kicad_pcb")
	case strings.HasPrefix(text, "{") && has(".kicad_pro\"", "\"design_settings\""):
		return other("a KiCad project file", giveKiCadBoard)
	case has("STEP {", "ODB_VERSION", "#Layer features"):
		return other(partOfJob, giveWholeJob)
	case has("ISO-10303"):
		return other("a STEP model", exportCAD)
	case !has("\x00") && startsWithRows(text):
		return other("a table of text, such as a BOM or pick-and-place spreadsheet (CSV)", exportCAD)
	}
	return other(notADesign(), exportCAD)
}

// startsWithRows reports whether the first two lines that are not blank both have a separator.
func startsWithRows(text string) bool {
	rows := 0
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		if !strings.ContainsAny(line, ",;\t") {
			return false
		}
		rows++
		if rows == 2 {
			return true
		}
	}
	return false
}
