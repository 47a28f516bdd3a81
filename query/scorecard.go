package query

import "slices"

// scorecard keeps one rule's verdict on each board.
type scorecard struct {
	verdicts []Verdict
	// byBoard has every verdict under its design and its board, and also with either or both of them empty.
	byBoard map[[2]string][]*Verdict
	// netlists has the designs that the rule has compared others with.
	netlists []string
}

// servesAsNetlist, in the fourth column of an @not-run query, says that the rule has compared others with the design.
const servesAsNetlist = "serves as netlist"

// excuse is a row of an @not-run query.
type excuse struct {
	design, board, reason string
	// partial reports that the rule ran on the rest of the board.
	partial   bool
	isNetlist bool
}

func excuseOf(row []Value) excuse {
	var texts [4]string
	for i := range min(len(row), len(texts)) {
		texts[i] = row[i].String()
	}
	e := excuse{design: texts[0], board: texts[1], reason: texts[2], isNetlist: texts[3] == servesAsNetlist}
	e.partial = texts[3] != "" && !e.isNetlist
	return e
}

func newScorecard(rule string, boards []Board) *scorecard {
	c := &scorecard{verdicts: make([]Verdict, len(boards))}
	for i, board := range boards {
		v := &c.verdicts[i]
		*v = Verdict{Design: board.Design, Board: board.Name, Rule: rule, Status: Passed}
		if board.Name == "" {
			v.Status = NotRun
			v.Reasons = []string{"it has no board"}
		}
		c.enter(v)
	}
	return c
}

func (c *scorecard) enter(v *Verdict) {
	if c.byBoard == nil {
		c.byBoard = map[[2]string][]*Verdict{}
	}
	keys := [][2]string{{v.Design, ""}, {}}
	if v.Board != "" {
		keys = append(keys, [2]string{v.Design, v.Board}, [2]string{"", v.Board})
	}
	for _, key := range keys {
		c.byBoard[key] = append(c.byBoard[key], v)
	}
}

// about lists the verdicts that a row bears on. One that names no design or no board is about all of them.
func (c *scorecard) about(design, board string) []*Verdict {
	return c.byBoard[[2]string{design, board}]
}

func (c *scorecard) fail(finding Finding) {
	for _, v := range c.about(finding.Design, finding.Board) {
		v.Status = Failed
		v.Findings++
	}
}

func (c *scorecard) waive(finding Finding) {
	for _, v := range c.about(finding.Design, finding.Board) {
		v.Findings--
		v.Waived++
		switch {
		case v.Findings > 0:
		case v.Reasons != nil:
			v.Status = PartlyRun
		default:
			v.Status = Passed
		}
	}
}

func (c *scorecard) excuse(e excuse) {
	if e.isNetlist {
		c.netlists = append(c.netlists, e.design)
	}
	for _, v := range c.about(e.design, e.board) {
		if e.partial && v.Status == NotRun || slices.Contains(v.Reasons, e.reason) {
			continue
		}
		v.Reasons = append(v.Reasons, e.reason)
		switch {
		case v.Status == Failed:
		case e.partial:
			v.Status = PartlyRun
		default:
			v.Status = NotRun
		}
	}
}

// markExempt finds the verdicts of boards that are there for the sake of others, which the rule has run on.
// Each card has one verdict for each of the boards, in order.
func markExempt(cards []*scorecard, boards []Board) {
	isNetlist := map[string]bool{}
	for _, card := range cards {
		for _, design := range card.netlists {
			isNetlist[design] = true
		}
	}
	for _, card := range cards {
		hasRunOn := map[string]bool{}
		for _, v := range card.verdicts {
			if v.Status != NotRun && !isNetlist[v.Design] {
				hasRunOn[v.Design] = true
			}
		}
		for i := range card.verdicts {
			v := &card.verdicts[i]
			isBarePanel := boards[i].Panel && v.Status == NotRun && hasRunOn[v.Design]
			v.Exempt = isBarePanel || isNetlist[v.Design] && len(hasRunOn) > 0
		}
	}
}
