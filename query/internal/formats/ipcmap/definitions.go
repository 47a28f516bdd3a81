package ipcmap

import (
	"cmp"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// preamble is the part of a document that features depend on.
type preamble struct {
	content  *ipc.Content
	history  *ipc.HistoryRecord
	header   *ipc.CadHeader
	layers   []*ipc.Layer
	stackups []*ipc.Stackup
}

func preambleOf(document *ipc.IPC2581) preamble {
	data := cadDataOf(document)
	p := preamble{
		content:  document.Content,
		history:  document.HistoryRecord,
		layers:   data.Layer,
		stackups: data.Stackup,
	}
	if document.Ecad != nil {
		p.header = document.Ecad.CadHeader
	}
	return p
}

// equal compares two snapshots of one document, whose lists can only have grown.
func (p preamble) equal(other preamble) bool {
	sameSections := p.content == other.content && p.header == other.header && p.history == other.history
	return sameSections && len(p.layers) == len(other.layers) && len(p.stackups) == len(other.stackups)
}

// definitions is a preamble made ready for use.
type definitions struct {
	preamble preamble
	exporter exporter
	unitName string
	// shaper reads features in the units of the CadHeader.
	shaper shaper
	layers *layerTable
	stacks stacks
	specs  specs
	nets   netNames
}

// omitsInnerLayers reports whether the file's word that it has no inner copper is to be believed.
func (d *definitions) omitsInnerLayers() bool {
	return omitsInnerLayers(d.preamble.content) && !d.exporter.writesEveryLayer()
}

func newDefinitions(p preamble, options model.Options, ledger *ledger) *definitions {
	content := cmp.Or(p.content, &ipc.Content{})
	header := cmp.Or(p.header, &ipc.CadHeader{})
	d := &definitions{preamble: p, exporter: exporterOf(p.history)}
	cad := ruler{ledger: ledger, written: string(header.Units.Value), exporter: d.exporter}
	d.unitName, cad.mm = chooseUnits(header, content, options, ledger)
	d.layers = newLayerTable(p.layers, cad)
	d.nets = netNamesOf(p, d.exporter)
	d.specs = newSpecs(header.Spec, ledger)
	d.stacks = flattenStackups(p.stackups, d.layers, cad)
	d.layers.stack(d.stacks)
	d.shaper = shaper{ruler: cad, ledger: ledger, dictionary: newDictionary(content, cad, options)}
	return d
}
