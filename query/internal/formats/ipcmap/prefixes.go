package ipcmap

import (
	"slices"
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

// KiCad 8 writes the kind of each name before it, as in CMP:R1. This file gives back the designer's names.

var kicadPrefixes = []string{"CMP", "NET", "LAYER", "REF", "PKG", "KI", "PIN", "BOARD"}

// hasPrefixedNames reports whether a document is of that kind. A designer does not call a layer LAYER:F.Cu.
func hasPrefixedNames(document *ipc.IPC2581) bool {
	e := exporterOf(document.HistoryRecord)
	prefixed := func(l *ipc.Layer) bool { return withoutPrefix(l.Name.Value) != l.Name.Value }
	return (e == "" || e.isKiCad()) && slices.ContainsFunc(cadDataOf(document).Layer, prefixed)
}

func withoutPrefix(name string) string {
	prefix, rest, found := strings.Cut(name, ":")
	// A component without a designator has only the prefix.
	if found && (rest != "" || prefix == "CMP") && slices.Contains(kicadPrefixes, prefix) {
		return rest
	}
	return name
}

func dropPrefixes(document *ipc.IPC2581) {
	ipc.Walk(document, func(e ipc.Element) {
		for _, name := range slices.Concat(namesOfParts(e), namesOfLayersAndNets(e)) {
			name.Value = withoutPrefix(name.Value)
		}
	})
}

type names = []*ipc.Optional[string]

func namesOfParts(element ipc.Element) names {
	switch e := element.(type) {
	case *ipc.Component:
		return names{&e.RefDes, &e.PackageRef, &e.Part, &e.LayerRef}
	case *ipc.Package:
		return names{&e.Name}
	case *ipc.Pin:
		return names{&e.Number}
	case *ipc.PinRef:
		return names{&e.ComponentRef, &e.Pin}
	case *ipc.RefDes:
		return names{&e.Name, &e.PackageRef}
	case *ipc.BomItem:
		return names{&e.OEMDesignNumberRef}
	case *ipc.AvlItem:
		return names{&e.OEMDesignNumber}
	case *ipc.Step:
		return names{&e.Name}
	case *ipc.StepRef:
		return names{&e.Name}
	}
	return nil
}

func namesOfLayersAndNets(element ipc.Element) names {
	switch e := element.(type) {
	case *ipc.Layer:
		return names{&e.Name}
	case *ipc.LayerRef:
		return names{&e.Name}
	case *ipc.Span:
		return names{&e.FromLayer, &e.ToLayer}
	case *ipc.StackupLayer:
		return names{&e.LayerOrGroupRef}
	case *ipc.PadstackPadDef:
		return names{&e.LayerRef}
	case *ipc.LayerFeature:
		return names{&e.LayerRef}
	case *ipc.Set:
		return names{&e.Net, &e.NetPair, &e.ComponentRef}
	case *ipc.LogicalNet:
		return names{&e.Name, &e.NetPair}
	case *ipc.NetRef:
		return names{&e.Name}
	case *ipc.PhyNet:
		return names{&e.Name}
	case *ipc.PhyNetPoint:
		return names{&e.LayerRef}
	}
	return nil
}
