package store

import (
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

const selectSources = "SELECT design, file, is_library, library, encoding, units, size, data FROM main.source_files"

// Designs returns every design's stored sources, ready to be read again.
func (s *Store) Designs() ([]*input.Design, error) {
	rows, err := Select[model.SourceFileRow](s, selectSources+" ORDER BY rowid")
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
	rows, err := Select[model.SourceFileRow](s, selectSources+" WHERE design = ?1 ORDER BY rowid", name)
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	return s.designOf(rows), nil
}

func (s *Store) designOf(rows []model.SourceFileRow) *input.Design {
	files := map[string]*input.File{}
	for _, row := range rows {
		files[row.File] = input.Spooled(row.File, row.Size.Value, row.Data)
	}
	design := &input.Design{
		Name:    rows[0].Design,
		Origin:  s.Path,
		Options: model.Options{Encoding: rows[0].Encoding, Units: rows[0].Units},
	}
	for _, row := range rows {
		if !row.IsLibrary.Value {
			design.Parts = append(design.Parts, input.Part{File: files[row.File], Library: files[row.Library]})
		}
	}
	return design
}
