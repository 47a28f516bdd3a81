package validate

import (
	"testing"

	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

func TestASharedFileIsCheckedOnceAndEachDesignIsCrossChecked(t *testing.T) {
	listed := &diagnostic.Kind{Code: "listed"}
	format := &input.Format{
		CrossChecks: []*diagnostic.Kind{listed},
		Validate: func(*input.File, input.Validation) ([]fault.Finding, error) {
			return []fault.Finding{{Code: "own"}}, nil
		},
		Map: func(design *input.Design, _ input.Opener, sink model.Sink) error {
			sink.Add(&model.DiagnosticRow{File: design.File().Name, Code: listed.Code})
			sink.Add(&model.DiagnosticRow{File: design.File().Name, Code: "other"})
			return nil
		},
	}
	library := &input.File{Name: "library"}
	var validator Validator
	for _, name := range []string{"a", "b"} {
		file := &input.File{Name: name}
		file.Format = format
		design := &input.Design{Parts: []input.DesignFile{{File: file, Library: library}}}
		if err := validator.Design(t.Context(), design); err != nil {
			t.Fatal(err)
		}
	}
	got := ""
	for _, departure := range validator.Departures {
		got += departure.File + ":" + departure.Code + " "
	}
	if got != "a:own library:own a:listed b:own b:listed " {
		t.Error(got)
	}
}
