package corpus

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"
)

func TestOnlyTheSameKeyReusesAWholeEntry(t *testing.T) {
	folder := t.TempDir()
	runs := 0
	get := func(first, second string) string {
		return string(cachedIn(t, folder, [][]byte{[]byte(first), []byte(second)}, func() []byte {
			runs++
			return []byte(strconv.Itoa(runs))
		}))
	}
	if got := get("ab", "c") + get("ab", "c") + get("a", "bc"); got != "112" {
		t.Errorf("got %s", got)
	}
	const truncatedSize = 9
	entries, _ := filepath.Glob(filepath.Join(folder, "*"))
	for _, entry := range entries {
		if err := os.Truncate(entry, truncatedSize); err != nil {
			t.Fatal(err)
		}
	}
	if got := get("ab", "c"); got != "3" {
		t.Errorf("a truncated entry gives %s", got)
	}
}
