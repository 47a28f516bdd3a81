package ipcmap

import "github.com/boardql/boardql/query/internal/model"

// newDrawnTies returns nil for an exporter that writes NetShort.
func newDrawnTies(e exporter) *model.DrawnTies {
	if !e.drawsNetTies() {
		return nil
	}
	return model.NewDrawnTies()
}

// addBridges keeps the figures of a Set, if they are a footprint's copper.
func (m *padMapper) addBridges(s setting, figures []figure) {
	if m.ties == nil || s.refdes == "" || s.net != "" || s.lettering || !s.layer.IsCopper.Value || s.erasesCopper() {
		return
	}
	for i := range figures {
		m.ties.AddCopper(s.refdes, s.layer.Layer, figures[i].shape())
	}
}
