package model

import (
	"net/url"
	"strings"
)

// Options says what a file may fail to say.
type Options struct {
	// Encoding names the character encoding of a file without a byte-order mark.
	Encoding string
	// Units is the unit of a file that states none.
	Units string
	// Settings are the options that only some formats take.
	Settings Settings
}

// Setting is one value of an option that a format declares.
type Setting struct{ Name, Value string }

// Settings are in the order in which they were given. A name may repeat.
type Settings []Setting

// Values lists those of one option.
func (s Settings) Values(name string) (values []string) {
	for _, setting := range s {
		if setting.Name == name {
			values = append(values, setting.Value)
		}
	}
	return values
}

// String gives the settings as a store keeps them, in the form of a URL's query.
func (s Settings) String() string {
	pairs := make([]string, len(s))
	for i, setting := range s {
		pairs[i] = url.QueryEscape(setting.Name) + "=" + url.QueryEscape(setting.Value)
	}
	return strings.Join(pairs, "&")
}

// ParseSettings undoes Settings.String. Text that is not escaped properly is taken as it is.
func ParseSettings(text string) (settings Settings) {
	unescape := func(escaped string) string {
		if plain, err := url.QueryUnescape(escaped); err == nil {
			return plain
		}
		return escaped
	}
	for pair := range strings.SplitSeq(text, "&") {
		if name, value, found := strings.Cut(pair, "="); found {
			settings = append(settings, Setting{unescape(name), unescape(value)})
		}
	}
	return settings
}

// Unit finds a unit of length by any of its usual names, and returns its plain
// name and its size in millimetres. An unknown one has size 0.
func Unit(name string) (plain string, mm float64) {
	switch strings.TrimSuffix(strings.ToLower(strings.TrimSpace(name)), "s") {
	case "mm", "millimeter", "millimetre":
		return "mm", 1
	case "inch", "inche", "in":
		return "inch", 25.4
	case "mil", "thou":
		return "mil", 0.0254
	case "micron", "um", "µm", "micrometer", "micrometre":
		return "micron", 0.001
	case "tnm":
		return "tnm", 1e-5
	}
	return "", 0
}
