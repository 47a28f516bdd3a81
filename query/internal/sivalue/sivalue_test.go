package sivalue

import (
	"strings"
	"testing"
)

func TestNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"4k7": 4700, "4K7": 4700, "4k99": 4990, "0R47": 0.47, "R47": 0.47, "47R": 47, "0": 0, "100": 100, "4990": 4990,
		".1UF": 1e-7, "0.1 UF": 1e-7, "100 nF": 1e-7, "100n": 1e-7, "4N7": 4.7e-9, "2u2F": 2.2e-6, "0u47": 4.7e-7,
		"15µH": 15e-6, "15μH": 15e-6, "4,7 kΩ": 4700, "4,7\u00a0k\u2126": 4700, "0,125R": 0.125, "10000pF": 1e-8,
		"1m": 1e-3, "1M": 1e6, "1M5": 1.5e6, "1meg": 1e6, "10mΩ": 0.01, "10MΩ": 1e7, "10 MOhm": 1e7, "10M OHM": 1e7,
		"10mF": 0.01, "1F": 1, "32.768kHz": 32768, "16MHZ": 16e6, "3V3": 3.3, " 500mA ": 0.5,
		"10k 1%": 1e4, "100nF/50V": 1e-7, "15µH 0.53A": 15e-6, "10uF, 6.3V, X7R": 1e-5, "1k 1/10W": 1000,
	} {
		if got, ok := Number(text); !ok || got != want {
			t.Errorf("Number(%q) = %g, %t; want %g", text, got, ok, want)
		}
	}
}

func TestNoNumber(t *testing.T) {
	for _, text := range []string{
		"", "k", "R", "DNP", "1N4148", "1n914", "2N2222", "4N35", "LM358", "74HC595", "1557808", "7805", "2512A",
		"0603",
		"M3", "U1", "1,000", "4,700 pF", "10MF", "10MH", "500MA", "10 MOHM", "16mhz", "1f", "10KF", "4R7H", "1.2.3",
		"10k/20k", "5V 1A", "10k NTC", "4k7k", "1e3", "1k 1/0W", "1/2W",
		strings.Repeat("0", maxLength) + ".1",
	} {
		if got, ok := Number(text); ok {
			t.Errorf("Number(%q) = %g; want none", text, got)
		}
	}
}

func TestSameAndKey(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"0.1 UF", "100nF", true},
		{"100n", "100nF", true},
		{"4k7", "4700 ohm", true},
		{"0", "0R", true},
		{"100nF X7R 50V", "0.1uF/50v/x7r", true},
		{"1k 1/10W", "1k 100mW", true},
		{"LM358", "LM358", true},
		{"LM358", "LM324", false},
		{"10uF", "10uH", false},
		{"1m", "1M", false},
		{"100nF 50V", "100nF 16V", false},
		{"100nF 50V", "100nF", false},
	} {
		if got := Same(c.a, c.b); got != c.want {
			t.Errorf("Same(%q, %q) = %t", c.a, c.b, got)
		}
		if got := Key(c.a) == Key(c.b); got != c.want {
			t.Errorf("%q and %q have the keys %q and %q", c.a, c.b, Key(c.a), Key(c.b))
		}
	}
}
