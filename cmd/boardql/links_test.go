package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/boardql/boardql/internal/corpus"
)

var (
	codeBlock       = regexp.MustCompile("(?s)```.*?```")
	markdownLink    = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	markdownHeading = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnchor     = regexp.MustCompile(`[^\pL\pN _-]`)
)

// manualPages lists the README and every page under docs.
func manualPages(t *testing.T) []string {
	t.Helper()
	root := corpus.Root(t)
	pages := []string{filepath.Join(root, "README.md")}
	err := filepath.WalkDir(filepath.Join(root, "docs"), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".md" {
			pages = append(pages, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

// anchors returns the anchors that GitHub gives to a page's headings.
func anchors(text string) (list []string) {
	for _, heading := range markdownHeading.FindAllStringSubmatch(codeBlock.ReplaceAllString(text, ""), -1) {
		anchor := notInAnchor.ReplaceAllString(strings.ToLower(heading[1]), "")
		list = append(list, strings.ReplaceAll(anchor, " ", "-"))
	}
	return list
}

// brokenLinks returns the relative links of a page whose file or anchor does not exist.
func brokenLinks(t *testing.T, page string) (broken []string) {
	t.Helper()
	prose := codeBlock.ReplaceAllString(string(corpus.Read(t, page)), "")
	for _, link := range markdownLink.FindAllStringSubmatch(prose, -1) {
		if strings.Contains(link[1], "://") {
			continue
		}
		file, anchor, hasAnchor := strings.Cut(link[1], "#")
		target := page
		if file != "" {
			target = filepath.Join(filepath.Dir(page), file)
		}
		_, err := os.Stat(target)
		if err != nil || hasAnchor && !slices.Contains(anchors(string(corpus.Read(t, target))), anchor) {
			broken = append(broken, link[1])
		}
	}
	return broken
}

func TestManualLinksResolve(t *testing.T) {
	root := corpus.Root(t)
	others := []string{"CONTRIBUTING.md", "examples/README.md", "schema/revisions/README.md"}
	pages := manualPages(t)
	for _, name := range others {
		pages = append(pages, filepath.Join(root, name))
	}
	for _, page := range pages {
		if broken := brokenLinks(t, page); broken != nil {
			t.Errorf("%s has broken links: %q", page, broken)
		}
	}
}

func TestBrokenLinksAreFound(t *testing.T) {
	page := filepath.Join(t.TempDir(), "page.md")
	const text = "# A fab's `quote`\n[a](#a-fabs-quote) [b](page.md#a-fabs-quote) [c](#other) [d](lost.md)\n" +
		"```\n# other\n[e](code.md)\n```\n"
	if err := os.WriteFile(page, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	if got, want := brokenLinks(t, page), []string{"#other", "lost.md"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
