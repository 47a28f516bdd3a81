package odb

import (
	"context"
	"io"
)

// Check parses a file of any kind, only for its departures and its error.
func Check(ctx context.Context, kind FileKind, r io.Reader, options Options) (Source, error) {
	switch kind {
	case MatrixFile:
		return sourceOf(ParseMatrix(ctx, r, options))
	case InfoFile:
		return sourceOf(ParseInfo(ctx, r, options))
	case MetadataFile:
		return sourceOf(ParseMetadata(ctx, r, options))
	case AttributeTypesFile:
		_, err := ParseAttributeTypes(ctx, r, options)
		return Source{}, err
	case AttributeListFile:
		return sourceOf(ParseAttributeList(ctx, r, options))
	case FontFile:
		return sourceOf(ParseFont(ctx, r, options))
	case FeaturesFile:
		return sourceOf(ParseFeatures(ctx, r, options))
	case StepHeaderFile:
		return sourceOf(ParseStepHeader(ctx, r, options))
	case ZonesFile:
		return sourceOf(ParseZones(ctx, r, options))
	case EDAFile:
		return sourceOf(ParseEDA(ctx, r, options))
	case NetlistFile:
		return sourceOf(ParseNetlist(ctx, r, options))
	case ComponentsFile:
		return sourceOf(ParseComponents(ctx, r, options))
	case ToolsFile:
		return sourceOf(ParseTools(ctx, r, options))
	default:
		return Source{}, nil
	}
}

// document is the content of any file.
type document interface{ source() *Source }

func (s *Source) source() *Source { return s }

func sourceOf[T document](parsed T, err error) (Source, error) { return *parsed.source(), err }
