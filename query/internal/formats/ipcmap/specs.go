package ipcmap

import (
	"cmp"
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// specs finds the specifications of a CadHeader.
type specs struct {
	ledger *ledger
	list   []*ipc.Spec
	byName map[string]*ipc.Spec
	uses   *specUses
}

// owner is something that a specification applies to.
type owner struct{ board, kind, name string }

// specUses has each specification's owners, once each and in order.
type specUses struct {
	owners map[*ipc.Spec][]owner
	seen   map[specOwner]bool
}

type specOwner struct {
	spec  *ipc.Spec
	owner owner
}

func newSpecs(list []*ipc.Spec, ledger *ledger) specs {
	s := specs{ledger: ledger, list: list, byName: map[string]*ipc.Spec{}}
	s.uses = &specUses{owners: map[*ipc.Spec][]owner{}, seen: map[specOwner]bool{}}
	for _, spec := range slices.Backward(list) {
		s.byName[spec.Name.Value] = spec
	}
	return s
}

// all returns the specifications that can be found.
func (s specs) all(refs []*ipc.SpecRef) (found []*ipc.Spec) {
	for _, ref := range refs {
		if spec := s.find(ref); spec != nil {
			found = append(found, spec)
		}
	}
	return found
}

func (s specs) find(ref *ipc.SpecRef) *ipc.Spec {
	name := ref.ID.Value
	spec := s.named(name)
	if spec == nil {
		s.ledger.undefined(undefinedSpec, ref, name)
	} else if spec.Name.Value != name {
		s.ledger.undefined(misnamedSpec, ref, name)
	}
	return spec
}

// named returns nil if there is no such specification.
func (s specs) named(name string) *ipc.Spec {
	if spec := s.byName[name]; spec != nil {
		return spec
	}
	var similar []*ipc.Spec
	for _, spec := range s.list {
		if isKiCadSpecFor(spec.Name.Value, name) {
			similar = append(similar, spec)
		}
	}
	if len(similar) == 1 {
		return similar[0]
	}
	return nil
}

// use records that some specifications apply to something.
func (s specs) use(by owner, refs []*ipc.SpecRef) {
	for _, ref := range refs {
		key := specOwner{s.named(ref.ID.Value), by}
		if key.spec != nil && !s.uses.seen[key] {
			s.uses.seen[key] = true
			s.uses.owners[key.spec] = append(s.uses.owners[key.spec], by)
		}
	}
}

// useSet records the specifications of a Set and of its holes.
func (s specs) useSet(board string, set *ipc.Set, in setting) {
	by := owner{board, "layer", in.layer.Layer}
	if in.net != "" {
		by = owner{board, "net", in.net}
	}
	s.use(by, set.SpecRef)
	for _, hole := range set.Hole {
		s.use(owner{board, "hole", hole.Name.Value}, hole.SpecRef)
	}
}

// useDocument records the specifications of all but the features.
func (s specs) useDocument(document *ipc.IPC2581, all stacks, boards []bomTarget) {
	s.warnOfFinishes(exporterOf(document.HistoryRecord))
	for _, layer := range cadDataOf(document).Layer {
		s.use(owner{kind: "layer", name: layer.Name.Value}, layer.SpecRef)
	}
	for _, st := range all {
		s.use(owner{kind: "stackup", name: st.name()}, st.source.SpecRef)
		for _, target := range st.source.StackupImpedance {
			s.writeFor(owner{kind: "stackup", name: st.name()}, &ipc.Spec{}, new(specReader).readTarget(target))
		}
		for i, from := range st.origins {
			s.use(owner{kind: "layer", name: st.Layers[i].Layer}, from.layer.SpecRef)
		}
		for _, group := range st.source.StackupGroup {
			s.use(owner{kind: "group", name: group.Name.Value}, group.SpecRef)
		}
	}
	for _, bom := range document.Bom {
		for _, item := range bom.BomItem {
			s.use(owner{kind: "part", name: partNumber(item.OEMDesignNumberRef.Value)}, item.SpecRef)
		}
	}
	for _, item := range cmp.Or(document.Avl, &ipc.Avl{}).AvlItem {
		s.use(owner{kind: "part", name: partNumber(item.OEMDesignNumber.Value)}, item.SpecRef)
	}
	for _, board := range boards {
		s.useStep(board.name, board.step)
	}
}

func (s specs) useStep(board string, step *ipc.Step) {
	for _, c := range step.Component {
		s.use(owner{board, "component", c.RefDes.Value}, c.SpecRef)
	}
	for _, net := range step.LogicalNet {
		s.use(owner{board, "net", net.Name.Value}, net.SpecRef)
	}
	for _, zone := range step.StackupZone {
		s.use(owner{board, "zone", zone.Name.Value}, zone.SpecRef)
	}
}

// write adds a row for each fact and each owner. A specification that nothing names belongs to the design.
func (s specs) write(content *ipc.Content) {
	reader := newSpecReader(content)
	for _, spec := range s.list {
		facts := reader.read(spec)
		owners := s.uses.owners[spec]
		if owners == nil {
			owners = []owner{{kind: "design"}}
		}
		s.ledger.figures += len(facts) * len(owners)
		if !s.ledger.withinLimits(spec) {
			return
		}
		for _, by := range owners {
			s.writeFor(by, spec, facts)
		}
	}
}

func (s specs) writeFor(by owner, spec *ipc.Spec, facts []model.SpecRow) {
	for _, row := range facts {
		// One specification may give each layer a value of its own.
		named := owner{kind: "layer", name: row.Layer}
		if by.kind == "layer" && by != named && s.uses.seen[specOwner{spec, named}] {
			continue
		}
		row.Board = by.board
		row.OwnerKind = by.kind
		row.Owner = by.name
		row.Spec = spec.Name.Value
		s.ledger.design.Add(&row)
	}
}
