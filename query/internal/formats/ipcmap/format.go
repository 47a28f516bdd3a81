// Package ipcmap maps IPC-2581 onto the design model.
package ipcmap

import (
	"strings"

	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

const formatName model.Format = "ipc2581"

// Format is IPC-2581, in any revision.
var Format = &input.Format{
	Name:            formatName,
	Title:           "IPC-2581",
	Extensions:      []string{"2581"},
	Recognise:       recognise,
	Map:             mapDesign,
	Validate:        validate,
	HasSlots:        true,
	HasSourceTables: true,
}

func recognise(head string) (input.Identity, bool) {
	if head[0] != '<' {
		return input.Identity{}, false
	}
	root, err := input.XMLRoot(head)
	// The decoder says what is wrong with a damaged one.
	damaged := err != nil && strings.Contains(head, "IPC-2581") && !strings.Contains(head, `XMLSchema"`)
	return input.Identity{}, damaged || strings.EqualFold(root, "IPC-2581")
}
