package catalog

import (
	"slices"
	"testing"

	"github.com/boardql/boardql/query/internal/store/sqlite"
)

func TestDescriptionsAgreeWithSQLite(t *testing.T) {
	conn, err := sqlite.Open(t.Context(), "memory", sqlite.InMemory)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	for _, table := range Stored() {
		var names []string
		sql := table.Stored + "SELECT name FROM pragma_table_info('" + table.Name + "')"
		err := conn.Each(sql, func(row []sqlite.Value) error {
			names = append(names, row[0].Bytes)
			return nil
		})
		// Geometry is only in the temporary form of a view.
		if table.Temporary != "" {
			names = append(names, "geom")
		}
		slices.Sort(names)
		if err != nil || !slices.Equal(names, slices.Sorted(slices.Values(table.ColumnNames()))) {
			t.Errorf("%s has the columns %v (%v)", table.Name, names, err)
		}
	}
}

func TestFindKnowsEveryKindOfTable(t *testing.T) {
	isSource := map[string]bool{"HOLES": false, "copper": false, "source_files": false, "ipc_hole": true}
	for name, source := range isSource {
		if table := Find(name); table == nil || table.IsSource() != source {
			t.Errorf("%s: got %+v", name, table)
		}
	}
	if Find("hole") != nil || Find("ipc_") != nil {
		t.Error("a table was found that does not exist")
	}
}
