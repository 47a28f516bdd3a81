package ipcmap

import (
	ipc "github.com/boardql/boardql/bindings/ipc2581"
	"github.com/boardql/boardql/query/internal/model"
)

// addRevision gives each board the property revision. A fab's job file needs it.
func addRevision(document *ipc.IPC2581, boards []bomTarget, design *model.Design) {
	revision := revisionOf(document)
	if revision == "" {
		return
	}
	for _, b := range boards {
		row := model.PropertyRow{Board: b.name, OwnerKind: "board", Owner: b.name, Name: "revision", Value: revision}
		design.Add(&row)
	}
}

// revisionOf prefers the BOM's revision to the file's, since KiCad has its title block's only there.
func revisionOf(document *ipc.IPC2581) string {
	for _, bom := range document.Bom {
		if bom.BomHeader != nil && bom.BomHeader.Revision.Value != "" {
			return bom.BomHeader.Revision.Value
		}
	}
	if history := document.HistoryRecord; history != nil && history.FileRevision != nil {
		return history.FileRevision.FileRevisionID.Value
	}
	return ""
}
