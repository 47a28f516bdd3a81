package odb

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/boardql/boardql/internal/fault"
)

// Metadata is what a job asks of the fab, such as top_soldermask_color.
type Metadata struct {
	Source
	Attributes
}

// ParseMetadata reads misc/metadata.xml. Entries without a value are left out.
func ParseMetadata(ctx context.Context, r io.Reader, options Options) (metadata *Metadata, err error) {
	s := newScanner(ctx, r, options)
	metadata = &Metadata{}
	decoder := xml.NewDecoder(cancellable{ctx, strings.NewReader(s.text)})
	decoder.Strict = false
	// The text has been decoded already.
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	for s.err == nil {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			line, _ := decoder.InputPos()
			s.err = errors.Join(context.Cause(ctx), fault.At(line, err.Error(), exportAgain))
		}
		if element, is := token.(xml.StartElement); is {
			metadata.take(element)
		}
	}
	metadata.Source, err = s.finish()
	return metadata, err
}

func (m *Metadata) take(element xml.StartElement) {
	var entry Attribute
	for _, attribute := range element.Attr {
		switch attribute.Name.Local {
		case "name":
			entry.Name = strings.ToLower(attribute.Value)
		case "value":
			entry.Value = trim(attribute.Value)
		}
	}
	if entry.Name != "" && entry.Value != "" {
		m.Attributes = append(m.Attributes, entry)
	}
}
