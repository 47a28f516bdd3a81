package query

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/boardql/boardql/internal/charset"
)

// ReadRules reads each NAME.sql of a folder as the rule NAME, for RuleChoice.Own.
func ReadRules(options Options, folder string) (rules []*Script, err error) {
	entries, err := options.readFolder(folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		extension := path.Ext(entry.Name())
		// macOS keeps a file's attributes in one of the same name after "._".
		if !strings.EqualFold(extension, ".sql") || strings.HasPrefix(entry.Name(), "._") || entry.IsDir() {
			continue
		}
		text, err := options.readText(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		rule, err := ParseScript(strings.TrimSuffix(entry.Name(), extension), text)
		if err != nil {
			return nil, err
		}
		rules = append(rules, rule)
	}
	if rules == nil {
		return nil, fmt.Errorf("%s holds no .sql file; write each rule as NAME.sql", folder)
	}
	return rules, nil
}

func (o Options) readFolder(name string) ([]fs.DirEntry, error) {
	if o.FS != nil {
		return fs.ReadDir(o.FS, name)
	}
	return os.ReadDir(name)
}

// openFile opens a file that is no design, and tells OnInput of it.
func (o Options) openFile(name string) (file fs.File, err error) {
	if o.FS != nil {
		file, err = o.FS.Open(filepath.ToSlash(name))
	} else {
		file, err = os.Open(name)
	}
	if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err == nil && o.OnInput != nil {
		o.OnInput(info)
	}
	return file, nil
}

func (o Options) readText(name string) (string, error) {
	file, err := o.openFile(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return charset.ReadEdited(name, file, o.Encoding, o.warn)
}
