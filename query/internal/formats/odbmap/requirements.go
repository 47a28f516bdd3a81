package odbmap

import (
	"github.com/boardql/boardql/query/internal/model"
)

// addRequirements adds what the job's metadata asks of the fab.
func (m *mapper) addRequirements() error {
	if !m.design.Wants(&model.SpecRow{}) {
		return nil
	}
	metadata, err := m.job.Metadata(m.ctx)
	if err != nil {
		return err
	}
	colored := map[string]model.LayerKind{"_soldermask_color": model.MaskLayer, "_legend_color": model.LegendLayer}
	for _, entry := range metadata.Attributes {
		row := model.SpecRow{OwnerKind: "design", Kind: "general", Name: entry.Name, Value: entry.Value}
		row.Spec = "metadata"
		if entry.Name == "surface_finish_pads" {
			row.Kind, row.Name = "surface_finish", "finish"
		}
		for _, l := range m.layers.all {
			if kind := colored[trimSide(entry.Name, l.row.Side)]; kind == l.kind {
				row.OwnerKind, row.Owner, row.Name = "layer", l.Name, "color"
			}
		}
		if model.UnlessFiller(entry.Value) != "" {
			m.design.Add(&row)
		}
	}
	return nil
}

// trimSide returns the rest of a name that starts with a side, and else "".
func trimSide(name string, side model.Side) string {
	if len(name) < len(side) || name[:len(side)] != string(side) {
		return ""
	}
	return name[len(side):]
}
