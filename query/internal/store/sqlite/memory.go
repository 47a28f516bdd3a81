package sqlite

import (
	"sync"
	"sync/atomic"
	"unsafe"

	"modernc.org/libc"
	"modernc.org/libc/sys/types"
	lib "modernc.org/sqlite/lib"
)

// SQLite's own heap limit is one for the whole process. Each connection has a thread state of its own, which every
// allocation is given, so these methods can hold one connection to a limit and leave the others alone.
var (
	// allowances has the bytes that each limited connection may still take, by its thread state.
	allowances sync.Map
	// limited counts them, so that nothing is looked up while there are none.
	limited atomic.Int32
)

// header is the size of the length that comes before each block.
const header = 8

// Small blocks may overdraw a little, so that a statement that fails can still be wound up.
const small, overdraft = 1 << 10, 1 << 20

// LimitMemory lets the connection take only so many more bytes, or any number if that is 0.
// A statement that wants more fails with the code NoMemory.
func (c *Conn) LimitMemory(bytes int64) {
	if _, had := allowances.LoadAndDelete(c.tls); had {
		limited.Add(-1)
	}
	if bytes > 0 {
		allowances.Store(c.tls, &bytes)
		limited.Add(1)
	}
}

// charge takes bytes from a connection's allowance, or gives them back, and reports whether that was allowed.
func charge(tls *libc.TLS, bytes int32) bool {
	if limited.Load() == 0 {
		return true
	}
	kept, isLimited := allowances.Load(tls)
	if !isLimited {
		return true
	}
	left := kept.(*int64)
	if *left < int64(bytes) && (bytes > small || bytes > 0 && *left < -overdraft) {
		return false
	}
	*left -= int64(bytes)
	return true
}

func sized(block uintptr, size int32) uintptr {
	if block == 0 {
		return 0
	}
	*at[int32](block) = size
	return block + header
}

func onMalloc(tls *libc.TLS, size int32) uintptr {
	if !charge(tls, size) {
		return 0
	}
	return sized(libc.Xmalloc(tls, types.Size_t(size)+header), size)
}

func onFree(tls *libc.TLS, address uintptr) {
	charge(tls, -onSize(tls, address))
	libc.Xfree(tls, address-header)
}

func onRealloc(tls *libc.TLS, address uintptr, size int32) uintptr {
	if !charge(tls, size-onSize(tls, address)) {
		return 0
	}
	return sized(libc.Xrealloc(tls, address-header, types.Size_t(size)+header), size)
}

func onSize(_ *libc.TLS, address uintptr) int32 { return *at[int32](address - header) }

func onRoundUp(_ *libc.TLS, size int32) int32 { return (size + header - 1) &^ (header - 1) }

func onStart(*libc.TLS, uintptr) int32 { return lib.SQLITE_OK }

// installAllocator must come before SQLite is initialized. It reports false if another package has done that.
func installAllocator() bool {
	tls := libc.NewTLS()
	defer tls.Close()
	const size, room = int(unsafe.Sizeof(lib.Tsqlite3_mem_methods{})), 16
	methods := tls.Alloc(size + room)
	defer tls.Free(size + room)
	*at[lib.Tsqlite3_mem_methods](methods) = lib.Tsqlite3_mem_methods{
		FxMalloc:  callback(onMalloc),
		FxFree:    callback(onFree),
		FxRealloc: callback(onRealloc),
		FxSize:    callback(onSize),
		FxRoundup: callback(onRoundUp),
		FxInit:    callback(onStart),
	}
	arguments := libc.VaList(methods+uintptr(size), methods)
	return lib.Xsqlite3_config(tls, lib.SQLITE_CONFIG_MALLOC, arguments) == lib.SQLITE_OK
}

// hasAllocator is set as the program starts, before its main function can open modernc's own driver.
var hasAllocator = installAllocator()

// CanLimitMemory reports whether LimitMemory has any effect.
func CanLimitMemory() bool { return hasAllocator }
