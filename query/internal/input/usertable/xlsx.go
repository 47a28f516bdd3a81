package usertable

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/fault"
)

// The parts of a workbook (ECMA-376) are read here, because excelize's row reader gives neither a cell's type nor its
// format, and takes malformed XML for the end of the sheet.

const maxUnpacked = 512 << 20

func errWorkbook(err error) error {
	return fault.At(0, "this cannot be read as an xlsx workbook ("+err.Error()+")", "save it again, or as CSV")
}

// workbook is what the sheets of an xlsx file share.
type workbook struct {
	// parts has the files of the archive, by name in lower case.
	parts   map[string]*zip.File
	sheets  []sheet
	strings []string
	// formats has the number format of each cell style.
	formats  []numberFormat
	from1904 bool
	// needsCalculation reports that its writer has left the formulas to the program that opens it.
	needsCalculation bool
}

type sheet struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
	part  string
}

func (s sheet) isVisible() bool { return s.State == "" || s.State == "visible" }

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

func openWorkbook(data []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	book := &workbook{parts: map[string]*zip.File{}}
	var unpacked uint64
	for _, file := range archive.File {
		book.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
		unpacked += min(file.UncompressedSize64, maxUnpacked+1)
	}
	if unpacked > maxUnpacked {
		return nil, fmt.Errorf("it unpacks to more than the limit of %d MiB", maxUnpacked>>20)
	}
	links, err := book.relationships("")
	if err != nil {
		return nil, err
	}
	for _, link := range links {
		if path.Base(link.Type) == "officeDocument" {
			return book, book.readMain(link.Target)
		}
	}
	return nil, errors.New("it names no workbook")
}

// relationships lists the parts that one refers to, each by its full name. The empty name stands for the archive.
func (b *workbook) relationships(part string) (links []relationship, err error) {
	folder, name := path.Split(part)
	err = eachElement(b, folder+"_rels/"+name+".rels", "Relationship", func(link *relationship) error {
		target, isAbsolute := strings.CutPrefix(link.Target, "/")
		if !isAbsolute {
			target = path.Join(folder, target)
		}
		link.Target = target
		links = append(links, *link)
		return nil
	})
	return links, err
}

func (b *workbook) readMain(part string) error {
	links, err := b.relationships(part)
	if err != nil {
		return err
	}
	targets := map[string]string{}
	for _, link := range links {
		targets[link.ID] = link.Target
		switch path.Base(link.Type) {
		case "sharedStrings":
			err = b.readStrings(link.Target)
		case "styles":
			err = eachElement(b, link.Target, "styleSheet", b.takeStyles)
		}
		if err != nil {
			return err
		}
	}
	type content struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []sheet `xml:"sheets>sheet"`
	}
	return eachElement(b, part, "workbook", func(c *content) error {
		b.from1904 = c.Properties.From1904
		b.needsCalculation = c.Calculation.OnLoad
		for _, s := range c.Sheets {
			s.part = targets[s.ID]
			b.sheets = append(b.sheets, s)
		}
		return nil
	})
}

func (b *workbook) readStrings(part string) error {
	return eachElement(b, part, "si", func(text *richText) error {
		b.strings = append(b.strings, text.String())
		return checkCells(len(b.strings))
	})
}

type styleSheet struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Styles []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

func (b *workbook) takeStyles(styles *styleSheet) error {
	custom := map[int]numberFormat{}
	for _, format := range styles.Formats {
		custom[format.ID] = parseFormat(format.Code)
	}
	for _, style := range styles.Styles {
		format, isCustom := custom[style.Format]
		if !isCustom {
			format = builtInFormat(style.Format)
		}
		b.formats = append(b.formats, format)
	}
	return nil
}

// eachElement decodes the elements of one name in a part. It reads on to the end, so that no damage goes unseen.
func eachElement[T any](b *workbook, part, name string, visit func(*T) error) error {
	return b.eachStart(part, func(decoder *xml.Decoder, start *xml.StartElement) error {
		if start.Name.Local != name {
			return nil
		}
		var element T
		if err := decoder.DecodeElement(&element, start); err != nil {
			return fmt.Errorf("%s: %w", part, err)
		}
		return visit(&element)
	})
}

func (b *workbook) eachStart(part string, visit func(*xml.Decoder, *xml.StartElement) error) error {
	file := b.parts[strings.ToLower(part)]
	if file == nil {
		return fmt.Errorf("its part %s is missing", fault.Quote(part))
	}
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	decoder := xml.NewDecoder(content)
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("%s: %w", part, err)
		}
		if start, isStart := token.(xml.StartElement); isStart {
			if err := visit(decoder, &start); err != nil {
				return err
			}
		}
	}
}

// richText is a string, whole or in runs of different fonts.
type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

func (t richText) String() string { return unescape(t.Plain + strings.Join(t.Runs, "")) }

var escapePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`) })

// unescape restores the characters that XML cannot hold, which are written as in _x000D_.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapePattern().ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(strings.Trim(escape, "_x"), 16, 16) // the pattern has checked it
		return string(rune(code))
	})
}
