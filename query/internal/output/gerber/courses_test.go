package gerber_test

import (
	"fmt"
	"strings"
	"testing"
)

// layersWithALine returns the edits that add layers to the card, each given as "FUNCTION SIDE NAME".
// Each has a line at X = 10, which is 0.1 wide.
func layersWithALine(layers ...string) (oldNew []string) {
	var definitions, artwork strings.Builder
	for _, layer := range layers {
		fields := strings.SplitN(layer, " ", 3)
		fmt.Fprintf(&definitions, `<Layer name="%s" layerFunction="%s" side="%s"><SpecRef id="%[1]s"/></Layer>`,
			fields[2], fields[0], fields[1])
		fmt.Fprintf(&artwork, `<LayerFeature layerRef="%s"><Set><Features>
			<Line startX="10" startY="0" endX="10" endY="12"><LineDesc lineEnd="ROUND" lineWidth="0.1"/></Line>
			</Features></Set></LayerFeature>`, fields[2])
	}
	const step = `<Step name="card">`
	return []string{step, definitions.String() + step, "<!-- more artwork -->", artwork.String()}
}

func withoutWidth(oldNew []string) []string {
	oldNew[3] = strings.ReplaceAll(oldNew[3], `lineWidth="0.1"`, `lineWidth="0"`)
	return oldNew
}

const theLine = "X10000000Y0D02*\nG01*\nX10000000Y12000000D01*"

func TestAScoreIsWrittenWhateverItsWidth(t *testing.T) {
	done := export(t, card(t, layersWithALine("SCORE BOTH V")...))
	expectParts(t, named(t, done, "Vcut.gbr"), "TF.FileFunction,Vcut*", "C,0.1*", theLine)
	expectParts(t, named(t, done, "NOTES"), "!Other", "!layer V")

	edits := withoutWidth(layersWithALine("V_CUT NONE V"))
	edits[3] += `<LayerFeature layerRef="V"><Set geometryUsage="TEXT"><Features>
		<Line startX="15" startY="1" endX="15" endY="2"><LineDesc lineWidth="0.1"/></Line></Features></Set>
		<Set><Features><Text textString="V-CUT"/></Features></Set></LayerFeature>`
	done = export(t, card(t, append(edits, `<CadHeader units="MILLIMETER"/>`, `<CadHeader units="MILLIMETER">
		<Spec name="V"><V_Cut type="ANGLE"><Property value="45" unit="DEGREES"/></V_Cut></Spec></CadHeader>`)...))
	expectParts(t, named(t, done, "Vcut.gbr"), "C,0.05*", theLine, "!X15000000")
	expectParts(t, named(t, done, "NOTES"), "layer V cannot say: angle 45 degrees")
	expectParts(t, named(t, done, "Profile"), "Profile,NP*")
	if done.Omissions != nil {
		t.Error(done.Omissions)
	}
}

func TestAScoreOnOneSideTurnsOverWithItsBoard(t *testing.T) {
	edits := layersWithALine("V_CUT TOP V")
	if got := baseNames(export(t, card(t, edits...)).Files); strings.Contains(got, "Vcut_Bot") {
		t.Error("got", got)
	}
	done := export(t, card(t, append(edits, "<!-- more steps -->", `<Step name="panel">
		<StepRepeat stepRef="card" x="0" y="0" nx="1" ny="1" dx="0" dy="0" angle="0" mirror="false"/>
		<StepRepeat stepRef="card" x="50" y="0" nx="1" ny="1" dx="0" dy="0" angle="0" mirror="true"/></Step>`)...))
	expectParts(t, named(t, done, "Vcut_Top"), "Vcut,Top*", theLine, "!X40000000")
	expectParts(t, named(t, done, "Vcut_Bot"), "Vcut,Bot*", "X40000000Y0D02", "!X10000000")
}

func TestEdgePlatingMarksTheProfileAndShowsWhere(t *testing.T) {
	edits := append(withoutWidth(layersWithALine("EDGE_PLATING NONE E")), `<CadHeader units="MILLIMETER"/>`,
		`<CadHeader units="MILLIMETER"><Spec name="E"><SurfaceFinish type="G"/></Spec>
		<Spec name="pads"><SurfaceFinish type="OSP"/></Spec></CadHeader>`)
	done := export(t, card(t, edits...))
	expectParts(t, named(t, done, "Profile"), "TF.FileFunction,Profile,P*", "X20000000Y12000000")
	expectParts(t, named(t, done, "Edge_plating"), theLine)
	expectParts(t, named(t, done, "job"), `"EdgePlating": true`, `"Finish": "OSP"`)
	expectParts(t, named(t, done, "NOTES"), "only the edges that layer E shows", "finish Hard gold")
}

func TestNoNoteClaimsALayerThatHasNoFile(t *testing.T) {
	expectParts(t, named(t, export(t, card(t, layersWithALine("STIFFENER TOP S")...)), "NOTES"), "as Other: S", "!zero")
	done := export(t, card(t, withoutWidth(layersWithALine("STIFFENER TOP S"))...))
	expectParts(t, named(t, done, "NOTES"), "!as Other", "on S, some lines have a width of zero")
}
