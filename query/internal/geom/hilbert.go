package geom

import "slices"

// An index orders its boxes by a key, which has their place along a Hilbert curve above their number.
const (
	hilbertBits = 12
	hilbertSide = 1 << hilbertBits
	idBits      = 32
	// stepBits is how many bits of each coordinate one look-up takes.
	stepBits = 4
	stepSide = 1 << stepBits
)

// The ways in which a square of the curve can be turned.
const (
	swapped = 1 << iota
	inverted
	ways = 4
)

// hilbertStep is how far along a square's curve one of its cells lies, and how that cell's own curve is turned.
type hilbertStep struct{ distance, way uint8 }

var hilbertSteps = func() (steps [ways][stepSide][stepSide]hilbertStep) {
	for way := range uint8(ways) {
		for x := range uint8(stepSide) {
			for y := range uint8(stepSide) {
				steps[way][x][y] = walkSquare(way, x, y)
			}
		}
	}
	return steps
}()

func walkSquare(way, x, y uint8) (step hilbertStep) {
	for bit := stepBits - 1; bit >= 0; bit-- {
		right, up := x>>bit&1, y>>bit&1
		if way&swapped != 0 {
			right, up = up, right
		}
		if way&inverted != 0 {
			right, up = right^1, up^1
		}
		step.distance = step.distance<<2 | (3*right ^ up)
		if up == 0 {
			way ^= swapped | right*inverted
		}
	}
	step.way = way
	return step
}

// hilbert returns how far along a Hilbert curve a cell lies.
func hilbert(x, y uint32) (distance uint32) {
	var step hilbertStep
	for shift := hilbertBits - stepBits; shift >= 0; shift -= stepBits {
		step = hilbertSteps[step.way%ways][x>>shift%stepSide][y>>shift%stepSide]
		distance = distance<<(2*stepBits) | uint32(step.distance)
	}
	return distance
}

// sortedKeys sorts keys that are already in the order of their numbers. Many are sorted a byte at a time.
func (w *Work) sortedKeys(keys []uint64) []uint64 {
	const few, byteBits = 128, 8
	if len(keys) <= few {
		slices.Sort(keys)
		return keys
	}
	sorted := make([]uint64, len(keys))
	for shift := idBits; shift < idBits+2*hilbertBits; shift += byteBits {
		w.advance(len(keys))
		var starts [1 << byteBits]int
		for _, key := range keys {
			starts[byte(key>>shift)]++
		}
		total := 0
		for digit, count := range starts {
			starts[digit] = total
			total += count
		}
		for _, key := range keys {
			digit := byte(key >> shift)
			sorted[starts[digit]] = key
			starts[digit]++
		}
		keys, sorted = sorted, keys
	}
	return keys
}
