package model

import "github.com/boardql/boardql/query/internal/geom"

// Row is a row of a stored table. The row types are generated from the catalog's SQL.
type Row interface {
	// Table names the row's table.
	Table() string
	// OnBoard names the row's board, or is empty.
	OnBoard() string
	// Write passes on every value but the design and the board, in the order of the columns.
	Write(Writer)
	// Read sets the field of a column, and reports whether the table has that column.
	Read(column string, cell Cell) bool
}

// boardRow is a row of a table that has a board column.
type boardRow interface {
	Row
	setBoard(name string)
}

// Writer takes the values of a row.
type Writer interface {
	Text(string)
	// Measure takes a length, an area or an angle, which is stored rounded to 1e-6.
	Measure(Number)
	Real(Number)
	Integer(Count)
	Boolean(Flag)
	Geometry(geom.Shape)
	Bytes([]byte)
}

// Cell is one value of a query's result.
type Cell interface {
	Text() string
	Real() Number
	Integer() Count
	Boolean() Flag
	Geometry() geom.Shape
	Bytes() []byte
}
