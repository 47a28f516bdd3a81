package query

import "testing"

func TestD356Records(t *testing.T) {
	const long = "A_NET_NAME_THAT_IS_TOO_LONG"
	expect(t, open(t, "testdata/features.356"),
		"SELECT net, pin_count, via_count, track_length FROM nets", long+"|2|0|5.08; GND|1|2|0",
		"SELECT refdes, side FROM components", "J1|; U1|top; C1|bottom",
		"SELECT net, x FROM pins WHERE refdes = 'U1'", long+"|7.62; |8.89",
		"SELECT layer, shape, width, rotation FROM pads WHERE pin = '1'",
		"L01|circle|1.524|0; L04|circle|1.524|0; L01|rectangle|1.778|0; L01|rectangle|0.508|90",
		"SELECT diameter, plated, via, from_layer, to_layer FROM holes",
		"1.016|1|0|L01|L04; 0.3048|1|1|L01|L04; 0.1524|1|1|L01|L02; 3.175|0|0|L01|L04",
		"SELECT count(*), sum(via) FROM test_points", "6|2",
		"SELECT area FROM boards", "322.58",
		"SELECT code, count FROM diagnostics", "unmapped-record|1")
}
