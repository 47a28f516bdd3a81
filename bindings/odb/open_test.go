package odb_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/boardql/boardql/bindings/odb"
)

const matrix = "STEP {\nCOL=1\nNAME=PCB\n}\nLAYER {\nROW=1\nNAME=TOP\nTYPE=SIGNAL\n}\n"

// compressed is a text in the form of Unix compress, with a code for each byte.
func compressed(text string) string {
	const width = 9
	bits := make([]byte, (len(text)*width+7)/8)
	for i, c := range []byte(text) {
		for bit := range 8 {
			at := i*width + bit
			bits[at/8] |= c >> bit & 1 << (at % 8)
		}
	}
	return "\x1f\x9d\x90" + string(bits)
}

// jobFiles has a name and a content in turn.
var jobFiles = []string{
	"a/Job/MATRIX/Matrix", matrix,
	"a/Job/misc/info", "UNITS=MM\n",
	"a/Job/Steps/pcb/layers/Top/features.Z", compressed("$0 r100\nP 1 2 0 P 0 0\n"),
	"a/Job/steps/pcb/eda/data", "NET GND\n",
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func folderOf(files ...string) fstest.MapFS {
	folder := fstest.MapFS{}
	for pair := range slices.Chunk(files, 2) {
		folder[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return folder
}

func tarOf(files ...string) string {
	var out bytes.Buffer
	archive := tar.NewWriter(&out)
	must(0, archive.AddFS(folderOf(files...)))
	must(0, archive.Close())
	return out.String()
}

// withoutMagic makes the first header of a tar one of the oldest kind.
func withoutMagic(archive string) string {
	header := []byte(archive[:512])
	clear(header[257:])
	copy(header[148:], "        ")
	sum := 0
	for _, c := range header {
		sum += int(c)
	}
	copy(header[148:], fmt.Sprintf("%06o\x00", sum))
	return string(header) + archive[512:]
}

func zipOf(files ...string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	must(0, archive.AddFS(folderOf(files...)))
	must(0, archive.Close())
	return out.String()
}

func gzipOf(text string) string {
	var out bytes.Buffer
	packer := gzip.NewWriter(&out)
	must(io.WriteString(packer, text))
	must(0, packer.Close())
	return out.String()
}

func TestAJobIsFoundHoweverItIsPacked(t *testing.T) {
	tgz := gzipOf(tarOf(jobFiles...))
	for name, files := range map[string]fstest.MapFS{
		".":       folderOf(jobFiles...),
		"a/Job":   folderOf(jobFiles...),
		"j.tar":   folderOf("j.tar", tarOf(jobFiles...)),
		"old.tar": folderOf("old.tar", withoutMagic(tarOf(jobFiles...))),
		"j.tgz":   folderOf("j.tgz", tgz),
		"j.zip":   folderOf("j.zip", zipOf(jobFiles...)),
		"out":     folderOf("out/all.zip", zipOf("odb/j.tgz", tgz), "out/notes.txt", "hello"),
	} {
		job, err := odb.Open(t.Context(), files, name, odb.Options{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		top := must(job.Step("PCB").Features(t.Context(), "TOP"))
		if len(top.Features) != 1 || top.Features[0].Start != (odb.Point{X: 1, Y: 2}) ||
			top.File != "steps/pcb/layers/top/features" {
			t.Errorf("%s gives %+v", name, top)
		}
		if absent := must(job.Step("PCB").Features(t.Context(), "BOT")); absent.File != "" || len(absent.Features) > 0 {
			t.Errorf("%s gives %+v for a file that it lacks", name, absent)
		}
	}
}

func TestWhatIsNotOneWholeJobIsRefused(t *testing.T) {
	tgz, packed := gzipOf(tarOf(jobFiles...)), zipOf(jobFiles...)
	for _, c := range []struct {
		files fstest.MapFS
		want  string
	}{
		{folderOf("notes.txt", "hello"), "no ODB++ job"},
		{folderOf("a/matrix/matrix", matrix, "b/matrix/matrix", matrix), "there are 2 jobs"},
		{folderOf("j.tgz", tgz[:len(tgz)-4]), "j.tgz: the compressed data is damaged or truncated"},
		{folderOf("j.zip", packed[:len(packed)/2]), "j.zip: the compressed data is damaged or truncated"},
		{folderOf("matrix/matrix", matrix[:len(matrix)-3]), "matrix/matrix:8: the file ends inside a block"},
		{folderOf("matrix/matrix", strings.Repeat("LAYER {\nNAME=A\n}\n", odb.MaxLayers+1)), "limit of 2000 layers"},
	} {
		_, err := odb.Open(t.Context(), c.files, ".", odb.Options{})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	if _, err := odb.Open(t.Context(), folderOf(), ".", odb.Options{}); !errors.Is(err, odb.ErrNoJob) {
		t.Error(err)
	}
}

// spy lists the files that are opened.
type spy struct {
	fstest.MapFS
	opened []string
}

func (s *spy) Open(name string) (fs.File, error) {
	s.opened = append(s.opened, name)
	return s.MapFS.Open(name)
}

func TestAFileIsReadOnlyWhenItIsAskedFor(t *testing.T) {
	files := &spy{MapFS: folderOf(jobFiles...)}
	job := must(odb.Open(t.Context(), files, ".", odb.Options{}))
	must(job.Step("pcb").EDA(t.Context()))
	if want := []string{jobFiles[2], jobFiles[0], jobFiles[6]}; !slices.Equal(files.opened, want) {
		t.Errorf("opened %q, want %q", files.opened, want)
	}
}

func TestReadingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	job := must(odb.Open(ctx, folderOf(jobFiles...), ".", odb.Options{}))
	cancel()
	if _, err := job.Step("pcb").Features(ctx, "top"); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func FuzzODBArchive(f *testing.F) {
	f.Add([]byte(tarOf(jobFiles...)))
	f.Add([]byte(zipOf(jobFiles...)))
	f.Fuzz(func(t *testing.T, data []byte) {
		job, err := odb.Open(t.Context(), folderOf("j", string(data)), "j", odb.Options{})
		if err == nil && !slices.Contains(job.Files(), "matrix/matrix") {
			t.Error("a job has no matrix")
		}
	})
}
