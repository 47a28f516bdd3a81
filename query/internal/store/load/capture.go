package load

import (
	"context"
	"encoding/hex"
	"errors"
	"hash"
	"io"

	"github.com/boardql/boardql/query/internal/input"
)

// capture hands a file's bytes to a keeper as they are read, so that what the store keeps is what was parsed.
type capture struct {
	ctx      context.Context
	file     *input.File
	progress Progress
	// keeper is nil if the bytes are not wanted.
	keeper *keeper
	// raw is nil before the file is opened, and after its end.
	raw     io.ReadCloser
	content io.ReadCloser
	ended   bool
	size    int64
	// pending has the bytes that the keeper has not got yet.
	pending []byte
	// These belong to the keeper until it has stopped.
	hash   hash.Hash
	frames []byte
}

// open returns the file's content. Closing that finishes the capture, and so lets go of the file early.
func (c *capture) open() (io.Reader, error) {
	if err := c.openRaw(); err != nil {
		return nil, err
	}
	content, err := input.Unpack(io.NopCloser(c))
	if err != nil {
		return nil, err
	}
	c.content = content
	return captured{content, c}, nil
}

type captured struct {
	io.Reader
	capture *capture
}

func (c captured) Close() error { return c.capture.finish() }

func (c *capture) Read(p []byte) (int, error) {
	if c.ctx.Err() != nil {
		return 0, context.Cause(c.ctx)
	}
	if c.ended {
		return 0, io.EOF
	}
	if c.raw == nil {
		return 0, io.ErrClosedPipe
	}
	n, err := c.raw.Read(p)
	c.size += int64(n)
	c.ended = errors.Is(err, io.EOF)
	if c.keeper != nil {
		c.keeper.take(c, p[:n])
	}
	if c.progress != nil {
		c.progress(c.file.Name, c.size, c.file.Size)
	}
	if c.ended {
		c.closeRaw()
	}
	return n, err
}

// finish reads what the parser left, or all of a file that it never opened, if the bytes are wanted.
func (c *capture) finish() (err error) {
	defer c.close()
	if c.keeper == nil || c.ended {
		return nil
	}
	if c.raw == nil && c.size == 0 {
		if err := c.openRaw(); err != nil {
			return err
		}
	}
	_, err = io.Copy(io.Discard, c)
	return err
}

func (c *capture) openRaw() error {
	raw, err := c.file.Raw()
	if err == nil {
		c.raw = raw
	}
	return err
}

func (c *capture) closeRaw() {
	if c.raw != nil {
		_ = c.raw.Close() // it was only read
		c.raw = nil
	}
}

func (c *capture) close() {
	c.closeRaw()
	if c.content != nil {
		_ = c.content.Close() // it was only read
		c.content = nil
	}
}

// digest is empty if the file was not hashed.
func (c *capture) digest() string {
	if c.hash == nil {
		return ""
	}
	return hex.EncodeToString(c.hash.Sum(nil))
}
