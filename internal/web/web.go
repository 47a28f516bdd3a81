// Package web holds the code that runs in a browser, and reads what its board viewer draws.
// The source is in src, and `go generate` bundles it into dist.
package web

import (
	"embed"
	"html/template"
	"io"
	"sync"
)

//go:embed dist console.html assembly.html
var files embed.FS

var pages = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(files, "*.html")) })

// Bundle returns a file of dist, or nil.
func Bundle(name string) []byte {
	data, _ := files.ReadFile("dist/" + name)
	return data
}

// WriteConsole writes the console's page, whose requests carry a token.
func WriteConsole(out io.Writer, token string) error {
	return pages().ExecuteTemplate(out, "console.html", token)
}
