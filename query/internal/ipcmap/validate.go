package ipcmap

import (
	"bytes"
	"cmp"
	"crypto/md5"
	"encoding/base64"
	"encoding/hex"
	"io"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/xmlscan"
	"github.com/boardql/boardql/query/internal/input"
)

// validate checks a file against the schema, and then its checksum.
func validate(file *input.File, how input.Validation) (findings []fault.Finding, err error) {
	rules, err := how.XSD()
	if err != nil {
		return nil, err
	}
	var tally fault.Tally
	err = file.Use(func(content io.Reader) error {
		text, err := charset.NewReader(content, how.Options.Encoding)
		if err != nil {
			return err
		}
		findings, err = rules.Validate(text)
		if line := text.Guessed(); line > 0 {
			tally.Add("encoding", "the file holds bytes that are not UTF-8", "", line)
		}
		return err
	})
	if err == nil {
		err = checkTrailer(file, how.Options.Encoding, &tally)
	}
	return append(findings, tally.Findings...), err
}

// view passes one reading of a file to a function.
type view func(use func(io.Reader) error) error

func decodedView(file *input.File, encoding string) view {
	return func(use func(io.Reader) error) error {
		return file.Use(func(content io.Reader) error {
			text, err := charset.NewReader(content, encoding)
			if err != nil {
				return err
			}
			return use(text)
		})
	}
}

// checkTrailer verifies the MD5 digest that may follow the root element (clause 3.1.2).
func checkTrailer(file *input.File, encoding string, tally *fault.Tally) error {
	// The digest is of the bytes as written; where those are not ASCII-like, of the text.
	read := view(file.Use)
	root, err := findRoot(read)
	if err != nil {
		read = decodedView(file, encoding)
		root, err = findRoot(read)
	}
	if err != nil || root.trailer == "" {
		return err
	}
	hash := md5.New()
	err = read(func(r io.Reader) error {
		_, skipErr := io.CopyN(io.Discard, r, root.from)
		_, err := io.CopyN(hash, r, root.to-root.from)
		return cmp.Or(skipErr, err)
	})
	if err != nil {
		return err
	}
	if problem := trailerProblem(root.trailer, hash.Sum(nil)); problem != "" {
		tally.Add("checksum", problem, root.trailer, root.line)
	}
	return nil
}

func trailerProblem(trailer string, digest []byte) string {
	given, err := base64.StdEncoding.DecodeString(trailer)
	switch {
	case strings.EqualFold(trailer, hex.EncodeToString(digest)):
		return "the MD5 trailer is right, but in hexadecimal and not base64"
	case err != nil || len(given) != md5.Size:
		return "the text after the root element is not a base64 MD5 checksum"
	case !bytes.Equal(given, digest):
		return "the MD5 trailer does not match the content, which has changed since it was written"
	}
	return ""
}

// rootSpan is where the root element lies, and what follows it.
type rootSpan struct {
	from, to int64
	line     int
	trailer  string
}

func findRoot(read view) (root rootSpan, err error) {
	err = read(func(r io.Reader) error {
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
