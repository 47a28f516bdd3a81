package query

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/boardql/boardql/query/internal/checks/findings"
	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
	"github.com/boardql/boardql/query/internal/sql/script"
)

// Finding is one place where a design breaks a rule. What does not apply is empty or NULL.
type Finding struct {
	Design, Board, Rule, Layer, Items string
	X, Y, Measured, Limit             Value
	// Objects identifies what it is about, for a waiver. Items says that for people.
	Objects string
	// Extent is the length of a fault that runs along something, so that its waiver does not cover a longer one.
	Extent Value

	traits findings.Traits
	// about describes a user's rule. That of a built-in rule is found by its name.
	about *script.About
}

// findingOf takes a finding's columns by name. Any others describe the items.
func findingOf(rule string, rows *Rows) (Finding, error) {
	f := Finding{Rule: rule}
	var objects string
	var kind, count Value
	texts := map[string]*string{
		"design": &f.Design, "board": &f.Board, "layer": &f.Layer, "rule": new(string),
		"finding_objects": &objects, "finding_set": &f.traits.Sets,
	}
	values := map[string]*Value{
		"x": &f.X, "y": &f.Y, "measured": &f.Measured, "limit": &f.Limit,
		"finding_kind": &kind, "finding_count": &count, "finding_extent": &f.Extent,
	}
	for i, name := range rows.Columns() {
		v := rows.Values()[i]
		name = strings.ToLower(name)
		switch {
		case texts[name] != nil:
			*texts[name] = v.String()
		case values[name] != nil:
			*values[name] = v
		case v.Kind() == KindNull || v.Kind() == KindBlob:
		case f.Items == "":
			f.Items = v.String()
		default:
			f.Items += ", " + v.String()
		}
	}
	f.traits.Kind = model.SomeIf(kind.String(), kind.Kind() != KindNull)
	f.traits.Count = model.SomeIf(count.Int(), count.Kind() != KindNull)
	names := []string{f.Items}
	if objects != "" && json.Unmarshal([]byte(objects), &names) != nil {
		const text = "rule %s gives %q as finding_objects; give a JSON array of texts, as json_array makes one"
		return f, fmt.Errorf(text, rule, objects)
	}
	f.Objects = findings.Objects(names)
	return f, nil
}

// HasPlace reports whether the finding says where it is.
func (f Finding) HasPlace() bool { return f.plain().At.Present }

func (f Finding) plain() findings.Finding {
	number := func(v Value) model.Number { return model.SomeIf(v.v.Number()) }
	x, y := number(f.X), number(f.Y)
	plain := findings.Finding{
		Design: f.Design, Board: f.Board, Rule: f.Rule, Layer: f.Layer, Items: f.Items, Objects: f.Objects,
		At:       model.SomeIf(geom.Point{X: x.Value, Y: y.Value}, x.Present && y.Present),
		Measured: number(f.Measured), Limit: number(f.Limit), Extent: number(f.Extent), Traits: f.traits,
	}
	if f.Measured.Kind() == KindText {
		plain.MeasuredText = f.Measured.String()
	}
	return plain
}

func plainFindings(list []Finding) []findings.Finding {
	plain := make([]findings.Finding, len(list))
	for i, f := range list {
		plain[i] = f.plain()
	}
	return plain
}

// GroupFindings puts like findings together: those of one rule, on one layer of one board, between the same kinds
// of thing. The worst of each group, which is the furthest from its limit, comes first.
func GroupFindings(list []Finding) (groups [][]Finding) {
	for _, positions := range findings.Group(plainFindings(list)) {
		group := make([]Finding, len(positions))
		for n, i := range positions {
			group[n] = list[i]
		}
		groups = append(groups, group)
	}
	return groups
}
