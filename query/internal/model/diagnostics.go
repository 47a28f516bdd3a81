package model

import "github.com/boardql/boardql/internal/diagnostic"

var (
	repeatedBoard = diagnostic.AnyFormat.Warning("repeated-board",
		"a board's name is repeated; the later one is called {name}")
	platedAndNot = diagnostic.AnyFormat.Warning("plating-conflict",
		"one hole is given as plated and again as unplated; it is counted as it is first given")
	unpopulatedByWord = diagnostic.AnyFormat.Warning("do-not-populate",
		"parts are treated as not populated, since a value or a field says DNP or the like")
	maybeUnpopulated = diagnostic.AnyFormat.Warning("do-not-populate",
		"parts stay populated, although a field has DNP or the like in a condition or a denial")
	unclearPair = diagnostic.AnyFormat.Warning("unclear-pair",
		"more than two nets have the name of one differential pair, and neither their names nor their pins "+
			"show which belong together; their pair is NULL")
	drawnTie = diagnostic.AnyFormat.Info("net-tie",
		"a footprint's own copper joins pads of different nets; it is treated as a net tie")
	// PinOnTwoNets is a departure from every standard.
	PinOnTwoNets = diagnostic.AnyFormat.Warning("pin-on-two-nets", "a pin is on more than one net; pins has the first")
)
