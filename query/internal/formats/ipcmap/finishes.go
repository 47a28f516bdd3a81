package ipcmap

import ipc "github.com/boardql/boardql/bindings/ipc2581"

// The report fab looks for this code.
var ambiguousFinish = family.Warning("ambiguous-finish",
	"KiCad writes the finish S for both tin-lead and lead-free HASL; "+
		useKiCadBoard+", or name the one that you want in the order")

// warnOfFinishes warns of a finish that the exporter writes for several. IPC-6012 has b1 for lead-free solder.
func (s specs) warnOfFinishes(by exporter) {
	if !by.isKiCad() {
		return
	}
	for _, spec := range s.list {
		for _, requirement := range spec.SpecificationType {
			if finish, is := requirement.(*ipc.SurfaceFinish); is && finish.Type.Value == ipc.SurfaceFinishS {
				s.ledger.note(ambiguousFinish, finish)
			}
		}
	}
}
