// Package gerbermap maps a fabrication package onto the design model: Gerber layers, drill files and a job file, with
// the netlist, the placement files and the BOM beside them.
package gerbermap

import (
	"bytes"
	"context"
	"io"
	"path"
	"regexp"
	"strings"
	"sync"

	"github.com/boardql/boardql/bindings/excellon"
	"github.com/boardql/boardql/bindings/gerber"
	"github.com/boardql/boardql/internal/diagnostic"
	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/input/partlist"
	"github.com/boardql/boardql/query/internal/model"
)

const formatName model.Format = "gerber"

// The settings of the format.
const (
	// LayerSetting is FILE=ROLE.
	LayerSetting = "layer"
	// DrillSetting is a number format for drill files.
	DrillSetting = "drill-format"
)

// Format is a Gerber package.
var Format = &input.Format{
	Name:         formatName,
	Title:        "Gerber",
	MayClaim:     func(name, head string) bool { return contentOf(name, head) != "" },
	Claim:        claim,
	Settings:     []string{LayerSetting, DrillSetting},
	CheckSetting: checkSetting,
	Map:          mapDesign,
	Validate:     validate,
	CrossChecks:  []*diagnostic.Kind{unknownRole, repeatedRole, missingCopper, holesOffPads, model.PinOnTwoNets},
	HasSlots:     true,
	LacksNets:    true,
}

func checkSetting(setting model.Setting) (err error) {
	if setting.Name == DrillSetting {
		_, err = excellon.ParseFormat(setting.Value)
	} else {
		_, err = parseAssignment(setting.Value)
	}
	return err
}

// content is what kind of file a member is. A store keeps these words.
type content string

const (
	gerberFile   content = "gerber"
	excellonFile content = "excellon"
	jobFile      content = "job"
	// reportFile says something of the other files, such as their layers or the format of their numbers.
	reportFile content = "report"
	partsFile  content = "parts"
	// netlistFile gives its names to the nets. A secondNetlist does so only if the layers have none.
	netlistFile   content = "netlist"
	secondNetlist content = "second netlist"
)

func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	gerberStart = pattern(`^[\s*]*(?:G0?4[^0-9]|` +
		`%\s*(?:FS[LTDAX]|MO(?:MM|IN)|T[FA]\.|(?:IN|LN|IP|OF|AM|AD|IC|AS|SF)[^%*]*\*)|` +
		`G(?:0?1|7[0145]|9[01]|54D\d+)\*|(?:G0?[12])?X[-+]?\d+Y[-+]?\d+D0?[123]\*|D\d+\*)`)
	drillCommand = pattern(`(?m)^(?:M48|T\d+(?:[FSBH][\d.]+)*C[\d.]+\S*|; *(?:T\d+ +)?Holesize.*)\s*$`)
	// bareDrill is a file without a header, which only selects tools and gives places.
	bareDrill = pattern(`^(?:(?:;.*|%|[GMT]\d+|INCH.*|METRIC.*)\s*\n\s*)+X[-+]?[\d.]+ ?Y[-+]?[\d.]+\s*\n`)
)

// contentOf returns "" for a file that is no part of a package.
func contentOf(name, head string) content {
	switch {
	case strings.Contains(head, "%TJ."), strings.EqualFold(path.Ext(name), ".gbrjob"):
		return jobFile
	case gerberStart().MatchString(head):
		return gerberFile
	case readerOf(name, head) != nil:
		return reportFile
	case strings.HasPrefix(head, "-- "):
		// The sections of a text archive may hold anything.
		return ""
	case startsLikeDrills(head):
		return excellonFile
	case partlist.MayBe(name, head):
		return partsFile
	}
	return ""
}

// startsLikeDrills keeps a manual or a program that only quotes a drill file from being taken for one.
func startsLikeDrills(head string) bool {
	isDrills := head != "" && strings.ContainsRune(";%MTGIF(/\x00", rune(head[0]))
	return isDrills && (drillCommand().MatchString(head) || bareDrill().MatchString(head))
}

// validate lists the departures of one file.
func validate(file *input.File, how input.Validation) (findings []fault.Finding, err error) {
	err = file.Use(func(r io.Reader) error {
		data, err := readAll(r, file.Size)
		if err != nil {
			return err
		}
		findings, err = departuresOf(how.Context, file.Name, data, how.Options)
		return err
	})
	return findings, err
}

func departuresOf(ctx context.Context, name string, data []byte, options model.Options) ([]fault.Finding, error) {
	switch contentOf(name, headOf(data)) {
	case gerberFile:
		parsed, err := gerber.Parse(ctx, bytes.NewReader(data), gerber.Options{Unit: unitOf(options)})
		if err != nil {
			return nil, err
		}
		return append(parsed.Departures, checkLayer(parsed)...), nil
	case excellonFile:
		parsed, err := excellon.Parse(ctx, bytes.NewReader(data), excellon.Options{})
		if err != nil {
			return nil, err
		}
		return append(parsed.Departures, checkDrills(parsed)...), nil
	case jobFile:
		_, err := gerber.ParseJob(bytes.NewReader(data))
		return nil, err
	default:
		return nil, nil
	}
}

func unitOf(options model.Options) gerber.Unit {
	unit, _ := model.Unit(options.Units)
	return map[string]gerber.Unit{"mm": gerber.Millimeter, "inch": gerber.Inch}[unit]
}

// readAll reads one byte more than a Gerber file may have, so that the parsers refuse it.
func readAll(r io.Reader, size int64) ([]byte, error) {
	data := bytes.NewBuffer(make([]byte, 0, min(size, gerber.MaxSize)+bytes.MinRead))
	_, err := data.ReadFrom(io.LimitReader(r, gerber.MaxSize+1))
	return data.Bytes(), err
}

// headOf returns the start of a file as a listing has it.
func headOf(data []byte) string {
	const size = 4 << 10
	head := strings.TrimPrefix(string(data[:min(len(data), size)]), "\ufeff")
	return strings.TrimLeft(strings.ReplaceAll(head, "\r", "\n"), " \t\n")
}
