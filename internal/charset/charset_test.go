package charset

import (
	"io"
	"strings"
	"testing"
)

func TestOnlyStrayBytesAreMendedHoweverItIsRead(t *testing.T) {
	sound := strings.Repeat("基板 Ω\n", 9000)
	for _, size := range []int{1, 7, bufferSize - 1, bufferSize, bufferSize + 1, 1 << 20} {
		r, err := NewReader(strings.NewReader(sound+"10\xb5F \x80\n"+sound+"\xe5"), "")
		if err != nil {
			t.Fatal(err)
		}
		var got strings.Builder
		_, err = io.CopyBuffer(&got, struct{ io.Reader }{r}, make([]byte, size))
		if err != nil || got.String() != sound+"10µF €\n"+sound+"å" || r.Guessed() != 9001 {
			t.Errorf("reads of %d: wrong text, or line %d (%v)", size, r.Guessed(), err)
		}
	}
}
