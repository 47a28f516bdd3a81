package bindings_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

func TestTheManualsGoCodeIsThatOfExamplesThatRun(t *testing.T) {
	page := string(corpus.Read(t, "../docs/how-to/bindings.md"))
	examples := strings.ReplaceAll(string(corpus.Read(t, "example_test.go")), "\n\t", "\n")
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(page, -1)
	if blocks == nil {
		t.Fatal("the page has no Go code")
	}
	for _, block := range blocks {
		if !strings.Contains(examples, "() {\n"+block[1]+"}") {
			t.Errorf("no example has this code:\n%s", block[1])
		}
	}
}
