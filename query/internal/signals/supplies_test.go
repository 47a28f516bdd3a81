package signals

import "testing"

func TestSupplyNames(t *testing.T) {
	for _, name := range []string{
		"GND", "agnd", "/power/+3V3", "+3.3V", "-12V", "5V_USB", "P3V3", "VDD_1V1", "MCU.VDDA", "USB_VBUS", "V+", "VIN",
	} {
		if !isSupplyName(name) {
			t.Errorf("%s is a supply", name)
		}
	}
	for _, name := range []string{
		"CLK", "SDA_3V3", "3V3_EN", "VBUS_DETECT", "VIN_P", "/VCC/TX", "Net-(U1-VDD)", "DRIVING", "N5V",
	} {
		if isSupplyName(name) {
			t.Errorf("%s is no supply", name)
		}
	}
}
