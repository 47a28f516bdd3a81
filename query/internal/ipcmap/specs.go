package ipcmap

import (
	"slices"

	ipc "github.com/boardql/boardql/bindings/ipc2581"
)

// specs finds the specifications of a CadHeader.
type specs struct {
	ledger *ledger
	list   []*ipc.Spec
	byName map[string]*ipc.Spec
}

func newSpecs(list []*ipc.Spec, ledger *ledger) specs {
	s := specs{ledger: ledger, list: list, byName: map[string]*ipc.Spec{}}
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
		s.ledger.undefined(misnamedSpec, ref, name)
		return similar[0]
	}
	s.ledger.undefined(undefinedSpec, ref, name)
	return nil
}
