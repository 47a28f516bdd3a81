package ipc2581

import "github.com/boardql/boardql/internal/diagnostic"

const family diagnostic.Family = "IPC-2581"

// What the decoder tolerates.
var (
	unknownElement = family.Warning("unknown-element",
		"{element} holds {child}, which the schema does not have there")
	repeatedElement = family.Warning("repeated-element",
		"{element} has no room for a second {child}; the first is used")
	unreadValue = family.Warning("unread-value",
		"{attribute} has a value that its type cannot hold, and counts as absent")

	unknownAttribute = family.Info("unknown-attribute", "{attribute} is not in the schema")
	emptyValue       = family.Info("empty-value", "{attribute} is empty, and counts as absent")
	unknownValue     = family.Info("unknown-value", "{attribute} has the value {value}, which the schema does not list")
	unknownText      = family.Info("unknown-text", "{element} holds text")

	elementCase   = family.Info("letter-case", "element {name} is spelled {spelling}")
	attributeCase = family.Info("letter-case", "attribute {name} is spelled {spelling}")
	booleanCase   = family.Info("letter-case", "booleans are not in lower case")
	valueCase     = family.Info("letter-case", "{attribute} is not spelled as the schema spells it")
)
