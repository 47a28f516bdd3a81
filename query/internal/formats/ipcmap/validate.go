package ipcmap

import (
	"io"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/internal/fault"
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
		err = validateTrailer(file.Use, how.Options.Encoding, &tally)
	}
	return append(findings, tally.Findings...), err
}
