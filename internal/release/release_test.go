package release

import (
	"runtime/debug"
	"testing"
)

func TestTheVersionIsThatOfThisModule(t *testing.T) {
	other := debug.Module{Path: "example.com/tool", Version: "v9.0.0"}
	for want, info := range map[string]*debug.BuildInfo{
		"v1.2.0": {Main: debug.Module{Path: module, Version: "v1.2.0"}},
		"v1.3.0": {Main: other, Deps: []*debug.Module{{Path: module, Version: "v1.3.0"}}},
		"devel":  {Main: debug.Module{Path: module, Version: "(devel)"}, Deps: []*debug.Module{&other}},
	} {
		if got := versionIn(info); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
