package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/query"
)

// decode turns text that a user gives into UTF-8, by the decoder that designs go through.
// what names the text in a warning.
func (a *app) decode(what string, data []byte) (string, error) {
	text, guessed, err := charset.Text(data, a.encoding)
	if guessed > 0 {
		a.warnOnce(what + ": bytes that are not UTF-8 were read as Windows-1252; --encoding names the right one")
	}
	return text, err
}

func (a *app) warnOnce(text string) {
	if _, said := a.warned.LoadOrStore(text, true); !said {
		a.say("warning: ", text)
	}
}

// decodeAll decodes a script or a file of parameters, as an editor may have saved it.
func (a *app) decodeAll(what string, r io.Reader) (string, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return "", fmt.Errorf("%s: %w", what, err)
	}
	text, err := a.decode(what, data)
	text = strings.TrimRight(text, "\x00\x1a")
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), err
}

func (a *app) readText(name string) (string, error) {
	file, err := os.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	a.protect(file.Stat())
	return a.decodeAll(name, file)
}

func (a *app) readScript(name string) (*query.Script, error) {
	text, err := a.readText(name)
	if err != nil {
		return nil, err
	}
	return query.ParseScript(name, text)
}
