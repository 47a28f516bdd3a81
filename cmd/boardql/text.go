package main

import (
	"io"
	"os"

	"github.com/boardql/boardql/internal/charset"
	"github.com/boardql/boardql/query"
)

// decode turns text that a user gives into UTF-8, by the decoder that designs go through.
// what names the text in a warning.
func (a *app) decode(what string, data []byte) (string, error) {
	text, guessed, err := charset.Text(data, a.encoding)
	if guessed > 0 {
		a.warnOnce(what + ": " + charset.Guessed)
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
	return charset.ReadEdited(what, r, a.encoding, a.warnOnce)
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
