package gerbermap

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/boardql/boardql/query/internal/model"
)

// These kinds of file are no layers, beside those of package model that are.
const (
	ignored model.LayerKind = "ignore"
	// componentKind is an X3 file of parts.
	componentKind model.LayerKind = "component"
)

// role is what a file is for. A field with its zero value is not known.
type role struct {
	kind model.LayerKind
	side model.Side
	// number is a copper layer's place from the top, from 1. rank only orders inner layers among themselves.
	number, rank int
	isNegative   model.Flag
	// function and name are those of a layer that a file describes in its own words.
	function, name string
	// isWeak reports that the content has to bear out a role that only a name suggests.
	isWeak bool

	// These are for drill files.
	plated model.Flag
	span   span
	// drills is the kind of hole that the whole file has, in the words of the attribute .AperFunction.
	drills string
}

// span is the copper layers that holes go through, by number. The bottom may be lastLayer, whatever its number.
type span struct{ from, to int }

const lastLayer = 1 << 20

var through = span{1, lastLayer}

// or fills in what a role does not know from another, unless that is of another kind or side.
func (r role) or(other role) role {
	if r.kind == "" {
		other.isNegative = r.isNegative.Or(other.isNegative)
		return other
	}
	if other.kind != "" && other.kind != r.kind || r.side != "" && other.side != "" && other.side != r.side {
		return r
	}
	r.side = cmp.Or(r.side, other.side)
	r.number = cmp.Or(r.number, other.number)
	r.rank = cmp.Or(r.rank, other.rank)
	r.isNegative = r.isNegative.Or(other.isNegative)
	r.plated = r.plated.Or(other.plated)
	r.span = cmp.Or(r.span, other.span)
	r.drills = cmp.Or(r.drills, other.drills)
	return r
}

// String writes a role as --layer takes it.
func (r role) String() string {
	words := []string{string(r.kind)}
	switch {
	case r.kind == model.CopperLayer && r.number > 0:
		words = append(words, strconv.Itoa(r.number))
	case r.side == model.Top || r.side == model.Bottom:
		words = append(words, string(r.side))
	}
	if r.kind == model.CopperLayer && r.isNegative.Value {
		words = append(words, "negative")
	}
	return strings.Join(words, ":")
}

// sidedKinds are the kinds that mean nothing without a side.
var sidedKinds = []model.LayerKind{
	model.MaskLayer, model.PasteLayer, model.LegendLayer, model.GlueLayer, model.CoverlayLayer, componentKind,
}

var otherKinds = []model.LayerKind{
	model.CopperLayer, model.DrillLayer, model.OutlineLayer, model.ScoreLayer, model.DrawingLayer, model.OtherLayer,
	ignored,
}

// assignment is a user's word on the files whose names match a pattern.
type assignment struct {
	pattern string
	role    role
}

const roleHelp = "a role is copper:N, copper:top, copper:bottom, mask, paste, legend, glue, coverlay or component " +
	"with :top or :bottom, outline, score, drill, drawing or ignore; copper may end in :negative or :positive, " +
	"and drill in :plated, :unplated or a span such as :1-2"

func parseAssignment(text string) (assignment, error) {
	at := strings.LastIndexByte(text, '=')
	if at <= 0 {
		return assignment{}, fmt.Errorf("--layer %s lacks a file or a role; write --layer FILE=ROLE", text)
	}
	r, isValid := parseRole(strings.ToLower(strings.TrimSpace(text[at+1:])))
	if !isValid {
		return assignment{}, fmt.Errorf("--layer %s has no known role; %s", text, roleHelp)
	}
	return assignment{strings.ReplaceAll(text[:at], `\`, "/"), r}, nil
}

func parseRole(text string) (r role, isValid bool) {
	words := strings.Split(text, ":")
	r.kind = model.LayerKind(words[0])
	isCopper, isDrill := r.kind == model.CopperLayer, r.kind == model.DrillLayer
	for _, word := range words[1:] {
		number, _ := strconv.Atoi(word)
		first, last, _ := strings.Cut(word, "-")
		switch {
		case word == string(model.Top) || word == string(model.Bottom):
			r.side = model.Side(word)
		case isCopper && number > 0 && number <= maxCopperLayers:
			r.number = number
		case isCopper && (word == "negative" || word == "positive"):
			r.isNegative = model.Some(word == "negative")
		case isDrill && (word == "plated" || word == "unplated"):
			r.plated = model.Some(word == "plated")
		case isDrill && spanOf(first, last) != span{}:
			r.span = spanOf(first, last)
		default:
			return r, false
		}
	}
	if slices.Contains(sidedKinds, r.kind) || isCopper && r.number == 0 {
		return r, r.side != ""
	}
	return r, slices.Contains(otherKinds, r.kind)
}

// maxCopperLayers is more than any board has.
const maxCopperLayers = 256

// spanOf reads two layer numbers, in either order.
func spanOf(first, last string) span {
	a, _ := strconv.Atoi(first)
	b, _ := strconv.Atoi(last)
	if min(a, b) <= 0 || max(a, b) > maxCopperLayers {
		return span{}
	}
	return span{min(a, b), max(a, b)}
}

// kindsOfFunctions has the values of .FileFunction, in lower case, that say no more than a kind and a side.
var kindsOfFunctions = map[string]model.LayerKind{
	"copper": model.CopperLayer, "soldermask": model.MaskLayer, "legend": model.LegendLayer, "glue": model.GlueLayer,
	"paste": model.PasteLayer, "solderpaste": model.PasteLayer, "profile": model.OutlineLayer,
	"vcut": model.ScoreLayer, "component": componentKind,
	"plated": model.DrillLayer, "nonplated": model.DrillLayer, "mixedplating": model.DrillLayer,
	"carbonmask": model.OtherLayer, "goldmask": model.OtherLayer, "heatsinkmask": model.OtherLayer,
	"peelablemask": model.OtherLayer, "silvermask": model.OtherLayer, "tinmask": model.OtherLayer,
	"viafill": model.OtherLayer, "depthrout": model.OtherLayer,
	"pads": model.DrawingLayer, "drillmap": model.DrawingLayer, "fabricationdrawing": model.DrawingLayer,
	"vcutmap": model.DrawingLayer, "assemblydrawing": model.DrawingLayer, "arraydrawing": model.DrawingLayer,
	"otherdrawing": model.DrawingLayer, "drawing": model.DrawingLayer, "keep-out": model.DrawingLayer,
	"other": model.DrawingLayer,
}

// roleOfFunction reads the fields of the attribute .FileFunction.
func roleOfFunction(fields []string) (r role) {
	if len(fields) == 0 {
		return r
	}
	name := strings.ToLower(strings.TrimSpace(fields[0]))
	r.kind = kindsOfFunctions[name]
	for _, field := range fields[1:] {
		r.takeField(strings.ToLower(strings.TrimSpace(field)))
	}
	switch {
	case r.kind == model.DrillLayer:
		r.plated = model.SomeIf(name == "plated", name != "mixedplating")
		if len(fields) > 2 && r.span != through {
			r.span = spanOf(fields[1], fields[2])
		}
	case r.kind == model.OtherLayer:
		r.function = name
	case name == "other" && len(fields) > 1:
		return roleOfOther(fields[1])
	}
	return r
}

func (r *role) takeField(field string) {
	sides := map[string]model.Side{"top": model.Top, "bot": model.Bottom, "bottom": model.Bottom, "inr": model.Internal}
	r.side = cmp.Or(r.side, sides[field])
	if number, err := strconv.Atoi(strings.TrimPrefix(field, "l")); err == nil && r.kind == model.CopperLayer {
		r.number = min(max(number, 0), maxCopperLayers)
	}
	if field == "plane" || field == "signal" || field == "mixed" && r.kind == model.CopperLayer {
		r.function = field
	}
	if field == "pth" || field == "npth" {
		r.span = through
	}
}

// madeFunctions start the words of IPC-2581 for layers that are made, and that Gerber has no function for.
var madeFunction = pattern(
	`^(?:diel|coating|cond|stiffener|resistive|capacitive|embedded|holefill|solderbump|thieving)`)

// roleOfOther reads what boardql's own export says of such a layer: its function, and then its name.
func roleOfOther(text string) role {
	function, name, _ := strings.Cut(text, " ")
	switch {
	case strings.EqualFold(text, "Edge plating"):
		return role{kind: model.OtherLayer, function: "edge_plating"}
	case name != "" && madeFunction().MatchString(function):
		return role{kind: model.KindOfFunction(function), function: function, name: name, side: sideIn(wordsOf(name))}
	}
	return role{kind: model.DrawingLayer}
}
