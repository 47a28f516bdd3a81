package ipc2581

import (
	"bytes"
	"hash/maphash"
	"math"
	"strings"

	"github.com/boardql/boardql/internal/fault"
	"github.com/boardql/boardql/internal/number"
)

// The methods here read one attribute. They return false to have it kept as unknown.

// interner shares the strings that a file repeats: net, layer and shape names.
type interner [1 << 12]string

var seed = maphash.MakeSeed()

func (in *interner) intern(text []byte) string {
	slot := &in[maphash.Bytes(seed, text)%uint64(len(in))]
	if *slot != string(text) {
		*slot = string(text)
	}
	return *slot
}

func (d *Decoder) label() string {
	if d.owner == nil {
		return string(d.scan.Name) + "@" + string(d.attribute)
	}
	return d.owner.ElementName() + "@" + string(d.attribute)
}

func blank(value []byte) bool { return len(bytes.TrimSpace(value)) == 0 }

func (d *Decoder) text(into *Optional[string], value []byte) bool {
	*into = Some(d.strings.intern(value))
	return true
}

func (d *Decoder) number(into *Optional[float64], value []byte) bool {
	parsed, ok := number.Parse(value)
	if !ok {
		if blank(value) {
			return false
		}
		parsed, ok = d.commas.Parse(string(value), d.scan.Line())
		if !ok {
			d.fail(d.label()+" is "+fault.Quote(value)+", which is not a finite number", "correct the value")
		}
	}
	*into = Some(parsed)
	return true
}

func (d *Decoder) integer(into *Optional[int64], value []byte) bool {
	var parsed Optional[float64]
	if !d.number(&parsed, value) || parsed.Value != math.Trunc(parsed.Value) || math.Abs(parsed.Value) > 1<<53 {
		return false
	}
	*into = Some(int64(parsed.Value))
	return true
}

func parseBoolean(value []byte) (truth, ok bool) {
	switch strings.ToLower(strings.TrimSpace(string(value))) {
	case "true", "1":
		return true, true
	case "false", "0":
		return false, true
	}
	return false, false
}

func (d *Decoder) boolean(into *Optional[bool], value []byte) bool {
	truth := string(value) == "true"
	if !truth && string(value) != "false" {
		var ok bool
		truth, ok = parseBoolean(value)
		if blank(value) {
			return false
		} else if !ok {
			d.fail(d.label()+" is "+fault.Quote(value)+", which is not a boolean", "write true or false")
		} else if len(value) > 1 {
			d.depart(booleanCase, value)
		}
	}
	*into = Some(truth)
	return true
}

// enumerated keeps a value that the enumeration lacks as it is written.
func enumerated[T ~string](d *Decoder, into *Optional[T], value []byte, all []T) bool {
	for _, known := range all {
		if string(known) == string(value) {
			*into = Some(known)
			return true
		}
	}
	if blank(value) {
		return false
	}
	trimmed := string(bytes.TrimSpace(value))
	for _, known := range all {
		if strings.EqualFold(string(known), trimmed) {
			d.depart(valueCase, value, d.label())
			*into = Some(known)
			return true
		}
	}
	d.depart(unknownValue, nil, d.label(), fault.Quote(value))
	*into = Some(T(value))
	return true
}

func fitsNumber(value []byte) bool {
	_, ok := number.Parse(value)
	return ok
}

func fitsBoolean(value []byte) bool {
	_, ok := parseBoolean(value)
	return ok
}
