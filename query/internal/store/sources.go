package store

import (
	"slices"

	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sqlite"
)

func (s *Store) writeSources(r *reading) error {
	d := r.design
	for _, file := range d.Files() {
		c, name, path := r.captures[file], sqlite.String(d.Name), sqlite.String(file.Name)
		if s.wants("sources") {
			if err := s.conn.Exec("INSERT INTO main.sources VALUES (?, ?, ?, ?)", name, path, sqlite.String(c.digest()), sqlite.Int(c.size)); err != nil {
				return err
			}
		}
		if !s.wants("source_files") {
			continue
		}
		var library sqlite.Value
		part := slices.IndexFunc(d.Parts, func(p input.Part) bool { return p.File == file })
		if part >= 0 && d.Parts[part].Library != nil {
			library = sqlite.String(d.Parts[part].Library.Name)
		}
		if err := s.conn.Exec("INSERT INTO main.source_files VALUES (?, ?, ?, ?, ?, ?, ?, ?)", name, path, sqlite.Bool(part < 0), library,
			nullable(d.Options.Encoding), nullable(d.Options.Units), sqlite.Int(c.size), sqlite.Bytes(c.frame.Bytes())); err != nil {
			return err
		}
	}
	return nil
}

// Designs returns a design's stored sources, ready to be read again; for no name, every design's.
func (s *Store) Designs(name string) (designs []*input.Design, err error) {
	sql := "SELECT design, file, is_library, library, encoding, units, size, data FROM main.source_files "
	if name != "" {
		sql += "WHERE design = ? "
	}
	var files map[string]*input.File
	err = s.conn.Each(sql+"ORDER BY rowid", func(row []sqlite.Value) error {
		if n := len(designs); n == 0 || designs[n-1].Name != row[0].Bytes {
			designs = append(designs, &input.Design{Name: row[0].Bytes, Origin: s.path, Options: model.Options{Encoding: row[4].Bytes, Units: row[5].Bytes}})
			files = map[string]*input.File{}
		}
		// A board's row comes before its library's.
		fileOf := func(name string) *input.File {
			if files[name] == nil && name != "" {
				files[name] = &input.File{}
			}
			return files[name]
		}
		file := fileOf(row[1].Bytes)
		*file = *input.Spooled(row[1].Bytes, row[6].Int, []byte(row[7].Bytes))
		if design := designs[len(designs)-1]; row[2].Int == 0 {
			design.Parts = append(design.Parts, input.Part{File: file, Library: fileOf(row[3].Bytes)})
		}
		return nil
	}, sqlite.String(name))
	return designs, s.explain(err)
}
