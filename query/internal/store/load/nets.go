package load

import (
	"slices"
	"strings"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/query/internal/artwork"
	"github.com/boardql/boardql/query/internal/copper"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

// This file completes the nets of a design from its copper, on the way from the mapper to the store.

var (
	derivedNets = diagnostic.AnyFormat.Info("derived-nets",
		"the files name no nets, so each connected piece of copper with a pad is a net")
	doubtfulNets = diagnostic.AnyFormat.Warning("derived-nets",
		"nets are derived from the copper, and one net may be split into several, since {reasons}")
)

// readWithNets reads a design. One whose copper turns out to have no nets at all is read again, to derive them.
func readWithNets(design *input.Design, open input.Opener, sink model.Sink) error {
	format, err := design.Format()
	if err != nil {
		return err
	}
	lacksNets := format.LacksNets || format.LacksNetsIn != nil && format.LacksNetsIn(design)
	if format.StatesNets && !lacksNets {
		return design.Read(open, sink)
	}
	if !lacksNets {
		watcher := &netWatcher{Sink: sink}
		if err := design.Read(open, watcher); err != nil || watcher.hasNets || !watcher.hasCopper {
			return err
		}
		sink.Restart()
	}
	recording := &model.Recording{Sink: sink}
	if err := design.Read(open, recording); err != nil {
		return err
	}
	n := netFinder{Recording: recording, file: design.File().Name, mayBePartial: lacksNets}
	if err := n.complete(); err != nil {
		return err
	}
	recording.Replay()
	return nil
}

// netWatcher notes whether a design has nets and copper layers.
type netWatcher struct {
	model.Sink
	hasNets, hasCopper bool
}

func (w *netWatcher) Add(row model.Row) {
	switch row := row.(type) {
	case *model.NetRow:
		w.hasNets = true
	case *model.LayerRow:
		w.hasCopper = w.hasCopper || row.IsCopper.Value
	}
	w.Sink.Add(row)
}

type netFinder struct {
	*model.Recording
	file string
	// mayBePartial has nets derived, with a warning, even if some of the board is missing.
	mayBePartial bool
}

func (n netFinder) complete() error {
	derives := len(n.Nets) == 0
	// Where a file names the nets of its conductors, one without a net has none on purpose.
	namesTracks := slices.ContainsFunc(n.Tracks, func(row model.TrackRow) bool { return row.Net != "" })
	namesPours := slices.ContainsFunc(n.Shapes, func(row model.ShapeRow) bool { return row.Net != "" })
	isNetlist := slices.ContainsFunc(n.Designs, func(row model.DesignRow) bool { return row.IsNetlist.Value })
	if isNetlist || namesTracks && (namesPours || len(n.Shapes) == 0) {
		return nil
	}
	for _, board := range n.Boards {
		if board.Kind == model.Panel {
			continue
		}
		if err := n.completeBoard(board, derives); err != nil {
			return err
		}
	}
	return nil
}

// ofBoard returns the rows of one board, and their places in the whole list.
func ofBoard[T any, P interface {
	*T
	model.Row
}](rows []T, board string) (own []T, places []int) {
	for i := range rows {
		if P(&rows[i]).OnBoard() == board {
			places = append(places, i)
		}
	}
	if len(places) == len(rows) {
		return rows, places
	}
	for _, i := range places {
		own = append(own, rows[i])
	}
	return own, places
}

func (n netFinder) completeBoard(board model.BoardRow, derives bool) error {
	ctx := n.Context()
	layers := slices.SortedStableFunc(slices.Values(n.Layers), func(a, b model.LayerRow) int {
		return int(a.Position.Value - b.Position.Value)
	})
	drawn := &artwork.Source{Board: board}
	drawn.Layers = slices.DeleteFunc(slices.Clone(layers), func(l model.LayerRow) bool { return !l.IsCopper.Value })
	drawn.Pads, _ = ofBoard(n.Pads, board.Board)
	drawn.Tracks, _ = ofBoard(n.Tracks, board.Board)
	drawn.Shapes, _ = ofBoard(n.Shapes, board.Board)
	holes, places := ofBoard(n.Holes, board.Board)
	images, err := artwork.Draw(ctx, drawn)
	if err != nil {
		return err
	}
	layout, err := copper.Build(ctx, &copper.Source{Board: board, Layers: layers, Images: images, Holes: holes})
	if err != nil {
		return err
	}
	if derives {
		err = n.derive(layout, board.Board, len(holes) > 0)
	} else {
		err = layout.Spread(ctx)
	}
	ofHoles := layout.NetsOfHoles()
	for i, place := range places {
		if net, isPlated := ofHoles[&holes[i]]; isPlated {
			n.Holes[place].Net = net
		}
	}
	n.name(board.Board, layout.NetsByOrder())
	n.Recount(board.Board)
	return err
}

func (n netFinder) derive(layout *copper.Layout, board string, hasHoles bool) error {
	var reasons []string
	for _, doubt := range layout.Doubts() {
		if doubt.Grave {
			reasons = append(reasons, doubt.Reason)
		}
	}
	if reasons != nil && !n.mayBePartial {
		return nil
	}
	isBare := func(l *copper.Layer) bool { return len(l.Pieces) == 0 }
	if drawn := slices.DeleteFunc(slices.Clone(layout.Layers), isBare); !hasHoles && len(drawn) > 1 && reasons == nil {
		reasons = append(reasons, "no holes join the layers")
	}
	nets, err := layout.Derive(n.Context())
	for _, net := range nets {
		row := model.NetRow{Board: board, Net: net.Name, Unused: model.Some(net.IsLone), Derived: model.Some(true)}
		n.Nets = append(n.Nets, row)
	}
	if len(nets) > 0 && reasons != nil {
		n.note(doubtfulNets, strings.Join(reasons, "; "))
	} else if len(nets) > 0 {
		n.note(derivedNets)
	}
	return err
}

func (n netFinder) note(kind *diagnostic.Kind, details ...string) {
	n.Diagnostics = append(n.Diagnostics, model.DiagnosticRow{
		File:     n.file,
		Severity: kind.Severity,
		Code:     kind.Code,
		Message:  kind.Text(details...),
		Count:    model.Some[int64](1),
	})
}

// name gives the rows without a net those of their pieces. A shape of a component, such as a net tie, stays without.
func (n netFinder) name(board string, byOrder map[int64]string) {
	fill := func(net *string, rowBoard string, order model.Count) {
		if *net == "" && rowBoard == board {
			*net = byOrder[order.Value]
		}
	}
	ofPins := map[model.PinID]string{}
	for i := range n.Pads {
		pad := &n.Pads[i]
		fill(&pad.Net, pad.Board, pad.DrawOrder)
		if pad.Board == board && pad.Net != "" {
			ofPins[model.PinOf(pad)] = pad.Net
		}
	}
	for i := range n.Tracks {
		fill(&n.Tracks[i].Net, n.Tracks[i].Board, n.Tracks[i].DrawOrder)
	}
	for i := range n.Shapes {
		if shape := &n.Shapes[i]; shape.Refdes == "" {
			fill(&shape.Net, shape.Board, shape.DrawOrder)
		}
	}
	for i := range n.Pins {
		if pin := &n.Pins[i]; pin.Board == board && pin.Net == "" {
			pin.Net = ofPins[model.PinID{Refdes: pin.Refdes, Pin: pin.Pin}]
		}
	}
}
