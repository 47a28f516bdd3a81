package load

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/boardql/boardql/query/internal/input"
)

// capture hashes and packs a file's bytes as they are read, so that what the store keeps is what was parsed.
type capture struct {
	ctx      context.Context
	file     *input.File
	progress Progress
	raw      io.ReadCloser
	content  io.Closer
	size     int64
	hash     hash.Hash
	packer   *zstd.Encoder
	frame    bytes.Buffer
	// The hashing and packing have a goroutine of their own, fed through chunks.
	chunks, spare chan []byte
	done          chan error
}

func (c *capture) open(hashed, packed bool) (_ io.Reader, err error) {
	c.raw, err = c.file.Raw()
	if err != nil {
		return nil, err
	}
	var writers []io.Writer
	if hashed {
		c.hash = sha256.New()
		writers = append(writers, c.hash)
	}
	if packed {
		c.packer = input.NewPacker(&c.frame)
		writers = append(writers, c.packer)
	}
	if writers != nil {
		const queuedChunks = 32
		c.chunks = make(chan []byte, queuedChunks)
		c.spare = make(chan []byte, queuedChunks)
		c.done = make(chan error, 1)
		go c.consume(c.chunks, io.MultiWriter(writers...))
	}
	content, err := input.Unpack(io.NopCloser(c))
	if err == nil {
		c.content = content
	}
	return content, err
}

func (c *capture) consume(chunks <-chan []byte, w io.Writer) {
	var err error
	for chunk := range chunks {
		if err == nil {
			_, err = w.Write(chunk)
		}
		select {
		case c.spare <- chunk:
		default:
		}
	}
	if c.packer != nil {
		err = cmp.Or(err, c.packer.Close())
	}
	c.done <- err
}

func (c *capture) Read(p []byte) (int, error) {
	if c.ctx.Err() != nil {
		return 0, context.Cause(c.ctx)
	}
	n, err := c.raw.Read(p)
	c.size += int64(n)
	if c.chunks != nil && n > 0 {
		var chunk []byte
		select {
		case chunk = <-c.spare:
		default:
		}
		c.chunks <- append(chunk[:0], p[:n]...)
	}
	if c.progress != nil {
		c.progress(c.file.Name, c.size, c.file.Size)
	}
	return n, err
}

// finish reads what the parser left, if the file is to be kept, and waits for the packing.
func (c *capture) finish(keep bool) (err error) {
	if c.chunks == nil {
		return nil
	}
	if keep {
		_, err = io.Copy(io.Discard, c)
	}
	close(c.chunks)
	c.chunks = nil
	return cmp.Or(err, <-c.done)
}

func (c *capture) close() {
	_ = c.finish(false)
	for _, closer := range []io.Closer{c.content, c.raw} {
		if closer != nil {
			_ = closer.Close() // they were only read
		}
	}
}

// digest is empty if the file was not hashed.
func (c *capture) digest() string {
	if c.hash == nil {
		return ""
	}
	return hex.EncodeToString(c.hash.Sum(nil))
}
