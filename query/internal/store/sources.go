package store

import (
	"slices"

	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

// claimsSince is the format version from which source_files has the columns for claimed files.
const claimsSince = 3

func (s *Store) selectSources() string {
	columns := "design, file, is_library, library, encoding, units, size, data"
	if s.version >= claimsSince {
		columns += ", claimed_by, member_path, member_role, settings"
	}
	return "SELECT " + columns + " FROM main.source_files"
}

// Designs returns every design's stored sources, ready to be read again.
func (s *Store) Designs() ([]*input.Design, error) {
	rows, err := Select[model.SourceFileRow](s, s.selectSources()+" ORDER BY rowid")
	var designs []*input.Design
	for len(rows) > 0 {
		count := 1
		for count < len(rows) && rows[count].Design == rows[0].Design {
			count++
		}
		designs = append(designs, s.designOf(rows[:count]))
		rows = rows[count:]
	}
	return designs, err
}

// Design returns one design's stored sources, or nil.
func (s *Store) Design(name string) (*input.Design, error) {
	rows, err := Select[model.SourceFileRow](s, s.selectSources()+" WHERE design = ?1 ORDER BY rowid", name)
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	return s.designOf(rows), nil
}

func (s *Store) designOf(rows []model.SourceFileRow) *input.Design {
	first := rows[0]
	design := &input.Design{
		Name:      first.Design,
		Origin:    s.Path,
		ClaimedBy: model.Format(first.ClaimedBy),
		Options:   model.Options{Encoding: first.Encoding, Units: first.Units},
	}
	design.Options.Settings = model.ParseSettings(first.Settings)
	files := map[string]*input.File{}
	for _, row := range rows {
		file := input.Spooled(row.File, row.Size.Value, row.Data)
		files[row.File] = file
		if design.ClaimedBy != "" {
			member := input.Member{File: file, Path: row.MemberPath, Role: row.MemberRole}
			design.Members = append(design.Members, member)
		}
	}
	for _, row := range rows {
		if design.ClaimedBy == "" && !row.IsLibrary.Value {
			design.Parts = append(design.Parts, input.DesignFile{File: files[row.File], Library: files[row.Library]})
		}
	}
	return design
}

// SourceFilesOf returns the row that keeps each of a design's Files, but for its size and data.
func SourceFilesOf(design *input.Design) (rows []model.SourceFileRow) {
	for i, file := range design.Files() {
		row := model.SourceFileRow{
			File:      file.Name,
			IsLibrary: model.Some(design.Members == nil),
			Encoding:  design.Options.Encoding,
			Units:     design.Options.Units,
			ClaimedBy: string(design.ClaimedBy),
		}
		if i == 0 {
			row.Settings = design.Options.Settings.String()
		}
		if design.Members != nil {
			row.MemberPath = design.Members[i].Path
			row.MemberRole = design.Members[i].Role
		}
		if at := slices.IndexFunc(design.Parts, func(p input.DesignFile) bool { return p.File == file }); at >= 0 {
			row.IsLibrary = model.Some(false)
			if library := design.Parts[at].Library; library != nil {
				row.Library = library.Name
			}
		}
		rows = append(rows, row)
	}
	return rows
}
