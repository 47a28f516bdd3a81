package gerber_test

import "testing"

func TestAHoleFromAnInnerLayerToTheBottomIsBlind(t *testing.T) {
	done := export(t, card(t, `fromLayer="TOP" toLayer="PLANE"`, `fromLayer="PLANE" toLayer="BOT"`))
	expectParts(t, named(t, done, "L2-L3"), "Plated,2,3,Blind", "!Buried")
}

func TestTheJobHasOnlyTheStackupOfItsBoard(t *testing.T) {
	stackup := func(name, thickness string) string {
		return `<Stackup name="` + name + `"><StackupGroup name="` + name + ` layers">` +
			`<StackupLayer layerOrGroupRef="TOP" thickness="` + thickness + `" sequence="1"/>` +
			`<StackupLayer layerOrGroupRef="PLANE" thickness="0.02" sequence="2"/>` +
			`<StackupLayer layerOrGroupRef="BOT" thickness="0.02" sequence="3"/></StackupGroup></Stackup>`
	}
	both := stackup("heavy", "0.105") + stackup("light", "0.035")
	done := export(t, card(t, `<Step name="card">`, both+`<Step name="card" stackupRef="light">`))
	expectParts(t, named(t, done, "job.gbrjob"), `"Thickness": 0.035`, `!"Thickness": 0.105`)
}
