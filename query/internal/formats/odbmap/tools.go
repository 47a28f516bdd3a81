package odbmap

import (
	"math"
	"strings"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

// toolKey is what a cut says of its tool.
type toolKey struct {
	size    float64
	number  int
	plating string
}

// toolOf finds a cut's tool by its size, since many writers give no number. It is empty if none fits.
func (d *drilledLayer) toolOf(cut toolKey) odb.Tool {
	const slack = 0.0005
	best, bestRank := odb.Tool{}, 0
	for _, tool := range d.tools {
		d.work.Step()
		isFinished := math.Abs(tool.Finished-cut.size) <= slack
		if !isFinished && math.Abs(tool.Drilled-cut.size) > slack {
			continue
		}
		rank := 1
		isOfType := strings.EqualFold(tool.Type, cut.plating)
		for _, fits := range [...]bool{tool.Number == cut.number, isOfType, isFinished} {
			rank *= 2
			if fits {
				rank++
			}
		}
		if rank > bestRank {
			best, bestRank = tool, rank
		} else if rank == bestRank && tool.Type != best.Type {
			best.Type = ""
		}
	}
	return best
}

func (d *drilledLayer) applyTool(hole *model.HoleRow, c *cut, tool odb.Tool) {
	const slack = 0.001
	if tool.PlusTolerance != 0 || tool.MinusTolerance != 0 {
		hole.PlusTol, hole.MinusTol = model.Some(tool.PlusTolerance), model.Some(tool.MinusTolerance)
	}
	oversize := hole.Diameter.Value - tool.Finished
	if tool.Finished == 0 || math.Abs(oversize) <= slack || c.width == 0 {
		return
	}
	d.design.Note(finishedSize, c.feature.Line)
	hole.Diameter = model.Some(tool.Finished)
	if c.path != nil {
		hole.Length.Value -= oversize
		hole.Geom = geom.Stroke(c.path, tool.Finished)
	}
}
