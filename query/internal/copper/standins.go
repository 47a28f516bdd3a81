package copper

import "github.com/boardql/boardql/internal/plural"

// doubtStandIns notes the texts whose stand-in letters touch two nets, since the real letters may join them.
func (l *Layer) doubtStandIns(b *Layout) {
	bridges := 0
	for i := range l.image.TextBoxes {
		letters := l.image.StandIn(&l.image.TextBoxes[i])
		if letters == nil {
			continue
		}
		prepared := l.work.Prepare(letters)
		nets := map[string]bool{}
		l.Index.Search(prepared.Box, func(n int) {
			if p := l.Pieces[n]; p.Net != "" && !nets[p.Net] && l.work.Within(p.Prepared(), prepared, 0) {
				nets[p.Net] = true
			}
		})
		if len(nets) > 1 {
			bridges++
		}
	}
	if bridges > 0 {
		b.doubts = append(b.doubts, plural.Count(bridges, "text")+" without glyphs may join nets on "+l.Name)
	}
}
