<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581">
<Content/>
<Ecad name="e"><CadHeader units="MILLIMETER"/><CadData>
<Layer name="TOP" layerFunction="SIGNAL" side="TOP"/>
<Layer name="PLANE" layerFunction="PLANE" side="INTERNAL" polarity="NEGATIVE"/>
<Layer name="BOT" layerFunction="SIGNAL" side="BOTTOM"/>
<Layer name="MASK" layerFunction="SOLDERMASK" side="TOP"/>
<Layer name="SILK" layerFunction="SILKSCREEN" side="TOP"/>
<Layer name="NOTES" layerFunction="DOCUMENT" side="NONE"/>
<Layer name="DRILL" layerFunction="DRILL" side="ALL"><Span fromLayer="TOP" toLayer="BOT"/></Layer>
<Layer name="BLIND" layerFunction="DRILL" side="ALL"><Span fromLayer="TOP" toLayer="PLANE"/></Layer>
<Step name="card">
<Profile><Polygon><PolyBegin x="0" y="0"/><PolyStepSegment x="20" y="0"/><PolyStepSegment x="20" y="12"/>
  <PolyStepSegment x="0" y="12"/><PolyStepSegment x="0" y="0"/></Polygon></Profile>
<LayerFeature layerRef="TOP">
  <Set net="GND"><Features><Contour>
    <Polygon><PolyBegin x="10" y="1"/><PolyStepSegment x="19" y="1"/><PolyStepSegment x="19" y="11"/>
      <PolyStepSegment x="10" y="11"/><PolyStepSegment x="10" y="1"/></Polygon>
    <Cutout><PolyBegin x="14" y="3"/><PolyStepCurve x="14" y="3" centerX="13" centerY="3" clockwise="true"/></Cutout>
    <Cutout><PolyBegin x="17" y="3"/><PolyStepCurve x="17" y="3" centerX="16" centerY="3" clockwise="true"/></Cutout>
  </Contour></Features></Set>
  <Set polarity="NEGATIVE"><Features><Location x="18" y="9"/><Circle diameter="8"/></Features></Set>
  <Set net="A,B*%Ω"><Pad><Location x="18" y="9"/><RectCenter width="1" height="2"/>
    <PinRef componentRef="U1" pin="1"/></Pad></Set>
  <Set net="B">
    <Pad><Location x="2" y="2"/><Oval width="2" height="1"/></Pad>
    <Pad><Xform rotation="30"/><Location x="5" y="2"/><Oval width="2" height="1"/></Pad>
    <Pad><Xform rotation="30"/><Location x="8" y="2"/><RectRound width="2" height="1" radius="0.25"/></Pad>
    <Pad><Location x="2" y="5"/><Donut shape="ROUND" outerDiameter="2" innerDiameter="1"/></Pad>
    <Pad><Location x="5" y="5"/><Octagon length="2"/></Pad>
    <Pad><Location x="8" y="5"/><RectRound width="2" height="1" radius="0.4" upperLeft="true"/></Pad>
    <Features><Arc startX="3" startY="9" endX="3" endY="9" centerX="2" centerY="9" clockwise="true">
      <LineDesc lineEnd="ROUND" lineWidth="0.3"/></Arc></Features>
    <Features><Line startX="5" startY="8" endX="8" endY="10"><LineDesc lineEnd="SQUARE" lineWidth="0.5"/></Line></Features>
  </Set>
</LayerFeature>
<LayerFeature layerRef="PLANE"><Set net="B"><Pad><Location x="2" y="2"/><Circle diameter="3"/></Pad></Set></LayerFeature>
<LayerFeature layerRef="BOT"><Set net="B"><Pad><Location x="2" y="2"/><Circle diameter="1"/></Pad></Set></LayerFeature>
<LayerFeature layerRef="MASK"><Set><Pad><Location x="2" y="2"/><Oval width="2.2" height="1.2"/></Pad></Set></LayerFeature>
<LayerFeature layerRef="NOTES"><Set><Features><Text textString="not made" fontSize="1"/></Features></Set></LayerFeature>
<LayerFeature layerRef="DRILL">
  <Set><Hole platingStatus="PLATED" x="2" y="2" diameter="0.5"/></Set>
  <Set><Hole platingStatus="PLATED" x="2" y="2" diameter="0.5"/></Set>
  <Set><SlotCavity platingStatus="NONPLATED"><Location x="5" y="11"/><Oval width="3" height="1"/></SlotCavity></Set>
  <Set><SlotCavity platingStatus="NONPLATED"><Location x="8" y="7"/><RectCenter width="2" height="1"/></SlotCavity></Set>
</LayerFeature>
<LayerFeature layerRef="BLIND"><Set><Hole platingStatus="VIA" x="11" y="6" diameter="0.2"/></Set></LayerFeature>
<!-- more artwork -->
</Step>
<!-- more steps -->
</CadData></Ecad>
</IPC-2581>
