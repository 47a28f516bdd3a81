package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/model"
)

// This file keeps a folder or an archive to the formats that the user has chosen.

// Unread is a description of a board that an input holds, and that was not read.
type Unread struct {
	Format *Format
	// File is the one that stands for it.
	File string
}

// EveryFormat is the word that chooses them all.
const EveryFormat = "all"

// Choose returns the formats of some names. For none it returns nil.
func Choose(names []string) (chosen []*Format, err error) {
	for _, name := range names {
		name = strings.ToLower(strings.TrimSpace(name))
		format := FormatNamed(model.Format(name))
		switch {
		case name == EveryFormat:
			chosen = append(chosen, formats...)
		case format.Map == nil:
			return nil, fmt.Errorf("there is no format %q to read; give %s", name, strings.Join(FormatNames(), ", "))
		default:
			chosen = append(chosen, format)
		}
	}
	return chosen, nil
}

// FormatNames lists the names that Choose takes.
func FormatNames() (names []string) {
	for _, format := range formats {
		names = append(names, string(format.Name))
	}
	return append(names, EveryFormat)
}

// CheckSettings refuses the values that cannot be meant.
func CheckSettings(options model.Options) error {
	for _, format := range formats {
		for _, setting := range format.own(options).Settings {
			if format.CheckSetting == nil {
				continue
			}
			if err := format.CheckSetting(setting); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *finder) isChosen(format *Format) bool { return slices.Contains(f.chosen, format) }

func (f *finder) isExcluded(format *Format) bool { return f.chosen != nil && !f.isChosen(format) }

// exclude makes no design of a file. Another format may still claim it.
func (f *finder) exclude(file *File) {
	f.offer(file)
	if file.Role != LibraryFile {
		f.Unread = append(f.Unread, Unread{file.Format, file.Name})
	}
}

func (f *finder) mention(claim Claim, format *Format) {
	for _, file := range claim.Files {
		f.mentioned[file.File] = true
	}
	f.Unread = append(f.Unread, Unread{format, claim.Files[0].File.Name})
}

// dropRead forgets the files that were excluded by themselves, and that a chosen format has claimed.
func (f *finder) dropRead() {
	read := map[string]bool{}
	for file := range f.claimed {
		read[file.Name] = true
	}
	f.Unread = slices.DeleteFunc(f.Unread, func(u Unread) bool { return read[u.File] })
}

// NamesOfUnread lists the formats of some descriptions, each once, as Choose takes them.
func NamesOfUnread(unread []Unread) (names []string) {
	for _, u := range unread {
		if !slices.Contains(names, string(u.Format.Name)) {
			names = append(names, string(u.Format.Name))
		}
	}
	return names
}

func (f *finder) nothingChosen(name string, unread []Unread) error {
	remedy := "give --read " + strings.Join(NamesOfUnread(unread), ",")
	return &fault.Error{File: name, Cause: "it has no design in the formats that were asked for", Remedy: remedy}
}
