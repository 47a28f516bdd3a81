package odbmap_test

import (
	"testing"

	"github.com/boardql/boardql/query/internal/casetest"
)

func TestCases(t *testing.T) { casetest.Run(t) }
