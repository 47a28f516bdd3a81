package input

import "io"

// ahead decompresses a stream on another core while its earlier bytes are looked at.
type ahead struct {
	blocks, spare chan []byte
	stop          chan struct{}
	// block is the one that is being read, and rest what is left of it.
	block, rest []byte
	// err is set before blocks is closed.
	err error
}

func readAhead(source io.Reader) *ahead {
	const blockCount, blockSize = 8, 128 << 10
	a := &ahead{blocks: make(chan []byte, blockCount), spare: make(chan []byte, blockCount), stop: make(chan struct{})}
	for range blockCount {
		a.spare <- make([]byte, blockSize)
	}
	go func() {
		defer close(a.blocks)
		for a.err == nil {
			select {
			case block := <-a.spare:
				var n int
				n, a.err = source.Read(block[:blockSize])
				a.blocks <- block[:n]
			case <-a.stop:
				return
			}
		}
	}()
	return a
}

func (a *ahead) Read(p []byte) (int, error) {
	for len(a.rest) == 0 {
		if a.block != nil {
			a.spare <- a.block
		}
		var isOpen bool
		if a.block, isOpen = <-a.blocks; !isOpen {
			return 0, a.err
		}
		a.rest = a.block
	}
	n := copy(p, a.rest)
	a.rest = a.rest[n:]
	return n, nil
}

// Close waits until the source is no longer read.
func (a *ahead) Close() {
	close(a.stop)
	for range a.blocks {
	}
}
