package files

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func write(t *testing.T, content string, mode fs.FileMode) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(content), mode); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAHeldFileKeepsOneDescriptorOpenUntilItIsReleased(t *testing.T) {
	path := write(t, "content", 0o644)
	first, second := Hold(path), Hold(path)
	for range 3 {
		if head, err := Head(path, 4); err != nil || string(head) != "cont" {
			t.Fatalf("got %q, %v", head, err)
		}
	}
	parked := all[0].parked
	first()
	first()
	if _, err := parked[0].Stat(); len(parked) != 1 || err != nil {
		t.Errorf("%d descriptor(s) are parked (%v)", len(parked), err)
	}
	second()
	if _, err := parked[0].Stat(); err == nil || len(all) > 0 {
		t.Error("the descriptor outlives the hold")
	}
}

func TestOnlyAnOrdinaryFileMayBeReplaced(t *testing.T) {
	input := write(t, "design", 0o644)
	info, err := os.Stat(input)
	if err != nil || os.Link(input, input+".link") != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		input + ".link":                  "an input",
		write(t, SQLiteMagic+"x", 0o644): "a store",
		write(t, "", 0o444):              "write-protected",
		write(t, "old output", 0o644):    "",
		input + ".absent":                "",
	} {
		err := CheckReplaceable(path, []fs.FileInfo{info})
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
