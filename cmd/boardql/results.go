package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/boardql/boardql/internal/files"
	"github.com/boardql/boardql/query/output"
)

// toDestination has write fill standard output or, whole or not at all, the file of -o.
func (a *app) toDestination(write func(io.Writer) error) error {
	if a.outFile == "" || a.outFile == "-" {
		return write(resultWriter{a.stdout, a.progress})
	}
	target := a.outFile
	mode := os.FileMode(0o666)
	existing, err := os.Stat(target)
	if err == nil && !existing.Mode().IsRegular() {
		device, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return cmp.Or(write(resultWriter{device, a.progress}), device.Close())
	} else if err == nil {
		if err := files.CheckReplaceable(target, a.inputs); err != nil {
			return err
		}
		target, err = filepath.EvalSymlinks(target)
		if err != nil {
			return err
		}
		mode = existing.Mode().Perm()
	}
	partial := filepath.Join(filepath.Dir(target), fmt.Sprintf(".boardql-%d.partial", os.Getpid()))
	a.partials.Store(partial, true)
	file, err := os.OpenFile(partial, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", a.outFile, errors.Unwrap(err))
	}
	err = cmp.Or(write(file), file.Close())
	if err == nil {
		err = os.Rename(partial, target)
	}
	if err != nil {
		_ = os.Remove(partial)
	}
	return err
}

// chosenFormat is that of --format, else of the -o file's extension, else what suits the destination.
func (a *app) chosenFormat() output.Format {
	fallback := output.CSV
	if a.outFile == "" && terminalWidth(a.stdout) > 0 {
		fallback = output.Table
	}
	return cmp.Or(output.Format(a.format), output.ByExtension(a.outFile), fallback)
}

// write opens the destination for a job, and gives it the options that the flags and the destination call for.
func (a *app) write(job func(io.Writer, output.Options) error) error {
	return a.toDestination(func(out io.Writer) error {
		width := terminalWidth(out)
		return job(out, output.Options{
			Format:        a.chosenFormat(),
			Raw:           a.raw,
			Width:         width,
			Color:         width > 0 && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb",
			Note:          func(text string) { a.say("note: ", text) },
			Warn:          func(text string) { a.say("warning: ", text) },
			InputWarnings: a.warnings,
		})
	})
}

// print has fill write one result, or several, to the destination.
func (a *app) print(title string, several bool, fill func(*output.Document) error) error {
	return a.write(func(out io.Writer, options output.Options) error {
		options.Title = title
		options.Several = several
		return output.Write(out, options, fill)
	})
}
