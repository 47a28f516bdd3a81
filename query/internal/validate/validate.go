// Package validate lists a file's departures from its standard.
package validate

import (
	"bytes"
	"cmp"
	"crypto/md5"
	"encoding/base64"
	"encoding/hex"
	"io"
	"strings"

	"github.com/boardql/boardql/bindings/idf"
	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/xmlscan"
	"github.com/boardql/boardql/query/internal/d350map"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/schema"
)

// File checks one file. xsd gives the schema, and is called only for IPC-2581.
// The findings made before an error come with it.
func File(file *input.File, options model.Options, xsd func() (*schema.Schema, error)) (findings []fault.Finding, err error) {
	content, err := file.Content()
	if err != nil {
		return nil, fault.InFile(file.Name, err)
	}
	defer content.Close()
	var tally fault.Tally
	switch file.Kind {
	case input.IPC2581:
		findings, err = checkXML(file, content, options, xsd, &tally)
	case input.D35x:
		document, failure := d350map.Parse(content, options)
		if err = failure; err == nil {
			findings = document.Departures
			checkD35x(document, &tally)
		}
	default:
		document, failure := idf.Parse(content, options.Encoding)
		if err = failure; err == nil {
			findings = document.Departures
			checkIDF(document, &tally)
		}
	}
	return append(findings, tally.Findings...), fault.InFile(file.Name, err)
}

func checkXML(file *input.File, content io.Reader, options model.Options, xsd func() (*schema.Schema, error), tally *fault.Tally) ([]fault.Finding, error) {
	rules, err := xsd()
	if err != nil {
		return nil, err
	}
	text, err := charset.NewReader(content, options.Encoding)
	if err != nil {
		return nil, err
	}
	findings, err := rules.Validate(text)
	if line := text.Guessed(); line > 0 {
		tally.Add("encoding", "the file holds bytes that are not UTF-8", "", line)
	}
	if err != nil {
		return findings, err
	}
	return findings, checkTrailer(file, options, tally)
}

// checkTrailer verifies the MD5 digest that may follow the root element (clause 3.1.2).
func checkTrailer(file *input.File, options model.Options, tally *fault.Tally) error {
	// The digest is of the bytes as written; where those are not ASCII-like, of the text.
	root, err := findRoot(file, nil)
	decode := func(r io.Reader) (io.Reader, error) { return charset.NewReader(r, options.Encoding) }
	if err == nil {
		decode = nil
	} else if root, err = findRoot(file, decode); err != nil {
		return err
	}
	if root.trailer == "" {
		return nil
	}
	hash := md5.New()
	if err := read(file, decode, func(r io.Reader) error {
		_, skipErr := io.CopyN(io.Discard, r, root.from)
		_, err := io.CopyN(hash, r, root.to-root.from)
		return cmp.Or(skipErr, err)
	}); err != nil {
		return err
	}
	given, err := base64.StdEncoding.DecodeString(root.trailer)
	switch digest := hash.Sum(nil); {
	case strings.EqualFold(root.trailer, hex.EncodeToString(digest)):
		tally.Add("checksum", "the MD5 trailer is right, but in hexadecimal and not base64", root.trailer, root.line)
	case err != nil || len(given) != md5.Size:
		tally.Add("checksum", "the text after the root element is not a base64 MD5 checksum", root.trailer, root.line)
	case !bytes.Equal(given, digest):
		tally.Add("checksum", "the MD5 trailer does not match the content, which has changed since it was written", root.trailer, root.line)
	}
	return nil
}

// rootSpan is where the root element lies, and what follows it.
type rootSpan struct {
	from, to int64
	line     int
	trailer  string
}

func findRoot(file *input.File, decode func(io.Reader) (io.Reader, error)) (root rootSpan, err error) {
	err = read(file, decode, func(r io.Reader) error {
		scan := xmlscan.New(r)
		for kind := scan.Next(); kind != xmlscan.Done; kind = scan.Next() {
			if kind == xmlscan.Start && scan.Depth() == 1 {
				root.from, _ = scan.Span()
			} else if kind == xmlscan.End && scan.Depth() == 0 {
				_, root.to = scan.Span()
				root.line = scan.Line()
			}
		}
		root.trailer = string(scan.Trailer)
		return scan.Err()
	})
	return root, err
}

func read(file *input.File, decode func(io.Reader) (io.Reader, error), use func(io.Reader) error) error {
	content, err := file.Content()
	if err != nil {
		return err
	}
	defer content.Close()
	var r io.Reader = content
	if decode != nil {
		if r, err = decode(content); err != nil {
			return err
		}
	}
	return use(r)
}
