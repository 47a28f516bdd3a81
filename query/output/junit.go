package output

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/boardql/boardql/internal/plural"
	"github.com/boardql/boardql/internal/printable"
	"github.com/boardql/boardql/query"
)

// testReport is a check in the JUnit XML that CI systems show: a suite for each board, and a test for each rule.
type testReport struct {
	Verdicts []query.Verdict
	Findings []query.Finding
	// Unmet has the verdicts that fail because their rules did not run in full. Other such rules are skipped.
	Unmet    []query.Verdict
	Warnings []string
}

type testCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

func (c *testCounts) add(test testCase) {
	c.Tests++
	if test.Failure != nil {
		c.Failures++
	} else if test.Skipped != nil {
		c.Skipped++
	}
}

type testSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	testCounts
	Suites []*testSuite `xml:"testsuite"`
}

type testSuite struct {
	Name string `xml:"name,attr"`
	testCounts
	Cases    []testCase `xml:"testcase"`
	Warnings string     `xml:"system-err,omitempty"`
}

type testCase struct {
	Name    string       `xml:"name,attr"`
	Class   string       `xml:"classname,attr"`
	Failure *testMessage `xml:"failure"`
	Skipped *testMessage `xml:"skipped"`
}

type testMessage struct {
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

// testKey is a design, a board and a rule.
type testKey [3]string

func (r testReport) write(out io.Writer) error {
	details := map[testKey][]query.Finding{}
	for _, f := range r.Findings {
		key := testKey{f.Design, f.Board, f.Rule}
		details[key] = append(details[key], f)
	}
	unmet := map[testKey]bool{}
	for _, v := range r.Unmet {
		unmet[testKey{v.Design, v.Board, v.Rule}] = true
	}
	all := testSuites{Name: "boardql check"}
	byBoard := map[[2]string]*testSuite{}
	for _, v := range r.Verdicts {
		suite := byBoard[[2]string{v.Design, v.Board}]
		if suite == nil {
			suite = &testSuite{Name: printable.Text(strings.TrimSpace(v.Design+" "+v.Board), "")}
			byBoard[[2]string{v.Design, v.Board}] = suite
			all.Suites = append(all.Suites, suite)
		}
		test := testOf(v, findingsOf(v, details), unmet[testKey{v.Design, v.Board, v.Rule}])
		test.Class = suite.Name
		suite.Cases = append(suite.Cases, test)
		suite.add(test)
		all.add(test)
	}
	if all.Suites != nil {
		all.Suites[0].Warnings = printable.Text(strings.Join(r.Warnings, "\n"), "\n")
	}
	return all.write(out)
}

func (all *testSuites) write(out io.Writer) error {
	text, err := xml.MarshalIndent(all, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "%s%s\n", xml.Header, text)
	return err
}

// findingsOf includes those that name no design or no board, which are about all of them.
func findingsOf(v query.Verdict, details map[testKey][]query.Finding) (found []query.Finding) {
	seen := map[testKey]bool{}
	for _, design := range []string{v.Design, ""} {
		for _, board := range []string{v.Board, ""} {
			if key := (testKey{design, board, v.Rule}); !seen[key] {
				seen[key] = true
				found = append(found, details[key]...)
			}
		}
	}
	return found
}

func testOf(v query.Verdict, found []query.Finding, isUnmet bool) testCase {
	test := testCase{Name: printable.Text(v.Rule, "")}
	reasons := printable.Text(strings.Join(v.Reasons, "; "), "")
	switch {
	case v.Status == query.Failed:
		test.Failure = &testMessage{plural.Count(v.Findings, "finding"), listFindings(found) + reasons}
	case isUnmet:
		test.Failure = &testMessage{Message: v.Status + ": " + reasons}
	case v.Status != query.Passed:
		test.Skipped = &testMessage{Message: v.Status + ": " + reasons}
	}
	return test
}

// listFindings gives a line for each, up to as many as a CI system will show.
func listFindings(found []query.Finding) string {
	const maxListed = 1000
	var text strings.Builder
	for _, f := range found[:min(len(found), maxListed)] {
		line := f.Items + place(f)
		if f.Measured.Kind() != query.KindNull {
			line += fmt.Sprintf(": measured %s, limit %s", f.Measured, f.Limit)
		}
		text.WriteString(printable.Text(line, "") + "\n")
	}
	if more := len(found) - maxListed; more > 0 {
		fmt.Fprintf(&text, "and %d more\n", more)
	}
	return text.String()
}
