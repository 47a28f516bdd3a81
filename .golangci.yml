version: "2"
linters:
  default: standard
  enable:
    - bidichk
    - copyloopvar
    - errorlint
    - gocognit
    - gocritic
    - gocyclo
    - lll
    - misspell
    - nilnesserr
    - revive
    - unconvert
    - usetesting
    - wastedassign
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    gocognit:
      min-complexity: 22
    gocritic:
      # These take deliberate code for slips: a constant searched for a variable, a slice from a known marker.
      disabled-checks: [argOrder, badCond, ifElseChain, offBy1]
    gocyclo:
      min-complexity: 18
    lll:
      line-length: 120
      tab-width: 4
  exclusions:
    generated: strict
    rules:
      # What is closed by a defer was only read, or has had its error checked.
      - linters: [errcheck]
        source: "^\\s*defer .*(Close|RemoveAll)\\("
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
  uniq-by-line: false
