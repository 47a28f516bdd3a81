// Package derived builds the tables that are made from others or from a design's source, when a query needs them.
package derived

import (
	"slices"
	"strings"

	"github.com/boardql/boardql/query/internal/sql/script"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/catalog"
	"github.com/boardql/boardql/query/internal/store/computed"
	"github.com/boardql/boardql/query/internal/store/sqlite"
)

// Tables is the temporary tables and views that have been built on one connection.
type Tables struct {
	// Computed has the virtual tables that some of them stand on.
	Computed *computed.Tables

	store *store.Store
	built map[*catalog.Table]bool
	lazy  lazySources
	// byDesign reports that the script at hand gets lazy source tables.
	byDesign bool
}

// New starts with none built.
func New(s *store.Store) (*Tables, error) {
	virtual, err := computed.Install(s)
	lazy := lazySources{store: s, modules: map[*catalog.Table]bool{}}
	return &Tables{Computed: virtual, store: s, built: map[*catalog.Table]bool{}, lazy: lazy}, err
}

// Close frees what is kept outside the store.
func (t *Tables) Close() { t.lazy.forget() }

// Expect prepares for a script. It builds the tables that SQLite would not report as missing.
func (t *Tables) Expect(sql string) (err error) {
	mentions := script.Mentioned(sql)
	t.byDesign, err = t.lazy.suits(mentions.Names)
	if err == nil && !t.byDesign {
		err = t.lazy.dropAll()
	}
	if err != nil {
		return err
	}
	tables, err := t.unreported(mentions)
	if err != nil {
		return err
	}
	return t.Build(tables...)
}

// Find returns the table of that name if it is one that can be built, or else nil.
func Find(name string) *catalog.Table {
	table := catalog.Find(name)
	if table == nil || table.Temporary == "" && !table.IsSource() {
		return nil
	}
	return table
}

// Shadowed names the user's tables and views in a store that a query does not get, because boardql has the name.
func Shadowed(s *store.Store) ([]string, error) {
	names, err := Namesakes(s)
	return slices.DeleteFunc(names, func(name string) bool { return Find(name).Yields() }), err
}

// Namesakes names the user's tables and views in a store that have the name of a table that boardql builds.
func Namesakes(s *store.Store) (names []string, err error) {
	inStore, err := objects(s, "main")
	if err != nil {
		return nil, err
	}
	sources, err := s.SourceTables()
	for name := range inStore {
		if table := Find(name); table != nil && table.Stored == "" && sources[name] == "" {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names, err
}

// unreported lists the tables that some SQL needs and that SQLite would not report as missing: those that
// it names only as the argument of a function, and those whose name something in the store has too.
func (t *Tables) unreported(mentions script.Mentions) (tables []*catalog.Table, err error) {
	var named []*catalog.Table
	for _, name := range mentions.Names {
		if table := Find(name); table != nil {
			named = append(named, table)
		}
	}
	if mentions.SearchesAny {
		named = append(named, catalog.Find("copper"))
	}
	if named == nil {
		return nil, nil
	}
	inStore, err := objects(t.store, "main")
	if err != nil {
		return nil, err
	}
	for _, table := range named {
		stored, nameTaken := inStore[table.Name]
		if table.IsSource() && hasColumnsOf(strings.TrimPrefix(stored, "CREATE TABLE "), table) {
			continue
		}
		if nameTaken && table.Yields() {
			continue
		}
		isArgument := mentions.SearchesAny || mentions.Introspects || slices.Contains(mentions.Searched, table.Name)
		if (nameTaken || isArgument) && !slices.Contains(tables, table) {
			tables = append(tables, table)
		}
	}
	return tables, nil
}

// objects returns the SQL of a schema's tables and views, by name in lower case.
func objects(s *store.Store, schema string) (map[string]string, error) {
	sql := "SELECT name, sql FROM " + schema + ".sqlite_schema WHERE type IN ('table', 'view')"
	objects := map[string]string{}
	err := s.Conn.Each(sql, func(row []sqlite.Value) error {
		objects[strings.ToLower(row[0].Bytes)] = row[1].Bytes
		return nil
	})
	return objects, err
}

// Build builds those of some tables that are not there yet. All the source tables among them take one scan.
func (t *Tables) Build(tables ...*catalog.Table) error {
	if len(tables) == 0 {
		return nil
	}
	present, err := objects(t.store, "temp")
	if err != nil {
		return err
	}
	var sources []*catalog.Table
	for _, table := range tables {
		if _, there := present[table.Name]; there {
			continue
		}
		t.built[table] = true
		switch {
		case !table.IsSource():
			err = t.store.Conn.Exec(table.Temporary)
		case t.byDesign:
			err = t.lazy.create(table)
		default:
			sources = append(sources, table)
		}
		if err != nil {
			return err
		}
	}
	if sources == nil {
		return nil
	}
	return buildSourceTables(t.store, "temp", sources)
}

// Forget drops what was built from designs that have since changed.
func (t *Tables) Forget() {
	for table := range t.built {
		if t.store.Conn.Exec("DROP "+table.Noun()+" IF EXISTS temp."+sqlite.Quote(table.Name)) == nil {
			delete(t.built, table)
		}
	}
	t.store.Functions.Forget()
	t.Computed.Forget()
	t.lazy.forget()
}
