// Package boardql holds the go:generate lines. The Go API is package query;
// the command is cmd/boardql.
package boardql

//go:generate go run ./gen bindings
//go:generate go run ./gen tables
//go:generate go run ./gen parsers
//go:generate go run ./gen/exampleboard examples
//go:generate go run ./gen/manual docs/reference
//go:generate go run ./gen/browser
//go:generate go run ./gen/examplepackage examples
