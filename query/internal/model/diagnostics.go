package model

import "github.com/boardql/boardql/internal/diagnostic"

var (
	repeatedBoard = diagnostic.AnyFormat.Warning("repeated-board",
		"a board's name is repeated; the later one is called {name}")
	platedAndNot = diagnostic.AnyFormat.Warning("plating-conflict",
		"one hole is given as plated and again as unplated; it is counted as it is first given")
	// PinOnTwoNets is a departure from every standard.
	PinOnTwoNets = diagnostic.AnyFormat.Warning("pin-on-two-nets", "a pin is on more than one net; pins has the first")
)
