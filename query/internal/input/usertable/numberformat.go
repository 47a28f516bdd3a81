package usertable

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

// numberFormat is what a cell's format says its number means. The zero value is a quantity.
type numberFormat struct {
	hasDate, hasTime bool
	// mask has a 0 for each digit of a code, as in 0000 or 000-0000.
	mask string
}

// builtInFormat knows the formats that a workbook gives by number alone (ECMA-376 part 1, 18.8.30).
func builtInFormat(id int) numberFormat {
	within := func(first, last int) bool { return first <= id && id <= last }
	switch {
	case within(18, 21), within(32, 35), id == 45, id == 47, within(75, 76), id == 78, id == 80:
		return numberFormat{hasTime: true}
	case within(14, 17), id == 22, within(27, 36), within(50, 58), within(71, 74), id == 77, id == 81:
		return numberFormat{hasDate: true}
	}
	return numberFormat{}
}

var (
	// decoration matches what a format shows beside the value: literal text, padding, a colour or a currency.
	decoration = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general`)
	})
	elapsedTime = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\[(?:h+|m+|s+)\]`) })
	codeMask    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^0+(?:-0+)*$`) })
)

func parseFormat(code string) numberFormat {
	code = strings.ToLower(code)
	if mask := strings.NewReplacer(`\`, "", `"`, "").Replace(code); codeMask().MatchString(mask) {
		return numberFormat{mask: mask}
	}
	symbols, _, _ := strings.Cut(decoration().ReplaceAllString(code, ""), ";")
	// Only the fraction of a second has a place for digits, so other letters beside one are a unit, as in 0.0 mm.
	hasDigits := strings.ContainsAny(symbols, "0#?") && !strings.Contains(symbols, "ss.0")
	if hasDigits || elapsedTime().MatchString(code) {
		return numberFormat{}
	}
	hasTime := strings.ContainsAny(symbols, "hs")
	hasDate := strings.ContainsAny(symbols, "yd") || !hasTime && strings.Contains(symbols, "m")
	return numberFormat{hasDate: hasDate, hasTime: hasTime}
}

// cellOf gives a number the meaning that its format says.
func (f numberFormat) cellOf(x float64, from1904 bool) cell {
	const maxSerial = 2958466 // the first day after the year 9999
	const maxCode = 1e15
	plain := numberCell(x)
	switch {
	case x < 0:
	case f.hasTime && !f.hasDate && x < 1:
		return cell{kind: dateKind, text: timeOf(x, from1904).Format(time.TimeOnly)}
	case (f.hasDate || f.hasTime) && x < maxSerial:
		return dateCell(timeOf(x, from1904))
	case f.mask != "" && x == math.Trunc(x) && x < maxCode:
		if code := fillMask(f.mask, int64(x)); code != plain.text {
			return cell{kind: codeKind, text: code}
		}
	}
	return plain
}

// timeOf converts a count of days.
func timeOf(serial float64, from1904 bool) time.Time {
	const secondsPerDay = 24 * 60 * 60
	// Spreadsheets count a 29 February 1900 that never was.
	const falseLeapDay = 60
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	} else if serial < falseLeapDay {
		serial++
	}
	return time.Unix(epoch.Unix()+int64(math.Round(serial*secondsPerDay)), 0).UTC()
}

// dateCell writes a date as SQLite's functions read it, which also sorts in order of time.
func dateCell(at time.Time) cell {
	return cell{kind: dateKind, text: strings.TrimSuffix(at.Format(time.DateTime), " 00:00:00")}
}

// fillMask puts the digits of a number into a mask, from the right.
func fillMask(mask string, n int64) string {
	digits := strconv.FormatInt(n, 10)
	code := []byte(mask)
	for i := len(code) - 1; i >= 0 && digits != ""; i-- {
		if code[i] == '0' {
			code[i] = digits[len(digits)-1]
			digits = digits[:len(digits)-1]
		}
	}
	return digits + string(code)
}
