package excellon

import "github.com/boardql/boardql/internal/diagnostic"

const family diagnostic.Family = "Excellon"

var (
	missingEnd = family.Alteration("cut-short",
		"the drill file does not end with M30, so it may be cut short; copy or export it again")
	afterEnd       = family.Alteration("after-end", "holes follow M30, and are not read")
	unknownCommand = family.Alteration("unknown-command", "the drill command {command} is not known, and is left out")
	unsizedTool    = family.Alteration("unsized-tool",
		"the drill file does not give the size of a tool; its holes have no diameter")
	wrongQuantity = family.Warning("drill-count", "a tool has {found} holes, and the file's header says {stated}")
	redefinedTool = family.Info("redefined-tool", "a tool is given another size; the later one holds from there")
)
