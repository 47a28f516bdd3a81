package odbmap

import (
	"math"
	"testing"

	"github.com/boardql/boardql/bindings/odb"
	"github.com/boardql/boardql/query/internal/geom"
)

func FuzzODBSymbol(f *testing.F) {
	for _, name := range []string{
		"rect20x10xr2x13", "el20x10", "hex_s20x10x3", "donut_o30x20x5", "thr20x16x0x4x2", "ths20x10x0x4x2",
		"s_thr20x16x45x4x2", "rc_tho30x20x45x4x2x5", "oblong_ths30x20x90x2x2x5xr", "moire1x2x2x1x9x0",
		"fhplate20x10x2x5xra1xro1", "radhplate20x10x4", "dshape20x10x5", "cross20x20x4x4x50x50xrxra1",
		"dogbone20x10x2x4x50xs", "dpack20x20x2x2x2x2", "oval_h20x10_45",
	} {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		standard, isStandard := (&odb.Symbol{Name: name, Unit: odb.Inch}).Standard()
		if !isStandard {
			return
		}
		_ = geom.Run(t.Context(), func(work *geom.Work) error { // a symbol may be refused
			shape := standardBrush(work, standard).shape
			if size := shape.Bounds().Size(); len(shape) > 0 && math.IsNaN(size.X+size.Y) {
				t.Errorf("%s has no bounds", name)
			}
			return nil
		})
	})
}
