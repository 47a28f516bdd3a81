package query

import (
	"fmt"
	"strconv"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/store"
	"github.com/boardql/boardql/query/internal/store/derived"
)

// maxRepeatedWarnings keeps a store of many designs from burying its answer.
const maxRepeatedWarnings = 10

// repeatWarnings gives the warnings of a store's designs again, since its answers are as doubtful as the files' were.
func (o Options) repeatWarnings(s *store.Store) error {
	if o.Warn == nil {
		return nil
	}
	const olderSQL = "SELECT design FROM main.designs WHERE coalesce(reader_revision, 0) < CAST(?1 AS INTEGER)"
	older, err := store.Select[model.DesignRow](s, olderSQL, strconv.Itoa(model.ReaderRevision))
	if err != nil {
		return err
	}
	if len(older) > 0 {
		const text = "%s: %s read by an earlier release, whose answers may be wrong (first: %s); " +
			"`boardql rebuild` reads them again"
		o.warn(fmt.Sprintf(text, s.Path, plural.Phrase(len(older), "design was", "designs were"), older[0].Design))
	}
	if err := o.warnOfShadowed(s); err != nil {
		return err
	}
	const warningsSQL = "SELECT file, line, message, count FROM main.diagnostics WHERE severity = 'warning'"
	warnings, err := store.Select[model.DiagnosticRow](s, warningsSQL)
	for i, warning := range warnings {
		if i == maxRepeatedWarnings {
			o.warn(s.Path + ": table diagnostics has " + plural.Count(len(warnings)-i, "more warning"))
			break
		}
		o.warn(describeWarning(warning))
	}
	return err
}

func (o Options) warnOfShadowed(s *store.Store) error {
	names, err := derived.Shadowed(s)
	for _, name := range names {
		o.warn(fmt.Sprintf("%s: boardql has a table %s too, so write main.%[2]s for yours", s.Path, name))
	}
	return err
}
