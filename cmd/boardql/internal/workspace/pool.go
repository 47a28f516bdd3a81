package workspace

import (
	"context"
	"sync"

	"github.com/boardql/boardql/query"
)

// pool is the connections to one reading of the inputs.
type pool struct {
	options query.Options
	// first holds the connection that read the inputs, while that is free.
	first chan *query.DB
	// users counts the jobs that hold the pool.
	users sync.WaitGroup

	lock sync.Mutex
	// idle has the free clones of the first connection. The one used last is taken first, for what it has derived.
	idle []*query.DB
}

func newPool(db *query.DB, options query.Options) *pool {
	p := &pool{options: options, first: make(chan *query.DB, 1)}
	p.first <- db
	return p
}

// useFirst runs a job on the first connection, when that is free.
func (p *pool) useFirst(ctx context.Context, job func(*query.DB) error) error {
	select {
	case db := <-p.first:
		defer func() { p.first <- db }()
		return job(db)
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// useClone runs a job on a clone, which it makes if none is free.
func (p *pool) useClone(ctx context.Context, job func(*query.DB) error) error {
	db := p.takeIdle()
	if db == nil {
		err := p.useFirst(ctx, func(first *query.DB) (err error) {
			db, err = first.Clone(ctx, p.options)
			return err
		})
		if err != nil {
			return err
		}
	}
	defer func() {
		p.lock.Lock()
		defer p.lock.Unlock()
		p.idle = append(p.idle, db)
	}()
	return job(db)
}

func (p *pool) takeIdle() *query.DB {
	p.lock.Lock()
	defer p.lock.Unlock()
	if len(p.idle) == 0 {
		return nil
	}
	db := p.idle[len(p.idle)-1]
	p.idle = p.idle[:len(p.idle)-1]
	return db
}

// close waits for the jobs that hold the pool, and frees its connections.
func (p *pool) close() {
	p.users.Wait()
	for _, db := range append(p.idle, <-p.first) {
		_ = db.Close()
	}
}
