package crosscheck_test

import (
	"fmt"
	"maps"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

// planted is a release with one change, and the row that it must give.
type planted struct {
	release
	kind, file string
	// item is a text that the row's item must have.
	item string
}

// pick returns the groups of one of the lines of a file that match a pattern.
func pick(t *rapid.T, text, pattern string) []string {
	return rapid.SampledFrom(regexp.MustCompile(`(?m)^`+pattern+`\n`).FindAllStringSubmatch(text, -1)).Draw(t, "line")
}

// nudged moves a number by 0.3 to 0.9 mm either way, in some unit.
func nudged(t *rapid.T, number string, perMillimetre float64, decimals int) string {
	value, _ := strconv.ParseFloat(number, 64)
	by := rapid.Float64Range(0.3, 0.9).Draw(t, "by") * rapid.SampledFrom([]float64{-1, 1}).Draw(t, "direction")
	return strconv.FormatFloat(value+by*perMillimetre, 'f', decimals, 64)
}

func plantHole(t *rapid.T, r release) planted {
	file := rapid.SampledFrom([]string{plated, unplated}).Draw(t, "file")
	line := pick(t, r[file], `X([\d.]+)(Y[\d.]+)`)
	changes := []string{"", "X" + nudged(t, line[1], 1, 3) + line[2] + "\n"}
	if file == plated {
		changes = append(changes, line[0]+"X62.345Y24.567\n")
	}
	return planted{r.with(file, line[0], rapid.SampledFrom(changes).Draw(t, "change")), "hole", file, ""}
}

const nanometres = 1e6

func plantPad(t *rapid.T, r release) planted {
	file := rapid.SampledFrom([]string{top, bottom, topMask}).Draw(t, "file")
	line := pick(t, r[file], `X(\d+)(Y\d+D03\*)`)
	change := rapid.SampledFrom([]string{"", "X" + nudged(t, line[1], nanometres, 0) + line[2] + "\n"}).Draw(t,
		"change")
	return planted{r.with(file, line[0], change), "image", file, ""}
}

func plantTrack(t *rapid.T, r release) planted {
	// A track is cut, or a new one joins two pins.
	line := pick(t, r[top], `(X\d+Y\d+D02\*\nX\d+Y\d+)D01\*`)
	cut := r.with(top, line[0], line[1]+"D02*\n")
	added := r.with(top, "M02*", "X33095000Y15300000D02*\nX34365000Y15300000D01*\nM02*")
	return planted{rapid.SampledFrom([]release{cut, added}).Draw(t, "change"), "image", top, "copper"}
}

func plantPart(t *rapid.T, r release) planted {
	line := pick(t, r[placement], `([CDR]\d+)(,[^,]*,[^,]*,)([-\d.]+)(,[-\d.]+,)([-\d.]+),(\w+)`)
	angle, _ := strconv.ParseFloat(line[5], 64)
	row := func(x, angle, side string) string { return line[1] + line[2] + x + line[4] + angle + "," + side + "\n" }
	change := rapid.SampledFrom([]string{
		"", row(nudged(t, line[3], 1, 3), line[5], line[6]), row(line[3], fmt.Sprint(angle+90), line[6]),
		row(line[3], line[5], map[string]string{"top": "bottom", "bottom": "top"}[line[6]]),
	}).Draw(t, "change")
	return planted{r.with(placement, line[0], change), "part", placement, line[1]}
}

func plantValue(t *rapid.T, r release) planted {
	if rapid.Bool().Draw(t, "in the BOM") {
		line := pick(t, r[bom], `("?([A-Z]+\d+)[A-Z\d,]*"?,\d+,)[^,]+(,.*)`)
		return planted{r.with(bom, line[0], line[1]+"47k"+line[3]+"\n"), "value", bom, line[2]}
	}
	line := pick(t, r[placement], `([A-Z]+\d+),[^,]+(,.*)`)
	return planted{r.with(placement, line[0], line[1]+",47k"+line[2]+"\n"), "value", placement, line[1]}
}

// plantSwap gives two files each other's image, under their own attributes.
func plantSwap(t *rapid.T, r release) planted {
	files := rapid.SampledFrom([][2]string{{second, third}, {top, bottom}, {third, bottom}}).Draw(t, "files")
	const imageStart = "%FS"
	headA, imageA, _ := strings.Cut(r[files[0]], imageStart)
	headB, imageB, _ := strings.Cut(r[files[1]], imageStart)
	r = maps.Clone(r)
	r[files[0]], r[files[1]] = headA+imageStart+imageB, headB+imageStart+imageA
	return planted{r, "image", files[0] + ", " + files[1], " and "}
}

func TestOnePlantedChangeGivesOneRowThatNamesItsFile(t *testing.T) {
	sound := soundRelease(t)
	planters := []func(*rapid.T, release) planted{plantHole, plantPad, plantTrack, plantPart, plantValue, plantSwap}
	property.Check(t, func(rt *rapid.T) {
		p := planters[rapid.IntRange(0, len(planters)-1).Draw(rt, "kind")](rt, sound)
		result, err := p.crosscheck(t)
		if err != nil {
			rt.Fatal(err)
		}
		found := result.Disagreements
		if len(found) != 1 || found[0].Kind != p.kind || found[0].Source != p.file ||
			!strings.Contains(found[0].Item, p.item) {
			rt.Fatalf("want one row of the kind %s, from %s, about %q; got\n%s", p.kind, p.file, p.item, linesOf(found))
		}
	})
}
