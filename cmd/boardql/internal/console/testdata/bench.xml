<?xml version="1.0" encoding="UTF-8"?>
<!-- A board with a mask web of 0.05 mm, legend on 0.2 mm² of a pad, a turned pad, a negative plane and a part
  without a package. A panel has two copies of it. -->
<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581">
<Content roleRef="owner"><FunctionMode mode="USERDEF"/><StepRef name="card"/></Content>
<Ecad name="bench"><CadHeader units="MILLIMETER"/><CadData>
<Layer name="SILK" layerFunction="SILKSCREEN" side="TOP" polarity="POSITIVE"/>
<Layer name="MASK" layerFunction="SOLDERMASK" side="TOP" polarity="POSITIVE"/>
<Layer name="TOP" layerFunction="SIGNAL" side="TOP" polarity="POSITIVE"/>
<Layer name="PLANE" layerFunction="PLANE" side="INTERNAL" polarity="NEGATIVE"/>
<Layer name="BOTTOM" layerFunction="SIGNAL" side="BOTTOM" polarity="POSITIVE"/>
<Layer name="DRILL" layerFunction="DRILL" side="ALL" polarity="POSITIVE">
  <Span fromLayer="TOP" toLayer="BOTTOM"/></Layer>
<Step name="card" type="BOARD"><Datum x="0" y="0"/>
<Profile><Polygon><PolyBegin x="0" y="0"/><PolyStepSegment x="20" y="0"/><PolyStepSegment x="20" y="10"/>
  <PolyStepSegment x="0" y="10"/><PolyStepSegment x="0" y="0"/></Polygon></Profile>
<Component refDes="U1" part="chip" layerRef="TOP" mountType="SMT"><Location x="5.6" y="3"/></Component>
<Component refDes="M1" part="module" layerRef="TOP" mountType="SMT"><Location x="10" y="8"/></Component>
<LayerFeature layerRef="TOP">
  <Set net="A"><Pad><Location x="5" y="5"/><RectCenter width="1" height="1"/>
    <PinRef componentRef="U1" pin="1"/></Pad></Set>
  <Set net="B"><Pad><Location x="6.25" y="5"/><RectCenter width="1" height="1"/>
    <PinRef componentRef="U1" pin="2"/></Pad></Set>
  <Set net="C"><Pad><Xform rotation="30"/><Location x="15" y="5"/><RectCenter width="1.1" height="0.6"/>
    <PinRef componentRef="U1" pin="3"/></Pad></Set>
</LayerFeature>
<LayerFeature layerRef="MASK">
  <Set net="A"><Pad><Location x="5" y="5"/><RectCenter width="1.2" height="1.2"/>
    <PinRef componentRef="U1" pin="1"/></Pad></Set>
  <Set net="B"><Pad><Location x="6.25" y="5"/><RectCenter width="1.2" height="1.2"/>
    <PinRef componentRef="U1" pin="2"/></Pad></Set>
</LayerFeature>
<LayerFeature layerRef="SILK">
  <Set><Features><Location x="4.5" y="5"/><RectCenter width="0.4" height="3"/></Features></Set>
</LayerFeature>
<LayerFeature layerRef="PLANE">
  <Set><Features><Location x="18" y="2"/><Circle diameter="2"/></Features></Set>
</LayerFeature>
<LayerFeature layerRef="DRILL">
  <Set net="GND"><Hole name="H1" diameter="0.4" platingStatus="VIA" plusTol="0" minusTol="0" x="2" y="2"/></Set>
</LayerFeature>
<LayerFeature layerRef="BOTTOM">
  <Set net="D"><Pad><Location x="18" y="2"/><Circle diameter="1"/></Pad></Set>
</LayerFeature>
</Step>
<Step name="panel" type="PALLET"><Datum x="0" y="0"/>
<Profile><Polygon><PolyBegin x="95" y="95"/><PolyStepSegment x="155" y="95"/><PolyStepSegment x="155" y="115"/>
  <PolyStepSegment x="95" y="115"/><PolyStepSegment x="95" y="95"/></Polygon></Profile>
<StepRepeat stepRef="card" x="100" y="100" nx="2" ny="1" dx="30" dy="0" angle="0" mirror="false"/>
</Step>
</CadData></Ecad>
</IPC-2581>
