package load

import (
	"crypto/sha256"

	"github.com/klauspost/compress/zstd"

	"github.com/boardql/boardql/query/internal/input"
)

// keeper hashes and packs all the files of one design, on one goroutine and with one encoder. Each block of a file
// becomes a zstd frame of its own, so that any number of files can be open at once.
type keeper struct {
	// packer is nil if the files are only hashed.
	packer *zstd.Encoder
	blocks chan block
	spare  chan []byte
	done   chan struct{}
}

type block struct {
	of   *capture
	data []byte
}

const (
	blockSize    = 1 << 20
	queuedBlocks = 2
)

func startKeeper(packed bool) *keeper {
	k := &keeper{
		blocks: make(chan block, queuedBlocks),
		spare:  make(chan []byte, queuedBlocks+1),
		done:   make(chan struct{}),
	}
	if packed {
		k.packer = input.NewPacker(nil)
	}
	go k.run()
	return k
}

func (k *keeper) run() {
	defer close(k.done)
	for b := range k.blocks {
		if b.of.hash == nil {
			b.of.hash = sha256.New()
		}
		b.of.hash.Write(b.data)
		if k.packer != nil {
			b.of.frames = k.packer.EncodeAll(b.data, b.of.frames)
		}
		select {
		case k.spare <- b.data[:0]:
		default:
		}
	}
}

// take gets the bytes that a capture has just read.
func (k *keeper) take(c *capture, data []byte) {
	for len(data) > 0 {
		if c.pending == nil {
			c.pending = k.buffer(c.file.Size)
		}
		n := min(len(data), blockSize-len(c.pending))
		c.pending = append(c.pending, data[:n]...)
		data = data[n:]
		if len(c.pending) == blockSize {
			k.send(c)
		}
	}
	if c.ended {
		k.send(c)
	}
}

func (k *keeper) buffer(fileSize int64) []byte {
	select {
	case spare := <-k.spare:
		return spare
	default:
		return make([]byte, 0, min(fileSize, blockSize))
	}
}

func (k *keeper) send(c *capture) {
	k.blocks <- block{c, c.pending}
	c.pending = nil
}

// stop waits for the blocks that have been sent.
func (k *keeper) stop() {
	close(k.blocks)
	<-k.done
}
