package files

import (
	"bytes"
	"strconv"
)

// TarHeadSize is how much of a file IsTar needs.
const TarHeadSize = 512

// IsTar reports whether the first bytes of a file are a tar header. The oldest kind, which CAM systems still write,
// has no magic word, and is known by its checksum.
func IsTar(head []byte) bool {
	const magicStart, sumStart, sumEnd = 257, 148, 156
	if len(head) > magicStart && bytes.HasPrefix(head[magicStart:], []byte("ustar")) {
		return true
	}
	if len(head) < TarHeadSize {
		return false
	}
	stated, err := strconv.ParseInt(string(bytes.Trim(head[sumStart:sumEnd], " \x00")), 8, 32)
	sum := int64(0)
	for i, c := range head[:TarHeadSize] {
		if i >= sumStart && i < sumEnd {
			c = ' '
		}
		sum += int64(c)
	}
	return err == nil && sum == stated
}
