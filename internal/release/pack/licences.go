package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// licenceName matches files such as LICENSE, LICENSE-GO, SQLITE-LICENSE, COPYING and NOTICE.md.
var licenceName = regexp.MustCompile(`(?i)(^|[-_.])(licen[cs]e|copying|notice|patents)`)

// listedPackage is a package as go list describes it.
type listedPackage struct {
	Dir string
	// Module is nil in the standard library.
	Module *struct {
		Path, Version, Dir string
		Main               bool
	}
}

// thirdPartyLicences joins the licences of Go and of every module that is linked into a package for a target.
func thirdPartyLicences(t target, mainPackage string) ([]byte, error) {
	root, err := outputOf(nil, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	// paths has each licence file by its heading.
	paths := map[string]string{"Go: LICENSE": filepath.Join(strings.TrimSpace(root), "LICENSE")}
	listing, err := outputOf(t.env(), "go", "list", "-deps", "-json=Dir,Module", mainPackage)
	if err != nil {
		return nil, err
	}
	for packages := json.NewDecoder(strings.NewReader(listing)); packages.More(); {
		var p listedPackage
		if err := packages.Decode(&p); err != nil {
			return nil, err
		}
		if p.Module == nil || p.Module.Main {
			continue
		}
		names, err := licenceFiles(p.Module.Dir, p.Dir)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			heading := fmt.Sprintf("%s %s: %s", p.Module.Path, p.Module.Version, filepath.ToSlash(name))
			paths[heading] = filepath.Join(p.Module.Dir, name)
		}
	}
	text := []byte("boardql includes the following software.\n")
	for _, heading := range slices.Sorted(maps.Keys(paths)) {
		licence, err := os.ReadFile(paths[heading])
		if err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, "\n%s\n%s\n\n%s", heading, strings.Repeat("=", len(heading)), licence)
	}
	return text, nil
}

// licenceFiles lists the licences in a package's folder and in those above it, relative to its module's folder.
func licenceFiles(moduleFolder, packageFolder string) (names []string, err error) {
	folder, err := filepath.Rel(moduleFolder, packageFolder)
	if err != nil {
		return nil, err
	}
	for isRoot := false; !isRoot; folder = filepath.Dir(folder) {
		isRoot = folder == "."
		entries, err := os.ReadDir(filepath.Join(moduleFolder, folder))
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if !entry.IsDir() && licenceName.MatchString(entry.Name()) && filepath.Ext(entry.Name()) != ".go" {
				names = append(names, filepath.Join(folder, entry.Name()))
			}
		}
	}
	if names == nil {
		return nil, fmt.Errorf("%s has no licence file; check that it may be distributed", moduleFolder)
	}
	return names, nil
}
