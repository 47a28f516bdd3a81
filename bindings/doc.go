// Package bindings is the parent of the parsers, one package for each format. Its examples are those of the manual.
package bindings
