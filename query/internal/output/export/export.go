// Package export writes a store's designs to a folder, as Parquet, as Gerber or as the files they came from.
package export

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"path"
	"strings"
	"unicode/utf8"

	"github.com/boardql/boardql/query/internal/store/session"
)

// segment makes a name safe as one part of a path, by percent-encoding all but the bytes that keep admits.
func segment(name string, keep func(byte) bool) string {
	const longest = 200
	var out strings.Builder
	// cut is the last length within the limit at which a character ends, and so also its escapes.
	cut := 0
	for i := range len(name) {
		if utf8.RuneStart(name[i]) && out.Len() <= longest {
			cut = out.Len()
		}
		if c := name[i]; keep(c) && (c != '.' || i > 0 && i < len(name)-1) {
			out.WriteByte(c)
		} else {
			fmt.Fprintf(&out, "%%%02X", c)
		}
	}
	if out.Len() > longest {
		return fmt.Sprintf("%s-%.8x", out.String()[:cut], sha256.Sum256([]byte(name)))
	}
	return cmp.Or(out.String(), "%")
}

func inFileName(c byte) bool {
	return c >= ' ' && c != 0x7f && !strings.ContainsRune(`/\:*?"<>|%`, rune(c))
}

// safePath makes each part of a source's path safe.
func safePath(name string) string {
	parts := strings.Split(name, "/")
	for i, part := range parts {
		parts[i] = segment(part, func(c byte) bool { return inFileName(c) || c == '%' })
	}
	return strings.Join(parts, "/")
}

// Sources writes each design's input files, byte for byte, in a folder of its name. A tree of files stays one.
func Sources(ctx context.Context, reader *session.Reader, target Target) ([]string, error) {
	n, err := reader.Begin(ctx, "")
	if err != nil {
		return nil, err
	}
	designs, err := reader.Store.Designs()
	n.End(false)
	if err != nil {
		return nil, err
	}
	out, err := openFolder(ctx, target, "sources")
	if err != nil {
		return nil, err
	}
	defer out.close()
	// Names that differ only in case are one name on some systems.
	taken := map[string]bool{}
	for _, design := range designs {
		for i, file := range design.Files() {
			parent := segment(design.Name, inFileName)
			base := safePath(path.Base(strings.ReplaceAll(file.Name, `\`, "/")))
			if design.Members != nil {
				base = safePath(design.Members[i].Path)
			}
			name := parent + "/" + base
			for n := 2; taken[strings.ToLower(name)]; n++ {
				name = fmt.Sprintf("%s/%d/%s", parent, n, base)
			}
			taken[strings.ToLower(name)] = true
			err := cmp.Or(ctx.Err(), out.stage(name, func(w io.Writer) error {
				raw, err := file.Raw()
				if err != nil {
					return err
				}
				_, err = io.Copy(w, raw)
				return cmp.Or(err, raw.Close())
			}))
			if err != nil {
				return nil, err
			}
		}
	}
	return out.commit(nil)
}
