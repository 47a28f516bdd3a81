package export_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/boardql/boardql/query"
)

func TestParquetKeepsTrueAndFalse(t *testing.T) {
	const board = `<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581"><Content/>
<Ecad name="e"><CadHeader units="MILLIMETER"/><CadData><Layer name="DRILL" layerFunction="DRILL" side="ALL"/>
<Step name="b"><LayerFeature layerRef="DRILL">
<Set><Hole platingStatus="PLATED" x="1" y="0" diameter="0.5"/></Set>
<Set><Hole platingStatus="NONPLATED" x="2" y="0" diameter="0.5"/></Set>
</LayerFeature></Step></CadData></Ecad></IPC-2581>`
	folder := t.TempDir()
	input := filepath.Join(folder, "b.xml")
	if err := os.WriteFile(input, []byte(board), 0o644); err != nil {
		t.Fatal(err)
	}
	db, err := query.Open(t.Context(), query.Options{}, input)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	if _, err := db.ExportParquet(t.Context(), filepath.Join(folder, "out")); err != nil {
		t.Fatal(err)
	}
	type hole struct {
		X      float64 `parquet:"x,optional"`
		Plated bool    `parquet:"plated,optional"`
	}
	got, err := parquet.ReadFile[hole](filepath.Join(folder, "out", "holes", "design=b", "part-0.parquet"))
	if err != nil || !slices.Equal(got, []hole{{1, true}, {2, false}}) {
		t.Errorf("got %v, %v", got, err)
	}
}
