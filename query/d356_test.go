package query

import "testing"

func TestD356Records(t *testing.T) {
	const long = "A_NET_NAME_THAT_IS_TOO_LONG"
	expect(t, open(t, "testdata/features.356"),
		"SELECT net, pin_count, via_count, track_length FROM nets", long+"|2|0|5.08; GND|1|2|0",
		"SELECT refdes, side FROM components", "J1|; U1|top; C1|bottom",
		"SELECT net, x FROM pins WHERE refdes = 'U1'", long+"|7.62; |8.89",
		"SELECT layer, shape, width, rotation FROM pads WHERE pin = '1'", "L01|circle|1.524|0; L04|circle|1.524|0; L01|rectangle|1.778|0; L01|rectangle|0.508|90",
		"SELECT diameter, plated, via, from_layer, to_layer FROM holes", "1.016|1|0|L01|L04; 0.3048|1|1|L01|L04; 0.1524|1|1|L01|L02; 3.175|0|0|L01|L04",
		"SELECT count(*), sum(via) FROM test_points", "6|2",
		"SELECT area FROM boards", "322.58",
		"SELECT code, count FROM diagnostics", "unmapped-record|1")
}

func TestD356AsItsWritersDepart(t *testing.T) {
	const tail = "A01X+001000Y+002000X0600Y0000R000\n999\n"
	for records, want := range map[string]string{
		"C  NNAMEm0001 LONG\n327m0001            U1    -1          ": "LONG|U1|1",
		"P  NNAME7     LONG\n3277                U1    -1          ": "LONG|U1|1",
		"327NET              SWITCH12-1          ":                   "NET|SWITCH12|1",
		"327A NET            U1    -A12        ":                     "A NET|U1|A12",
	} {
		expect(t, openText(t, "P  UNITS CUST 1\n"+records+tail), "SELECT net, refdes, pin FROM pins WHERE x = 1 AND y = 2", want)
	}
	expect(t, openText(t, "P  UNITS CUST 0\n317NET              U1    -1    D0032P"+tail), "SELECT severity, code FROM diagnostics", "warning|drill-scale")
	expectRefusal(t, "P  UNITS CUST 0\n317NET              U1    -1    D0032PA00X+001000Q\n999\n", "stdin:2:50: syntax error", "expected")
}
