package d350map

import (
	"fmt"
	"maps"
	"slices"

	"github.com/boardql/boardql/query/internal/model"
)

// layerName is the name of a physical layer in both standards.
func layerName(number int) string { return fmt.Sprintf("L%02d", number) }

// layerSet is the physical layers of a design, by number.
type layerSet map[int]*model.LayerRow

func (s layerSet) get(number int) *model.LayerRow {
	if s[number] == nil {
		s[number] = &model.LayerRow{
			Layer:    layerName(number),
			Position: model.Some(int64(number)),
			IsCopper: model.Some(false),
		}
	}
	return s[number]
}

// addCopper declares layers 1 to count as copper: conductive layers are numbered from the primary side.
func (s layerSet) addCopper(count int) {
	for number := 1; number <= count; number++ {
		layer := s.get(number)
		layer.IsCopper = model.Some(true)
		layer.Function = "conductor"
		switch number {
		case 1:
			layer.Side = model.Top
		case count:
			layer.Side = model.Bottom
		default:
			layer.Side = model.Internal
		}
	}
}

func (s layerSet) write(design *model.Design) {
	for _, number := range slices.Sorted(maps.Keys(s)) {
		design.AddLayer(s[number])
	}
}
