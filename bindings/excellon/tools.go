package excellon

import (
	"math"
	"slices"
	"strings"
)

// toolCommand defines or selects a tool, and returns the fields that are not about it.
func (p *parser) toolCommand(fields []field) (rest []field) {
	p.lift()
	number := fields[0].code()
	rest = fields[1:]
	for len(rest) > 0 && strings.IndexByte("CFSBHZ", rest[0].letter) >= 0 {
		if rest[0].letter == 'C' {
			p.define(number, p.diameter(rest[0]))
		}
		rest = rest[1:]
	}
	if !p.inHeader {
		p.selectTool(number, fields[0].text)
	}
	return rest
}

func (p *parser) diameter(f field) float64 {
	if !strings.Contains(f.text, ".") {
		// A size of one digit is a whole number, as in T1C3. A longer one is written like a coordinate.
		if len(f.text) == 1 {
			f.text += "."
		}
		p.spelling.note(f.text)
	}
	return math.Abs(p.length(f))
}

// define gives a tool its size. One that a comment has described keeps what that said.
func (p *parser) define(number int, diameter float64) {
	tool := p.tools[number]
	isDescribed := slices.Contains(p.described, tool)
	if tool != nil && !isDescribed && tool.Diameter != diameter {
		p.tally.Note(redefinedTool, "", p.line)
		tool = nil
	}
	if tool == nil {
		tool = p.addTool(number)
	}
	if !isDescribed {
		tool.Diameter = diameter
	}
}

// maxTools is far more than a machine holds.
const maxTools = 10_000

func (p *parser) addTool(number int) *Tool {
	tool := &Tool{Number: number, Plating: p.platingOf(number), Attributes: p.toolAttributes}
	p.tools[number] = tool
	p.file.Tools = append(p.file.Tools, tool)
	if len(p.file.Tools) > maxTools {
		p.fail("the file has more than the limit of 10,000 tools", checkExport)
	}
	return tool
}

func (p *parser) selectTool(number int, text string) {
	// In T0301, the last two digits choose a cutter compensation.
	const withCompensation, indexes = 4, 100
	if p.tools[number] == nil && len(text) == withCompensation && p.tools[number/indexes] != nil {
		number /= indexes
	}
	p.tool = p.tools[number]
	p.selectsTools = true
	if p.tool == nil && number != 0 {
		p.tool = p.addTool(number)
	}
}

// currentTool returns the tool of a cut. In a file that selects none, each M00 moves on to the next that is described.
func (p *parser) currentTool() *Tool {
	if !p.selectsTools && p.pauses < len(p.described) {
		p.tool = p.described[p.pauses]
	} else if !p.selectsTools && len(p.described) > 0 {
		p.tool = p.tools[0]
	}
	if p.tool == nil {
		p.tool = p.tools[0]
	}
	if p.tool == nil {
		p.tool = p.addTool(0)
	}
	if p.tool.Diameter == 0 {
		p.tally.Note(unsizedTool, "", p.line)
	}
	return p.tool
}
