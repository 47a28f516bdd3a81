package unixcompress

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
)

// packer writes codes as compress does.
type packer struct {
	out []byte
	// group has the codes that have not been written.
	group []int
	width int
}

// flush writes a group, which only at the end of the stream may be short.
func (p *packer) flush(isPadded bool) {
	size := (len(p.group)*p.width + 7) / 8
	if isPadded && size > 0 {
		size = p.width
	}
	bits := make([]byte, size)
	for i, code := range p.group {
		for bit := range p.width {
			at := i*p.width + bit
			bits[at/8] |= byte(code >> bit & 1 << (at % 8))
		}
	}
	p.out, p.group = append(p.out, bits...), nil
}

func (p *packer) write(code int) {
	if p.group = append(p.group, code); len(p.group) == codesInGroup {
		p.flush(true)
	}
}

// compress empties its table whenever that is full.
func compress(data []byte, widest int) []byte {
	p := &packer{out: append([]byte(Magic), byte(blockMode|widest)), width: minWidth}
	table := map[[2]int]int{}
	current := int(data[0])
	for _, c := range data[1:] {
		key := [2]int{current, int(c)}
		if code, isKnown := table[key]; isKnown {
			current = code
			continue
		}
		p.write(current)
		current = int(c)
		switch clearCode + 1 + len(table) {
		case 1 << widest:
			p.write(clearCode)
			p.flush(true)
			p.width = minWidth
			clear(table)
		case 1 << p.width:
			p.flush(true)
			p.width++
			fallthrough
		default:
			table[key] = clearCode + 1 + len(table)
		}
	}
	p.write(current)
	p.flush(false)
	return p.out
}

func read(packed []byte) ([]byte, error) {
	r, err := NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(r, 1<<22))
}

func TestCodesWidenAndTheTableClears(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := make([]byte, 300_000)
	for i := range noise {
		noise[i] = byte('0' + random.IntN(40))
	}
	for _, data := range [][]byte{[]byte("a"), []byte(strings.Repeat("a", 5000)), noise} {
		for _, widest := range []int{12, maxWidth} {
			packed := compress(data, widest)
			if got, err := read(packed); err != nil || !bytes.Equal(got, data) {
				t.Errorf("%d bytes in codes of up to %d bits give %d: %v", len(data), widest, len(got), err)
			}
			checkWithGzip(t, packed, data)
		}
	}
}

// checkWithGzip shows that the test's streams are those of the format, where gzip is there to read them.
func checkWithGzip(t *testing.T, packed, data []byte) {
	if _, err := exec.LookPath("gzip"); err != nil {
		return
	}
	gzip := exec.CommandContext(t.Context(), "gzip", "-dc")
	gzip.Stdin = bytes.NewReader(packed)
	if got, err := gzip.Output(); err != nil || !bytes.Equal(got, data) {
		t.Errorf("gzip reads %d of %d bytes: %v", len(got), len(data), err)
	}
}

func TestCorruptStreamsAreRefused(t *testing.T) {
	for _, packed := range []string{
		"ab\x90", Magic + "\x91", Magic + "\x88", Magic + "\x90\xff\x01", Magic + "\x90a\xfe\x03",
	} {
		if _, err := read([]byte(packed)); !errors.Is(err, ErrCorrupt) {
			t.Errorf("%q gives %v", packed, err)
		}
	}
}

func FuzzCompress(f *testing.F) {
	f.Add([]byte("abababababab"))
	f.Fuzz(func(t *testing.T, data []byte) {
		// Any bytes may be refused, but none may panic.
		_, _ = read(append([]byte(Magic+"\x90"), data...))
		if len(data) == 0 {
			return
		}
		if got, err := read(compress(data, minWidth+1)); err != nil || !bytes.Equal(got, data) {
			t.Errorf("got %q: %v", got, err)
		}
	})
}
