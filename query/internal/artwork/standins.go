package artwork

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// takeStandIns moves out of the marks the letters that share their draw order with a text box. They are in a
// stand-in font, and so are not what is on the board.
func (im *Image) takeStandIns() {
	if im.TextBoxes == nil {
		return
	}
	isBoxed := map[int64]bool{}
	for i := range im.TextBoxes {
		isBoxed[im.TextBoxes[i].Order.Value] = im.TextBoxes[i].Order.Present
	}
	im.standIns = map[int64]geom.Shape{}
	im.Marks = slices.DeleteFunc(im.Marks, func(m Mark) bool {
		isStandIn := m.Kind == Text && isBoxed[m.Order.Value]
		if isStandIn {
			im.standIns[m.Order.Value] = m.Shape
		}
		return isStandIn
	})
}

// StandIn returns the letters that a reader has drawn for one of the text boxes, or nil.
// The size of a box that has them is only an estimate.
func (im *Image) StandIn(box *Mark) geom.Shape { return im.standIns[box.Order.Value] }

// StatedTextBoxes returns the text boxes that the file itself gives.
func (im *Image) StatedTextBoxes() []Mark {
	return slices.DeleteFunc(slices.Clone(im.TextBoxes), func(box Mark) bool { return im.StandIn(&box) != nil })
}
