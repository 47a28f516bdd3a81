package query

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
)

var designExtensions = []string{".xml", ".emn", ".350", ".356"}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func gzipped(t *testing.T, content string) string {
	t.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	if _, err := w.Write([]byte(content)); cmp.Or(err, w.Close()) != nil {
		t.Fatal(err)
	}
	return out.String()
}

// archives returns a zip and a tgz of files, each given as a name and then its content.
func archives(t *testing.T, files ...string) (zipped, tgz string) {
	t.Helper()
	var zipBytes, tarBytes bytes.Buffer
	z, w := zip.NewWriter(&zipBytes), tar.NewWriter(&tarBytes)
	for i := 0; i < len(files); i += 2 {
		entry, err := z.Create(files[i])
		err = errors.Join(err, w.WriteHeader(&tar.Header{Name: files[i], Size: int64(len(files[i+1]))}))
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(entry, files[i+1])
		fmt.Fprint(w, files[i+1])
	}
	if err := errors.Join(z.Close(), w.Close()); err != nil {
		t.Fatal(err)
	}
	return zipBytes.String(), gzipped(t, tarBytes.String())
}

func replaceMatches(text, pattern string, change func(string) string) string {
	return regexp.MustCompile(pattern).ReplaceAllStringFunc(text, change)
}

func savedForms(t *testing.T, extension, text string) map[string]string {
	zipped, tgz := archives(t, "a/b.dat", text, "a/notes.txt", "notes")
	forms := map[string]string{
		"byte-order mark": "\ufeff" + text,
		"UTF-16LE":        encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text),
		"UTF-16BE":        encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), text),
		"UTF-16 unmarked": encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), text),
		"CRLF":            strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(text, "\n", "\r"),
		"no last newline": strings.TrimSpace(text),
		"Ctrl-Z":          text + "\x1a",
		"NULs":            text + "\x00\x00\x00\x00",
		"blank lines":     "\n" + strings.ReplaceAll(text, "\n", "\n\n"),
		"indented":        " " + strings.ReplaceAll(text, "\n", "  \n\t "),
		"gzip":            gzipped(t, text),
		"zstd":            string(zstd.EncodeTo(nil, []byte(text))),
		"zip":             zipped,
		"tgz":             tgz,
	}
	switch extension {
	case ".xml":
		forms["any case"] = replaceMatches(replaceMatches(text, `"(true|false)"|refDes=|<\/?Hole`, strings.ToUpper),
			`(side|platingStatus|layerFunction|units)="\w+"`, strings.ToLower)
		forms["no namespace"] = edited(t, text, ` xmlns="http://webstds.ipc.org/2581"`, "")
		forms["prefixed"] = regexp.MustCompile(`<(/?)([A-Z])`).ReplaceAllString(edited(t, text, "xmlns=", "xmlns:i="),
			"<${1}i:$2")
		forms["one line"] = strings.ReplaceAll(text, "\n", "")
		forms["single quotes"] = strings.ReplaceAll(text, `"`, "'")
		forms["numbers"] = strings.NewReplacer(`"0.3"`, `"3e-1"`, `"0.6"`, `"+.6"`, `"35"`, `"035.0"`, `"3.2"`,
			`" 3.2 "`).Replace(text)
		forms["decimal comma"] = replaceMatches(text, `[xy]="-?\d+\.\d+"`, func(s string) string {
			return strings.ReplaceAll(s, ".", ",")
		})
		forms["trailer"] = text + "q1tz0J9mBv5kR2w8cX3yAg==\n"
	case ".emn":
		forms["any case"] = replaceMatches(text, `\.[A-Z_]+|BOARD_FILE|\b(N?PTH|TOP|BOTTOM|PLACED|MM|[ME]CAD|VIA)\b`,
			strings.ToLower)
		forms["tabs"] = replaceMatches(text, `\d \d`, func(s string) string { return strings.ReplaceAll(s, " ", "\t") })
		forms["numbers"] = strings.NewReplacer("\n0.3 ", "\n3e-1 ", "\n3.2 ", "\n+03.20 ").Replace(text)
		forms["decimal comma"] = replaceMatches(text, `\s\d+\.\d+\b`, func(s string) string {
			return strings.ReplaceAll(s, ".", ",")
		})
	default:
		forms["any case"] = replaceMatches(text, `P  [A-Z]+ +(CUST|COND|NCON)?|[XY][-+]`, strings.ToLower)
	}
	return forms
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	t.Parallel()
	for _, extension := range designExtensions {
		text := read(t, example(t, extension))
		want := dump(t, openText(t, text))
		for name, content := range savedForms(t, extension, text) {
			t.Run(extension+" "+name, func(t *testing.T) {
				if content == text {
					t.Fatal("the form is the clean file")
				}
				expectSameTables(t, dump(t, open(t, write(t, "carte à jour (2).bak", content))), want)
			})
		}
	}
}

func TestLegacyEncodings(t *testing.T) {
	for name, c := range map[string]struct {
		encoding.Encoding
		word string
	}{
		"windows-1252": {charmap.Windows1252, "10µF"},
		"Shift_JIS":    {japanese.ShiftJIS, "基板表"},
		"GBK":          {simplifiedchinese.GBK, "电阻"},
		"Big5":         {traditionalchinese.Big5, "電阻許"},
	} {
		for _, extension := range designExtensions[:3] {
			text := encode(t, c, edited(t, read(t, example(t, extension)), "LED DRIVER A", c.word))
			if extension == ".xml" {
				expect(t, openText(t, edited(t, text, "UTF-8", name)), "SELECT text FROM texts", c.word)
			}
			expect(t, openWith(t, Options{Stdin: strings.NewReader(text), Encoding: name}, "-"),
				"SELECT text FROM texts", c.word)
			expect(t, openText(t, text), "SELECT severity FROM diagnostics WHERE code = 'encoding'", "warning")
		}
	}
}

func TestNeighboursAreToldWhatTheyAre(t *testing.T) {
	workbook, _ := archives(t, "xl/workbook.xml", "<workbook/>")
	_, odb := archives(t, "job/matrix/matrix", "STEP {\n}\n")
	for content, want := range map[string]string{
		"Town,Size\nUlm,10\n": "spreadsheet",
		workbook:              "spreadsheet",
		odb:                   "ODB++",
		"":                    "empty",
		"<html></html>":       "not <IPC-2581>",
	} {
		expectRefusal(t, content, want, "export")
	}
	expectRefusal(t, "(kicad_sch (version 1))", "KiCad file that is no board", ".kicad_pcb")
	expectRefusal(t, "{\n\"board\": {\"design_settings\": {}}}", "KiCad project file", ".kicad_pcb")
	expectRefusal(t, "PCBNEW-BOARD Version 1", "KiCad 3", "save it as")
}

func TestFoldersLoadEveryDesignAndCountTheRest(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"a/x.xml", "b/x.xml", "b/x.356"} {
		writeTo(t, filepath.Join(folder, name), read(t, example(t, filepath.Ext(name))))
	}
	writeTo(t, filepath.Join(folder, "top.gbr"), "%FSLAX46Y46*%")
	writeTo(t, filepath.Join(folder, "drawing.pdf"), "%PDF-1.4")
	var warnings []string
	expect(t, openWith(t, Options{Warn: func(text string) {
		warnings = append(warnings, text)
	}}, folder), "SELECT design FROM designs ORDER BY 1", "a/x; b/x-d356; b/x-ipc2581")
	if len(warnings) != 1 || !strings.Contains(warnings[0], "skipped 1") {
		t.Error(warnings)
	}
}

func TestTruncationsNeverPassSilently(t *testing.T) {
	t.Parallel()
	const cuts = 200
	library := write(t, "b.emp", read(t, example(t, ".emp")))
	for _, extension := range append(designExtensions, ".gz", ".zip") {
		text := read(t, example(t, strings.NewReplacer(".gz", ".xml", ".zip", ".xml").Replace(extension)))
		text = strings.TrimSpace(text)
		switch extension {
		case ".gz":
			text = gzipped(t, text)
		case ".zip":
			text, _ = archives(t, "b.xml", text)
		}
		for n := range cuts {
			file := writeTo(t, filepath.Join(filepath.Dir(library), "b"+extension), text[:(len(text)-1)*n/(cuts-1)])
			warned := false
			db, err := Open(t.Context(), Options{Warn: func(text string) {
				warned = warned || strings.Contains(text, "truncated")
			}}, file)
			if err == nil {
				_ = db.Close()
			}
			// IDF has no end mark, so a cut between two sections can only be warned of.
			if err == nil && !warned || err != nil && strings.Contains(err.Error(), "internal error") {
				t.Errorf("%s, cut %d: %v", extension, n, err)
			}
		}
	}
}

func TestLimitsOfArchives(t *testing.T) {
	expectRefusal(t, gzipped(t, "<IPC-2581>"+strings.Repeat("<!--"+strings.Repeat(" ", 1<<20)+"-->", 40)), "limit")
	nested := read(t, example(t, ".356"))
	for range 6 {
		nested, _ = archives(t, "inner.zip", nested)
	}
	expectRefusal(t, nested, "limit")
	many, _ := archives(t, strings.Split(strings.Repeat("folder/||", 50_001), "|")[:100_002]...)
	expectRefusal(t, many, "limit of 50000 entries")
}

func TestAnOversizedZipIsRefusedUnread(t *testing.T) {
	path := write(t, "huge.zip", "PK\x03\x04")
	if err := os.Truncate(path, 1<<30+1); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	for _, input := range []string{path, "-"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Open(t.Context(), Options{Stdin: file}, input)
		runtime.ReadMemStats(&after)
		allocated := after.TotalAlloc - before.TotalAlloc
		if err == nil || !strings.Contains(err.Error(), "limit of 1 GiB") || allocated > 1<<26 {
			t.Errorf("%s: got %v, after allocating %d bytes", input, err, allocated)
		}
	}
}
