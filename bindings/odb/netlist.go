package odb

import (
	"context"
	"io"
	"strings"
)

// Netlist is the points at which a bare board is tested.
type Netlist struct {
	Source
	Points []NetPoint
}

// NetPoint is a pad or a hole of a net.
type NetPoint struct {
	// Net is empty for a point that is on none.
	Net string
	At  Point
	// Side is T for the top, D for the bottom, B for both, or I for an inner layer.
	Side string
	// Exposure is e if the mask leaves it bare, c if it is covered, p if only on the top, and s if only on the bottom.
	Exposure string
	IsVia    bool
}

// ParseNetlist reads a step's netlists/cadnet/netlist.
func ParseNetlist(ctx context.Context, r io.Reader, options Options) (netlist *Netlist, err error) {
	s := newScanner(ctx, r, options)
	netlist = &Netlist{}
	names := map[string]string{}
	for s.nextRecord() {
		switch {
		case s.record == "H":
		case strings.HasPrefix(s.record, "$") && s.record != NoNet:
			if name := trim(s.rest); name != NoNet {
				names[s.record[1:]] = name
			}
		case s.record == NoNet || s.record != "" && strings.Trim(s.record, "-0123456789") == "":
			netlist.Points = append(netlist.Points, s.netPoint(names[s.record]))
			s.limit(len(netlist.Points), MaxRecords, "points")
		default:
			s.common()
		}
	}
	netlist.Source, err = s.finish()
	return netlist, err
}

func (s *scanner) netPoint(net string) NetPoint {
	s.number() // the radius
	point := NetPoint{Net: net, At: s.point(), Side: s.word()}
	// The size of a pad may come before the letter that tells an end from a middle.
	end := s.word()
	for end != "" && end != "e" && end != "m" {
		end = s.word()
	}
	point.Exposure = s.word()
	for flag := s.word(); flag != ""; flag = s.word() {
		point.IsVia = point.IsVia || flag == "v"
	}
	return point
}
