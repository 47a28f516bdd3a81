package ipc2581

// A file has hundreds of thousands of small elements, and allocating each alone
// would take longer than scanning it. They come from slabs instead.

// pool hands out values of one type.
type pool[T any] struct {
	slab []T
	used int
	// ahead brings the next slab of a pool that has grown large, made on another processor.
	ahead chan []T
}

func (p *pool[T]) next(a *arena) []T {
	if p.used == len(p.slab) {
		p.grow(a)
	}
	p.used++
	return p.slab[p.used-1 : p.used : p.used]
}

func (p *pool[T]) grow(a *arena) {
	const first, largest = 2, 2048
	p.used = 0
	if p.slab == nil {
		a.inUse = append(a.inUse, p)
	}
	if p.ahead != nil {
		p.slab = <-p.ahead
	} else {
		p.slab = newSlab[T](max(first, 2*len(p.slab)))
	}
	if p.ahead == nil && len(p.slab) == largest {
		p.ahead = make(chan []T, 1)
	}
	if p.ahead != nil {
		go func() { p.ahead <- newSlab[T](largest) }()
	}
}

// newSlab writes to its memory, since fresh pages that are first read are faulted in twice.
func newSlab[T any](size int) []T {
	slab := make([]T, size)
	clear(slab)
	return slab
}

func (p *pool[T]) reset() {
	clear(p.slab[:p.used])
	p.used = 0
}

func alloc[T any](d *Decoder, p *pool[T]) *T { return &p.next(d.arena)[0] }

// arena has a pool for each kind of element, and one for each kind of list, since most lists have one member.
type arena struct {
	pools
	inUse []interface{ reset() }
}

// reset makes the latest slabs free again. Nothing may refer to them.
func (a *arena) reset() {
	for _, p := range a.inUse {
		p.reset()
	}
}
