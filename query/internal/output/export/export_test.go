package export

import (
	"errors"
	"io"
	"net/url"
	"os"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestSegmentIsSafeAndDistinct(t *testing.T) {
	for name, want := range map[string]string{"a.b": "a.b", "..": "%2E%2E", "a/b%": "a%2Fb%25", "": "%"} {
		if got := segment(name, inFileName); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
	long := strings.Repeat("x", 300)
	if a, b := segment(long+"a", inFileName), segment(long+"b", inFileName); a == b || len(a) > 255 {
		t.Errorf("long names give %s and %s", a, b)
	}
}

func TestALongSegmentIsCutBetweenCharacters(t *testing.T) {
	for padding := range 9 {
		got := segment(strings.Repeat("x", padding)+strings.Repeat("板", 99), func(c byte) bool { return c == 'x' })
		if decoded, err := url.PathUnescape(got); err != nil || !utf8.ValidString(decoded) || len(got) > 255 {
			t.Errorf("%s: %v", got, err)
		}
	}
}

func TestAFailedWriteLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	out, err := openFolder(t.Context(), Target{Dir: dir}, "")
	if err != nil {
		t.Fatal(err)
	}
	defer out.close()
	failure := errors.New("the disk is full")
	err = out.stage("file", func(io.Writer) error { return failure })
	if left, _ := os.ReadDir(dir); !errors.Is(err, failure) || len(left) > 0 {
		t.Errorf("got %v, and the files %v", err, left)
	}
}
