package corpus

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/klauspost/compress/zstd"
)

// Cached returns what compute gives, and keeps that for later runs, in boardql-tests under the user's cache folder.
// It is for the output of other programs, never for this project's. The key must have all that the output depends
// on, including the program. Nothing is kept from a test that has failed.
func Cached(t testing.TB, key [][]byte, compute func() []byte) []byte {
	t.Helper()
	folder, err := os.UserCacheDir()
	if err != nil {
		return compute()
	}
	return cachedIn(t, filepath.Join(folder, "boardql-tests"), key, compute)
}

func cachedIn(t testing.TB, folder string, key [][]byte, compute func() []byte) []byte {
	t.Helper()
	var digests []byte
	for _, field := range key {
		digest := sha256.Sum256(field)
		digests = append(digests, digest[:]...)
	}
	path := filepath.Join(folder, fmt.Sprintf("%x.zst", sha256.Sum256(digests)))
	// An entry that another process is still writing is empty, or fails to decompress.
	if packed, err := os.ReadFile(path); err == nil && len(packed) > 0 {
		if data, err := zstd.DecodeTo(nil, packed); err == nil {
			return data
		}
	}
	data := compute()
	if !t.Failed() && os.MkdirAll(folder, 0o755) == nil {
		// Without the entry the next run is only slower.
		_ = os.WriteFile(path, zstd.EncodeTo(nil, data), 0o644)
	}
	return data
}
