package model

import "github.com/boardql/boardql/internal/diagnostic"

var (
	repeatedBoard = diagnostic.AnyFormat.Warning("repeated-board",
		"a board's name is repeated; the later one is called {name}")
	// PinOnTwoNets is a departure from every standard.
	PinOnTwoNets = diagnostic.AnyFormat.Warning("pin-on-two-nets", "a pin is on more than one net; pins has the first")
)
