// Package parallel spreads independent jobs over the cores.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each runs the jobs 0 to n-1, and waits for them. It starts no more once the context is done or a job has failed.
// A panic is returned as an error, since no caller could recover it from another goroutine.
func Each(ctx context.Context, n int, job func(i int) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					stop(fmt.Errorf("internal error, please report it with the design: %v", cause))
				}
			}()
			for i := next.Add(1) - 1; i < int64(n) && ctx.Err() == nil; i = next.Add(1) - 1 {
				if err := job(int(i)); err != nil {
					stop(err)
				}
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}
