// Command exampleboard writes the example board, in every format, into the folder that it is given.
package main

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
)

func main() {
	b := design()
	for extension, write := range map[string]func(*text){
		".xml": b.writeIPC2581,
		".emn": b.writeIDFBoard,
		".emp": b.writeIDFLibrary,
		".350": b.writeD350,
		".356": b.writeD356,
	} {
		var out text
		write(&out)
		if err := os.WriteFile(filepath.Join(os.Args[1], boardName+extension), out.Bytes(), 0o644); err != nil {
			fmt.Fprintln(os.Stderr, "exampleboard:", err)
			os.Exit(2)
		}
	}
}

// text is a file being written.
type text struct{ bytes.Buffer }

func (t *text) line(format string, args ...any) { fmt.Fprintf(t, format+"\n", args...) }

// microns is the resolution of every format here, so that all hold the same numbers.
func microns(mm float64) int { return int(math.Round(mm * 1000)) }

func mm(value float64) string { return strconv.FormatFloat(float64(microns(value))/1000, 'f', -1, 64) }
