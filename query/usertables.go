package query

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input/usertable"
	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/catalog"
)

// UserTable is a CSV, TSV, xlsx or JSON file that SQL reads as a temporary table. Its content decides the format.
type UserTable struct {
	// Name is the table's name in SQL.
	Name string
	// File is its path, in Options.FS if that is set. With a Reader, it only names the file in messages.
	File   string
	Reader io.Reader
	// Sheet chooses among the sheets of a workbook.
	Sheet string
}

// userTables has the content of each table, by its name in lower case.
type userTables map[string]tableContent

type tableContent struct {
	// Table has no columns if only the sheet is read.
	*usertable.Table
	// sheet is the table parts as the reports read it, and nil for any other.
	sheet *partSheet
}

var tableName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\pL_][\pL\d_]*$`) })

func (o Options) readTables() (userTables, []fs.FileInfo, error) {
	tables := userTables{}
	var identities []fs.FileInfo
	for _, given := range o.Tables {
		name := strings.ToLower(given.Name)
		switch {
		case !tableName().MatchString(name):
			return nil, nil, fmt.Errorf("%q cannot name a table; use letters, digits and _", given.Name)
		case isReserved(name) || tables[name].Table != nil:
			return nil, nil, fmt.Errorf("there is a table %s already; choose another name, such as my_%[1]s", name)
		}
		table, info, err := o.readTable(given)
		if err != nil {
			return nil, nil, fault.InFile(given.File, err)
		}
		for _, warning := range table.Warnings {
			o.warn(given.File + ": " + warning)
		}
		o.warnIfUnread(given)
		tables[name] = table
		if info != nil {
			identities = append(identities, info)
		}
	}
	return tables, identities, nil
}

// warnIfUnread warns of a table that OnlyFor does not read, since a misspelt name would silently have no effect.
func (o Options) warnIfUnread(given UserTable) {
	if o.OnlyFor == nil {
		return
	}
	var sources []string
	for _, sql := range o.OnlyFor {
		// An expression that is given to nearby may name any table.
		if script.Mentioned(sql).SearchesAny {
			return
		}
		sources = append(sources, script.Sources(sql)...)
	}
	name := strings.ToLower(given.Name)
	if slices.Contains(sources, name) || name == partsTable && slices.Contains(sources, sheetTable) {
		return
	}
	text := fmt.Sprintf("%s: nothing here reads a table named %s, so the file has no effect", given.File, given.Name)
	if guess := script.Closest(name, slices.DeleteFunc(sources, isReserved)); guess != "" {
		text += "; did you mean " + guess + "?"
	}
	o.warn(text)
}

func isReserved(name string) bool {
	own := catalog.Find(name)
	return own != nil && !own.Yields() || name == "nearby" || name == sheetTable || name == sheetMessagesTable ||
		strings.HasPrefix(name, "sqlite_")
}

// readTable also returns the identity of the table's file, if it has one.
func (o Options) readTable(given UserTable) (table tableContent, info fs.FileInfo, err error) {
	if given.Reader == nil {
		var file fs.File
		if o.FS != nil {
			file, err = o.FS.Open(given.File)
		} else {
			file, err = os.Open(given.File)
		}
		if err != nil {
			return table, nil, cmp.Or(errors.Unwrap(err), err)
		}
		defer file.Close()
		given.Reader = file
		info, _ = file.Stat()
	}
	if info != nil && o.OnInput != nil {
		o.OnInput(info)
	}
	how := usertable.Options{Sheet: given.Sheet, Encoding: o.Encoding}
	if strings.EqualFold(given.Name, partsTable) {
		table.Table, table.sheet, err = o.readParts(given, how)
	} else {
		table.Table, err = usertable.Read(given.Reader, how)
	}
	return table, info, err
}

// createIn closes the store if it fails.
func (tables userTables) createIn(s *store.Store) error {
	for name, table := range tables {
		var columns []store.Column
		for _, column := range table.Columns {
			columns = append(columns, store.Column(column))
		}
		err := table.sheet.createIn(s)
		if err == nil && columns != nil {
			err = s.CreateTemporary(name, columns)
		}
		if err != nil {
			s.Close()
			return err
		}
	}
	return nil
}
