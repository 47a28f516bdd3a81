package geom

import "slices"

// Chain joins open paths whose ends are at most a gap apart. It returns those that close, and the rest.
func Chain(paths []Path, gap float64) (closed, open []Path) {
	c := chainer{left: slices.Clone(paths), gap: gap}
	for len(c.left) > 0 {
		path := slices.Clone(c.left[0])
		c.left = c.left[1:]
		path = c.extend(path)
		// When one end has no more neighbours, the other is tried.
		if !c.closes(path) {
			path = c.extend(path.Reversed())
		}
		if c.closes(path) {
			closed = append(closed, path.Closed())
		} else {
			open = append(open, path)
		}
	}
	return closed, open
}

type chainer struct {
	left []Path
	gap  float64
}

func (p Path) end() Point { return p[len(p)-1].Point }

func (c *chainer) meet(a, b Point) bool { return a.Distance(b) <= c.gap }

// closes reports whether a path comes back to its start, and is more than a speck.
func (c *chainer) closes(path Path) bool {
	return c.meet(path[0].Point, path.end()) && path.Length() > 4*c.gap
}

func (c *chainer) extend(path Path) Path {
	for !c.closes(path) {
		next := c.takeFrom(path.end())
		if next == nil {
			break
		}
		path = append(path, next...)
	}
	return path
}

// takeFrom removes a path that has an end at a point, and returns it starting there; nil if there is none.
func (c *chainer) takeFrom(at Point) Path {
	var path Path
	i := slices.IndexFunc(c.left, func(p Path) bool { return c.meet(at, p[0].Point) })
	if i >= 0 {
		path = c.left[i]
	} else {
		i = slices.IndexFunc(c.left, func(p Path) bool { return c.meet(at, p.end()) })
		if i < 0 {
			return nil
		}
		path = c.left[i].Reversed()
	}
	c.left = slices.Delete(c.left, i, i+1)
	return path
}
