package ipcmap

import (
	"strings"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
)

// documentMapper maps one document, by handing its parts to the mappers of each.
type documentMapper struct {
	design  *model.Design
	options model.Options
	ledger  *ledger
	// definitions is nil until the first feature, or the end of the document, needs it.
	definitions *definitions
	steps       map[*ipc.Step]*stepMapper
	// physical has the physical nets that were handed over.
	physical map[*ipc.Step]physicalNets
	// padstacks has those of the steps so far.
	padstacks padstacks
}

func newDocumentMapper(design *model.Design, options model.Options) *documentMapper {
	return &documentMapper{
		design:   design,
		options:  options,
		ledger:   &ledger{design: design},
		steps:    map[*ipc.Step]*stepMapper{},
		physical: map[*ipc.Step]physicalNets{},
	}
}

func (m *documentMapper) define(p preamble) {
	if m.definitions == nil {
		m.definitions = newDefinitions(p, m.options, m.ledger)
		for _, layer := range m.definitions.layers.rows {
			m.ledger.design.AnnounceLayer(*layer)
		}
	}
}

// step starts on a step the first time it is seen. head is the step as read so far.
func (m *documentMapper) step(step, head *ipc.Step) *stepMapper {
	if m.steps[step] == nil {
		m.padstacks = m.padstacks.with(head.PadStackDef)
		m.steps[step] = newStepMapper(head, m.definitions, m.padstacks, m.ledger)
	}
	return m.steps[step]
}

// outdated reports whether features were mapped without something that the whole document has.
func (m *documentMapper) outdated(document *ipc.IPC2581) bool {
	if m.definitions == nil {
		return false
	}
	if !m.definitions.preamble.equal(preambleOf(document)) {
		return true
	}
	if hasPrefixedNames(document) || len(stepsOf(document).motifs()) > 0 {
		return true
	}
	for step, mapper := range m.steps {
		if mapper.head != headOf(step) {
			return true
		}
	}
	return false
}

func (m *documentMapper) finish(document *ipc.IPC2581) error {
	if isEmpty(document) {
		const cause = "the file holds no design: it has no Ecad, Bom or Avl"
		return fault.At(document.SourceLine(), cause, "export it again with its content")
	}
	if hasPrefixedNames(document) {
		dropPrefixes(document)
		m.ledger.note(prefixedNames, document)
	}
	m.define(preambleOf(document))
	all := stepsOf(document)
	motifs := all.motifs()
	var boards []bomTarget
	for _, step := range all.list {
		if motifs[step] {
			m.padstacks = m.padstacks.with(step.PadStackDef)
		}
	}
	for _, step := range all.list {
		if !motifs[step] {
			boards = append(boards, bomTarget{name: m.step(step, step).board.Name, step: step})
		}
	}
	writeStackups(m.definitions, document.Bom, m.ledger)
	m.definitions.layers.write(m.ledger)
	parts := mapBoms(document, boards, m.definitions.exporter, m.ledger)
	shared := sharedPackagesOf(all.list, m.definitions.shaper)
	for _, board := range boards {
		mapper := m.steps[board.step]
		mapper.physical = m.physical[board.step]
		delete(m.physical, board.step)
		mapper.finish(board.step, repeater{step: mapper, all: all, motifs: motifs}, shared, parts)
	}
	addRevision(document, boards, m.design)
	m.definitions.specs.useDocument(document, m.definitions.stacks, boards)
	m.definitions.specs.write(document.Content)
	if m.ledger.err != nil {
		return m.ledger.err
	}
	return m.design.Finish(model.DesignRow{
		Format:      formatName,
		Revision:    document.Revision.Value,
		Exporter:    string(m.definitions.exporter),
		SourceUnits: m.definitions.unitName,
		IsNetlist:   model.Some(false),
	})
}

func isEmpty(document *ipc.IPC2581) bool {
	data := cadDataOf(document)
	sections := len(data.Step) + len(data.Layer) + len(data.Stackup) + len(document.Bom)
	return sections == 0 && document.Avl == nil && preambleOf(document).header == nil
}

func cadDataOf(document *ipc.IPC2581) *ipc.CadData {
	if document.Ecad == nil || document.Ecad.CadData == nil {
		return &ipc.CadData{}
	}
	return document.Ecad.CadData
}

func lower[T ~string](value ipc.Optional[T]) string { return strings.ToLower(string(value.Value)) }

// addProperties adds a row like owner for each attribute.
func addProperties(design *model.Design, owner model.PropertyRow, attributes []*ipc.NonstandardAttribute) {
	for _, attribute := range attributes {
		row := owner
		row.Name = attribute.Name.Value
		row.Value = attribute.Value.Value
		design.Add(&row)
	}
}
