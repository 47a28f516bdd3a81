package surface

import (
	"cmp"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// Target is a point at which a net could be probed.
type Target struct {
	Net string
	At  geom.Point
}

// spread is a choice of targets in the making. Targets are known by their positions in the list.
type spread struct {
	work    *geom.Work
	targets []Target
	spacing float64
	index   *geom.Index
	byNet   map[string][]int
	chosen  []bool
}

// Spread chooses one target for as many nets as it can, no two closer than a spacing. The targets come best first.
// Nets with few targets choose first, and a net that finds all its own blocked may move one other net's probe.
func Spread(work *geom.Work, targets []Target, spacing float64) (chosen []bool) {
	s := spread{work: work, targets: targets, spacing: spacing, byNet: map[string][]int{}}
	s.chosen = make([]bool, len(targets))
	boxes := make([]geom.Box, len(targets))
	var nets []string
	for i, target := range targets {
		boxes[i] = geom.Box{Min: target.At, Max: target.At}
		if s.byNet[target.Net] == nil {
			nets = append(nets, target.Net)
		}
		s.byNet[target.Net] = append(s.byNet[target.Net], i)
	}
	s.index = geom.NewIndex(boxes)
	slices.SortStableFunc(nets, func(a, b string) int { return cmp.Compare(len(s.byNet[a]), len(s.byNet[b])) })
	for _, net := range nets {
		if !s.chooseFree(net) {
			s.displace(net)
		}
	}
	return s.chosen
}

// blockers returns the chosen targets that are too close to one.
func (s *spread) blockers(target int) (found []int) {
	at := s.targets[target].At
	s.index.Search(geom.Box{Min: at, Max: at}.Grown(s.spacing), func(i int) {
		s.work.Step()
		if s.chosen[i] && geom.Round(s.targets[i].At.Distance(at)) < s.spacing {
			found = append(found, i)
		}
	})
	return found
}

func (s *spread) chooseFree(net string) bool {
	for _, target := range s.byNet[net] {
		if s.blockers(target) == nil {
			s.chosen[target] = true
			return true
		}
	}
	return false
}

func (s *spread) displace(net string) {
	for _, target := range s.byNet[net] {
		blockers := s.blockers(target)
		if len(blockers) != 1 {
			continue
		}
		s.chosen[blockers[0]] = false
		s.chosen[target] = true
		if s.chooseFree(s.targets[blockers[0]].Net) {
			return
		}
		s.chosen[target] = false
		s.chosen[blockers[0]] = true
	}
}
