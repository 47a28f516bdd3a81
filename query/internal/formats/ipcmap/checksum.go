package ipcmap

import (
	"bufio"
	"bytes"
	"crypto/md5"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"io"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/xmlscan"
	"github.com/boardql/boardql/query/internal/model"
)

// This file verifies the MD5 digest that may follow the root element (clause 3.1.2).

const changedContent = "the MD5 trailer does not match the content, which has changed since it was written"

var wrongChecksum = family.Warning("checksum", changedContent+"; get the file again from its source")

// view passes one reading of a file to a function.
type view func(use func(io.Reader) error) error

func (read view) decoded(encoding string) view {
	return func(use func(io.Reader) error) error {
		return read(func(content io.Reader) error {
			text, err := charset.NewReader(content, encoding)
			if err != nil {
				return err
			}
			return use(text)
		})
	}
}

// validateTrailer holds a trailer to the letter of the standard.
func validateTrailer(read view, encoding string, tally *fault.Tally) error {
	root, err := findRoot(read, encoding)
	if err != nil || root.trailer == "" {
		return err
	}
	digest, err := root.digest(root.from, asWritten)
	if err != nil {
		return err
	}
	given, isHex := parseDigest(root.trailer)
	matches := bytes.Equal(given, digest)
	switch {
	case isHex && matches:
		tally.Add("checksum", "the MD5 trailer is right, but in hexadecimal and not base64", root.trailer, root.line)
	case isHex || given == nil:
		tally.Add("checksum", "the text after the root element is not a base64 MD5 checksum", root.trailer, root.line)
	case !matches:
		tally.Add("checksum", changedContent, root.trailer, root.line)
	}
	return nil
}

// warnOfChecksum warns if a trailer shows that the design has changed. It has not if the digest takes in the XML
// declaration too, or if only the line ends were converted, as version control and FTP do.
func warnOfChecksum(trailer string, read view, encoding string, design *model.Design) error {
	given, _ := parseDigest(trailer)
	if given == nil {
		return nil
	}
	root, err := findRoot(read, encoding)
	if err != nil {
		return err
	}
	for _, from := range []int64{root.from, 0} {
		for _, lineEnd := range []string{asWritten, "\n", "\r\n"} {
			if digest, err := root.digest(from, lineEnd); err != nil || bytes.Equal(digest, given) {
				return err
			}
		}
	}
	design.Note(wrongChecksum, root.line)
	return nil
}

// parseDigest returns nil if a trailer's first line is no MD5 digest.
func parseDigest(trailer string) (digest []byte, isHex bool) {
	line, _, _ := strings.Cut(trailer, "\n")
	line = strings.TrimSpace(line)
	if digest, err := hex.DecodeString(line); err == nil && len(digest) == md5.Size {
		return digest, true
	}
	if digest, err := base64.StdEncoding.DecodeString(line); err == nil && len(digest) == md5.Size {
		return digest, false
	}
	return nil, false
}

// rootSpan is where the root element lies in a view, and what follows it.
type rootSpan struct {
	read     view
	from, to int64
	line     int
	trailer  string
}

// findRoot looks in the bytes as written, which the digest is of. Where those are not ASCII-like, it is of the text.
func findRoot(read view, encoding string) (rootSpan, error) {
	root, err := scanRoot(read)
	if err != nil {
		return scanRoot(read.decoded(encoding))
	}
	return root, nil
}

func scanRoot(read view) (rootSpan, error) {
	root := rootSpan{read: read}
	err := read(func(r io.Reader) error {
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

// asWritten is the line end that leaves each as it is.
const asWritten = ""

// digest hashes from an offset to the end of the root element, with some line end.
func (root rootSpan) digest(from int64, lineEnd string) ([]byte, error) {
	hash := md5.New()
	err := root.read(func(r io.Reader) error {
		if _, err := io.CopyN(io.Discard, r, from); err != nil {
			return err
		}
		return copyLines(hash, io.LimitReader(r, root.to-from), lineEnd)
	})
	return hash.Sum(nil), err
}

func copyLines(w io.Writer, r io.Reader, lineEnd string) error {
	if lineEnd == asWritten {
		_, err := io.Copy(w, r)
		return err
	}
	lines := bufio.NewReader(r)
	out := bufio.NewWriter(w)
	for {
		part, err := lines.ReadSlice('\n')
		// A buffered writer keeps its first error for Flush.
		_, _ = out.Write(bytes.TrimRight(part, "\r\n"))
		switch {
		case err == nil:
			_, _ = out.WriteString(lineEnd)
		case errors.Is(err, io.EOF):
			return out.Flush()
		case !errors.Is(err, bufio.ErrBufferFull):
			return err
		}
	}
}
