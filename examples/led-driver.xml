<?xml version="1.0" encoding="UTF-8"?>
<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581">
  <Content roleRef="owner">
    <FunctionMode mode="USERDEF"/><StepRef name="led-driver"/><BomRef name="parts"/><AvlRef name="vendors"/>
    <DictionaryFont units="MILLIMETER"><EntryFont id="title"><FontDefEmbedded name="title"><LineDesc lineEnd="ROUND" lineWidth="0.15"/>
      <Glyph charCode="20" lowerLeftX="0" lowerLeftY="0" upperRightX="0.9" upperRightY="1.5">
      </Glyph>
      <Glyph charCode="41" lowerLeftX="0" lowerLeftY="0" upperRightX="0.9" upperRightY="1.5">
        <Polyline><PolyBegin x="0.1" y="0.1"/><PolyStepSegment x="0.1" y="1.075"/><PolyStepSegment x="0.375" y="1.4"/><PolyStepSegment x="0.65" y="1.075"/><PolyStepSegment x="0.65" y="0.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline>
        <Polyline><PolyBegin x="0.1" y="0.75"/><PolyStepSegment x="0.65" y="0.75"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline>
      </Glyph>
      <Glyph charCode="44" lowerLeftX="0" lowerLeftY="0" upperRightX="0.9" upperRightY="1.5">
        <Polyline><PolyBegin x="0.1" y="0.1"/><PolyStepSegment x="0.1" y="1.4"/><PolyStepSegment x="0.375" y="1.4"/><PolyStepSegment x="0.65" y="1.075"/><PolyStepSegment x="0.65" y="0.425"/><PolyStepSegment x="0.375" y="0.1"/><PolyStepSegment x="0.1" y="0.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline>
      </Glyph>
      <Glyph charCode="45" lowerLeftX="0" lowerLeftY="0" upperRightX="0.9" upperRightY="1.5">
        <Polyline><PolyBegin x="0.65" y="1.4"/><PolyStepSegment x="0.1" y="1.4"/><PolyStepSegment x="0.1" y="0.1"/><PolyStepSegment x="0.65" y="0.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline>
        <Polyline><PolyBegin x="0.1" y="0.75"/><PolyStepSegment x="0.375" y="0.75"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline>
      </Glyph>
      <Glyph charCode="49" lowerLeftX="0" lowerLeftY="0" upperRightX="0.9" upperRightY="1.5">
        <Polyline><PolyBegin x="0.375" y="0.1"/><PolyStepSegment x="0.375" y="1.4"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline>
      </Glyph>
      <Glyph charCode="4C" lowerLeftX="0" lowerLeftY="0" upperRightX="0.9" upperRightY="1.5">
        <Polyline><PolyBegin x="0.1" y="1.4"/><PolyStepSegment x="0.1" y="0.1"/><PolyStepSegment x="0.65" y="0.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline>
      </Glyph>
      <Glyph charCode="52" lowerLeftX="0" lowerLeftY="0" upperRightX="0.9" upperRightY="1.5">
        <Polyline><PolyBegin x="0.1" y="0.1"/><PolyStepSegment x="0.1" y="1.4"/><PolyStepSegment x="0.65" y="1.4"/><PolyStepSegment x="0.65" y="0.75"/><PolyStepSegment x="0.1" y="0.75"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline>
        <Polyline><PolyBegin x="0.375" y="0.75"/><PolyStepSegment x="0.65" y="0.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline>
      </Glyph>
      <Glyph charCode="56" lowerLeftX="0" lowerLeftY="0" upperRightX="0.9" upperRightY="1.5">
        <Polyline><PolyBegin x="0.1" y="1.4"/><PolyStepSegment x="0.375" y="0.1"/><PolyStepSegment x="0.65" y="1.4"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline>
      </Glyph>
    </FontDefEmbedded></EntryFont></DictionaryFont>
    <DictionaryStandard units="MILLIMETER">
      <EntryStandard id="SMDSOIC"><RectCenter width="0.6" height="1.6"/></EntryStandard>
      <EntryStandard id="VIA"><Circle diameter="0.6"/></EntryStandard>
      <EntryStandard id="SMD0603"><RectCenter width="0.8" height="0.9"/></EntryStandard>
      <EntryStandard id="SMD0805"><RectCenter width="1" height="1.4"/></EntryStandard>
      <EntryStandard id="PIN"><Circle diameter="1.7"/></EntryStandard>
      <EntryStandard id="BLADE"><Oval width="3.8" height="1.8"/></EntryStandard>
    </DictionaryStandard>
  </Content>
  <LogisticHeader>
    <Role id="owner" roleFunction="OWNER"/>
    <Enterprise id="CONNECTORS" name="Example Connectors" code="NONE"/>
    <Enterprise id="OPTO" name="Example Opto" code="NONE"/>
    <Enterprise id="PASSIVES" name="Example Passives" code="NONE"/>
    <Enterprise id="SEMICONDUCTOR" name="Example Semiconductor" code="NONE"/>
    <Enterprise id="BOARDQL" name="boardql" code="NONE"/>
    <Person name="boardql" enterpriseRef="BOARDQL" roleRef="owner"/>
  </LogisticHeader>
  <HistoryRecord number="1" origination="2026-01-01T00:00:00" software="boardql" lastChange="2026-01-01T00:00:00">
    <FileRevision fileRevisionId="A" comment="First release">
      <SoftwarePackage name="boardql example" vendor="boardql" revision="1"><Certification certificationStatus="SELFTEST"/></SoftwarePackage>
    </FileRevision>
  </HistoryRecord>
  <Bom name="parts">
    <BomHeader assembly="led-driver" revision="A"><StepRef name="led-driver"/></BomHeader>
    <BomItem OEMDesignNumberRef="IC-0001" quantity="1" pinCount="16" category="ELECTRICAL" description="Eight-channel LED sink driver">
      <RefDes name="U1" packageRef="SOIC16" populate="true" layerRef="TOP"/>
      <Characteristics category="ELECTRICAL"><Textual textualCharacteristicName="Value" textualCharacteristicValue="LD8"/></Characteristics>
    </BomItem>
    <BomItem OEMDesignNumberRef="RES-0330" quantity="8" pinCount="2" category="ELECTRICAL" description="Resistor, 330 ohm, 1%">
      <RefDes name="R1" packageRef="0603" populate="true" layerRef="TOP"/>
      <RefDes name="R2" packageRef="0603" populate="true" layerRef="TOP"/>
      <RefDes name="R3" packageRef="0603" populate="true" layerRef="TOP"/>
      <RefDes name="R4" packageRef="0603" populate="true" layerRef="TOP"/>
      <RefDes name="R5" packageRef="0603" populate="true" layerRef="TOP"/>
      <RefDes name="R6" packageRef="0603" populate="true" layerRef="TOP"/>
      <RefDes name="R7" packageRef="0603" populate="true" layerRef="TOP"/>
      <RefDes name="R8" packageRef="0603" populate="true" layerRef="TOP"/>
      <Characteristics category="ELECTRICAL"><Textual textualCharacteristicName="Value" textualCharacteristicValue="330"/></Characteristics>
    </BomItem>
    <BomItem OEMDesignNumberRef="LED-0001" quantity="8" pinCount="2" category="ELECTRICAL" description="LED, green">
      <RefDes name="D1" packageRef="0805" populate="true" layerRef="TOP"/>
      <RefDes name="D2" packageRef="0805" populate="true" layerRef="TOP"/>
      <RefDes name="D3" packageRef="0805" populate="true" layerRef="TOP"/>
      <RefDes name="D4" packageRef="0805" populate="true" layerRef="TOP"/>
      <RefDes name="D5" packageRef="0805" populate="true" layerRef="TOP"/>
      <RefDes name="D6" packageRef="0805" populate="true" layerRef="TOP"/>
      <RefDes name="D7" packageRef="0805" populate="true" layerRef="TOP"/>
      <RefDes name="D8" packageRef="0805" populate="true" layerRef="TOP"/>
      <Characteristics category="ELECTRICAL"><Textual textualCharacteristicName="Value" textualCharacteristicValue="green"/></Characteristics>
    </BomItem>
    <BomItem OEMDesignNumberRef="CAP-0104" quantity="9" pinCount="2" category="ELECTRICAL" description="Capacitor, X7R, 50 V">
      <RefDes name="C1" packageRef="0603" populate="true" layerRef="BOTTOM"/>
      <RefDes name="C2" packageRef="0603" populate="true" layerRef="BOTTOM"/>
      <RefDes name="C3" packageRef="0603" populate="true" layerRef="BOTTOM"/>
      <RefDes name="C4" packageRef="0603" populate="true" layerRef="BOTTOM"/>
      <RefDes name="C5" packageRef="0603" populate="true" layerRef="BOTTOM"/>
      <RefDes name="C6" packageRef="0603" populate="true" layerRef="BOTTOM"/>
      <RefDes name="C7" packageRef="0603" populate="true" layerRef="BOTTOM"/>
      <RefDes name="C8" packageRef="0603" populate="true" layerRef="BOTTOM"/>
      <RefDes name="C9" packageRef="0603" populate="true" layerRef="BOTTOM"/>
      <Characteristics category="ELECTRICAL"><Textual textualCharacteristicName="Value" textualCharacteristicValue="100nF"/></Characteristics>
    </BomItem>
    <BomItem OEMDesignNumberRef="CON-0006" quantity="1" pinCount="6" category="ELECTRICAL" description="Pin header, 2.54 mm">
      <RefDes name="J1" packageRef="HDR1X6" populate="true" layerRef="TOP"/>
      <Characteristics category="ELECTRICAL"><Textual textualCharacteristicName="Value" textualCharacteristicValue="1x6"/></Characteristics>
    </BomItem>
    <BomItem OEMDesignNumberRef="RES-1002" quantity="2" pinCount="2" category="ELECTRICAL" description="Resistor, 10 kilohm, 1%">
      <RefDes name="R9" packageRef="0603" populate="true" layerRef="BOTTOM"/>
      <RefDes name="R10" packageRef="0603" populate="false" layerRef="BOTTOM"/>
      <Characteristics category="ELECTRICAL"><Textual textualCharacteristicName="Value" textualCharacteristicValue="10k"/></Characteristics>
    </BomItem>
    <BomItem OEMDesignNumberRef="CON-0002" quantity="1" pinCount="2" category="ELECTRICAL" description="Power jack">
      <RefDes name="J2" packageRef="JACK" populate="true" layerRef="TOP"/>
      <Characteristics category="ELECTRICAL"><Textual textualCharacteristicName="Value" textualCharacteristicValue="DC"/></Characteristics>
    </BomItem>
    <BomItem OEMDesignNumberRef="CAP-0106" quantity="2" pinCount="2" category="ELECTRICAL" description="Capacitor, X5R, 16 V">
      <RefDes name="C10" packageRef="0805" populate="true" layerRef="TOP"/>
      <RefDes name="C11" packageRef="0805" populate="true" layerRef="TOP"/>
      <Characteristics category="ELECTRICAL"><Textual textualCharacteristicName="Value" textualCharacteristicValue="10uF"/></Characteristics>
    </BomItem>
  </Bom>
  <Ecad name="led-driver">
    <CadHeader units="MILLIMETER">
      <Spec name="COPPER"><General type="MATERIAL"><Property text="Copper"/></General></Spec>
      <Spec name="MASK"><General type="MATERIAL"><Property text="Solder mask"/></General></Spec>
      <Spec name="FR4">
        <General type="MATERIAL"><Property text="FR-4"/></General>
        <Dielectric type="DIELECTRIC_CONSTANT"><Property value="4.3"/></Dielectric>
        <Dielectric type="LOSS_TANGENT"><Property value="0.02"/></Dielectric>
      </Spec>
      <Spec name="FINISH"><SurfaceFinish type="ENIG-N"/></Spec>
    </CadHeader>
    <CadData>
      <Layer name="SILK_TOP" layerFunction="SILKSCREEN" side="TOP" polarity="POSITIVE"/>
      <Layer name="MASK_TOP" layerFunction="SOLDERMASK" side="TOP" polarity="POSITIVE"/>
      <Layer name="TOP" layerFunction="CONDUCTOR" side="TOP" polarity="POSITIVE"/>
      <Layer name="PREPREG_1" layerFunction="DIELPREG" side="INTERNAL" polarity="POSITIVE"/>
      <Layer name="GND" layerFunction="PLANE" side="INTERNAL" polarity="POSITIVE"/>
      <Layer name="CORE" layerFunction="DIELCORE" side="INTERNAL" polarity="POSITIVE"/>
      <Layer name="POWER" layerFunction="PLANE" side="INTERNAL" polarity="POSITIVE"/>
      <Layer name="PREPREG_2" layerFunction="DIELPREG" side="INTERNAL" polarity="POSITIVE"/>
      <Layer name="BOTTOM" layerFunction="CONDUCTOR" side="BOTTOM" polarity="POSITIVE"/>
      <Layer name="MASK_BOTTOM" layerFunction="SOLDERMASK" side="BOTTOM" polarity="POSITIVE"/>
      <Layer name="DRILL" layerFunction="DRILL" side="ALL" polarity="POSITIVE"><Span fromLayer="TOP" toLayer="BOTTOM"/></Layer>
      <Stackup name="four-layer" overallThickness="1.6" tolPlus="0.16" tolMinus="0.16" whereMeasured="MASK" stackupStatus="APPROVED">
        <StackupGroup name="all" thickness="1.6" tolPlus="0.16" tolMinus="0.16">
          <StackupLayer layerOrGroupRef="MASK_TOP" thickness="0.02" tolPlus="0" tolMinus="0" sequence="1"><SpecRef id="MASK"/></StackupLayer>
          <StackupLayer layerOrGroupRef="TOP" thickness="0.035" tolPlus="0" tolMinus="0" sequence="2"><SpecRef id="COPPER"/></StackupLayer>
          <StackupLayer layerOrGroupRef="PREPREG_1" thickness="0.2" tolPlus="0" tolMinus="0" sequence="3"><SpecRef id="FR4"/></StackupLayer>
          <StackupLayer layerOrGroupRef="GND" thickness="0.035" tolPlus="0" tolMinus="0" sequence="4"><SpecRef id="COPPER"/></StackupLayer>
          <StackupLayer layerOrGroupRef="CORE" thickness="1.02" tolPlus="0" tolMinus="0" sequence="5"><SpecRef id="FR4"/></StackupLayer>
          <StackupLayer layerOrGroupRef="POWER" thickness="0.035" tolPlus="0" tolMinus="0" sequence="6"><SpecRef id="COPPER"/></StackupLayer>
          <StackupLayer layerOrGroupRef="PREPREG_2" thickness="0.2" tolPlus="0" tolMinus="0" sequence="7"><SpecRef id="FR4"/></StackupLayer>
          <StackupLayer layerOrGroupRef="BOTTOM" thickness="0.035" tolPlus="0" tolMinus="0" sequence="8"><SpecRef id="COPPER"/></StackupLayer>
          <StackupLayer layerOrGroupRef="MASK_BOTTOM" thickness="0.02" tolPlus="0" tolMinus="0" sequence="9"><SpecRef id="MASK"/></StackupLayer>
        </StackupGroup>
      </Stackup>
      <Step name="led-driver" type="BOARD" stackupRef="four-layer">
        <Datum x="0" y="0"/>
        <Profile>
          <Polygon><PolyBegin x="4" y="0"/><PolyStepSegment x="66" y="0"/><PolyStepCurve x="70" y="4" centerX="66" centerY="4" clockwise="false"/><PolyStepSegment x="70" y="41"/><PolyStepCurve x="66" y="45" centerX="66" centerY="41" clockwise="false"/><PolyStepSegment x="4" y="45"/><PolyStepCurve x="0" y="41" centerX="4" centerY="41" clockwise="false"/><PolyStepSegment x="0" y="4"/><PolyStepCurve x="4" y="0" centerX="4" centerY="4" clockwise="false"/></Polygon>
          <Cutout><PolyBegin x="64" y="22"/><PolyStepCurve x="58" y="22" centerX="61" centerY="22" clockwise="false"/><PolyStepCurve x="64" y="22" centerX="61" centerY="22" clockwise="false"/></Cutout>
        </Profile>
        <Package name="0603" type="OTHER" pinOneOrientation="OTHER" height="0.55">
          <Outline><Polygon><PolyBegin x="-0.8" y="-0.4"/><PolyStepSegment x="0.8" y="-0.4"/><PolyStepSegment x="0.8" y="0.4"/><PolyStepSegment x="-0.8" y="0.4"/><PolyStepSegment x="-0.8" y="-0.4"/></Polygon><LineDesc lineEnd="ROUND" lineWidth="0"/></Outline>
          <Pin number="1" type="SURFACE"><Location x="-0.8" y="0"/><StandardPrimitiveRef id="SMD0603"/></Pin>
          <Pin number="2" type="SURFACE"><Location x="0.8" y="0"/><StandardPrimitiveRef id="SMD0603"/></Pin>
        </Package>
        <Package name="0805" type="OTHER" pinOneOrientation="OTHER" height="1.25">
          <Outline><Polygon><PolyBegin x="-1" y="-0.625"/><PolyStepSegment x="1" y="-0.625"/><PolyStepSegment x="1" y="0.625"/><PolyStepSegment x="-1" y="0.625"/><PolyStepSegment x="-1" y="-0.625"/></Polygon><LineDesc lineEnd="ROUND" lineWidth="0"/></Outline>
          <Pin number="1" type="SURFACE"><Location x="-0.95" y="0"/><StandardPrimitiveRef id="SMD0805"/></Pin>
          <Pin number="2" type="SURFACE"><Location x="0.95" y="0"/><StandardPrimitiveRef id="SMD0805"/></Pin>
        </Package>
        <Package name="SOIC16" type="OTHER" pinOneOrientation="OTHER" height="1.75">
          <Outline><Polygon><PolyBegin x="-4.95" y="-1.95"/><PolyStepSegment x="4.95" y="-1.95"/><PolyStepSegment x="4.95" y="1.95"/><PolyStepSegment x="-4.95" y="1.95"/><PolyStepSegment x="-4.95" y="-1.95"/></Polygon><LineDesc lineEnd="ROUND" lineWidth="0"/></Outline>
          <Pin number="1" type="SURFACE"><Location x="-4.445" y="-2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="2" type="SURFACE"><Location x="-3.175" y="-2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="3" type="SURFACE"><Location x="-1.905" y="-2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="4" type="SURFACE"><Location x="-0.635" y="-2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="5" type="SURFACE"><Location x="0.635" y="-2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="6" type="SURFACE"><Location x="1.905" y="-2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="7" type="SURFACE"><Location x="3.175" y="-2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="8" type="SURFACE"><Location x="4.445" y="-2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="9" type="SURFACE"><Location x="4.445" y="2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="10" type="SURFACE"><Location x="3.175" y="2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="11" type="SURFACE"><Location x="1.905" y="2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="12" type="SURFACE"><Location x="0.635" y="2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="13" type="SURFACE"><Location x="-0.635" y="2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="14" type="SURFACE"><Location x="-1.905" y="2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="15" type="SURFACE"><Location x="-3.175" y="2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
          <Pin number="16" type="SURFACE"><Location x="-4.445" y="2.7"/><StandardPrimitiveRef id="SMDSOIC"/></Pin>
        </Package>
        <Package name="HDR1X6" type="OTHER" pinOneOrientation="OTHER" height="8.5">
          <Outline><Polygon><PolyBegin x="-7.62" y="-1.27"/><PolyStepSegment x="7.62" y="-1.27"/><PolyStepSegment x="7.62" y="1.27"/><PolyStepSegment x="-7.62" y="1.27"/><PolyStepSegment x="-7.62" y="-1.27"/></Polygon><LineDesc lineEnd="ROUND" lineWidth="0"/></Outline>
          <Pin number="1" type="THRU"><Location x="-6.35" y="0"/><StandardPrimitiveRef id="PIN"/></Pin>
          <Pin number="2" type="THRU"><Location x="-3.81" y="0"/><StandardPrimitiveRef id="PIN"/></Pin>
          <Pin number="3" type="THRU"><Location x="-1.27" y="0"/><StandardPrimitiveRef id="PIN"/></Pin>
          <Pin number="4" type="THRU"><Location x="1.27" y="0"/><StandardPrimitiveRef id="PIN"/></Pin>
          <Pin number="5" type="THRU"><Location x="3.81" y="0"/><StandardPrimitiveRef id="PIN"/></Pin>
          <Pin number="6" type="THRU"><Location x="6.35" y="0"/><StandardPrimitiveRef id="PIN"/></Pin>
        </Package>
        <Package name="JACK" type="OTHER" pinOneOrientation="OTHER" height="11">
          <Outline><Polygon><PolyBegin x="-4.5" y="-6"/><PolyStepSegment x="4.5" y="-6"/><PolyStepSegment x="4.5" y="6"/><PolyStepSegment x="-4.5" y="6"/><PolyStepSegment x="-4.5" y="-6"/></Polygon><LineDesc lineEnd="ROUND" lineWidth="0"/></Outline>
          <Pin number="1" type="THRU"><Location x="0" y="3"/><StandardPrimitiveRef id="BLADE"/></Pin>
          <Pin number="2" type="THRU"><Location x="0" y="-3"/><StandardPrimitiveRef id="BLADE"/></Pin>
        </Package>
        <Component refDes="U1" packageRef="SOIC16" part="IC-0001" layerRef="TOP" mountType="SMT"><Location x="35" y="18"/></Component>
        <Component refDes="R1" packageRef="0603" part="RES-0330" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="14" y="31"/></Component>
        <Component refDes="D1" packageRef="0805" part="LED-0001" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="14" y="36"/></Component>
        <Component refDes="C1" packageRef="0603" part="CAP-0104" layerRef="BOTTOM" mountType="SMT"><Xform rotation="90" mirror="true"/><Location x="16.5" y="36"/></Component>
        <Component refDes="R2" packageRef="0603" part="RES-0330" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="20" y="31"/></Component>
        <Component refDes="D2" packageRef="0805" part="LED-0001" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="20" y="36"/></Component>
        <Component refDes="C2" packageRef="0603" part="CAP-0104" layerRef="BOTTOM" mountType="SMT"><Xform rotation="90" mirror="true"/><Location x="22.5" y="36"/></Component>
        <Component refDes="R3" packageRef="0603" part="RES-0330" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="26" y="31"/></Component>
        <Component refDes="D3" packageRef="0805" part="LED-0001" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="26" y="36"/></Component>
        <Component refDes="C3" packageRef="0603" part="CAP-0104" layerRef="BOTTOM" mountType="SMT"><Xform rotation="90" mirror="true"/><Location x="28.5" y="36"/></Component>
        <Component refDes="R4" packageRef="0603" part="RES-0330" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="32" y="31"/></Component>
        <Component refDes="D4" packageRef="0805" part="LED-0001" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="32" y="36"/></Component>
        <Component refDes="C4" packageRef="0603" part="CAP-0104" layerRef="BOTTOM" mountType="SMT"><Xform rotation="90" mirror="true"/><Location x="34.5" y="36"/></Component>
        <Component refDes="R5" packageRef="0603" part="RES-0330" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="38" y="31"/></Component>
        <Component refDes="D5" packageRef="0805" part="LED-0001" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="38" y="36"/></Component>
        <Component refDes="C5" packageRef="0603" part="CAP-0104" layerRef="BOTTOM" mountType="SMT"><Xform rotation="90" mirror="true"/><Location x="40.5" y="36"/></Component>
        <Component refDes="R6" packageRef="0603" part="RES-0330" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="44" y="31"/></Component>
        <Component refDes="D6" packageRef="0805" part="LED-0001" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="44" y="36"/></Component>
        <Component refDes="C6" packageRef="0603" part="CAP-0104" layerRef="BOTTOM" mountType="SMT"><Xform rotation="90" mirror="true"/><Location x="46.5" y="36"/></Component>
        <Component refDes="R7" packageRef="0603" part="RES-0330" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="50" y="31"/></Component>
        <Component refDes="D7" packageRef="0805" part="LED-0001" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="50" y="36"/></Component>
        <Component refDes="C7" packageRef="0603" part="CAP-0104" layerRef="BOTTOM" mountType="SMT"><Xform rotation="90" mirror="true"/><Location x="52.5" y="36"/></Component>
        <Component refDes="R8" packageRef="0603" part="RES-0330" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="56" y="31"/></Component>
        <Component refDes="D8" packageRef="0805" part="LED-0001" layerRef="TOP" mountType="SMT"><Xform rotation="90" mirror="false"/><Location x="56" y="36"/></Component>
        <Component refDes="C8" packageRef="0603" part="CAP-0104" layerRef="BOTTOM" mountType="SMT"><Xform rotation="90" mirror="true"/><Location x="58.5" y="36"/></Component>
        <Component refDes="J1" packageRef="HDR1X6" part="CON-0006" layerRef="TOP" mountType="THMT"><Location x="35" y="5"/></Component>
        <Component refDes="R9" packageRef="0603" part="RES-1002" layerRef="BOTTOM" mountType="SMT"><Xform rotation="180" mirror="true"/><Location x="42" y="8.5"/></Component>
        <Component refDes="R10" packageRef="0603" part="RES-1002" layerRef="BOTTOM" mountType="SMT"><Xform rotation="0" mirror="true"/><Location x="28" y="8.5"/></Component>
        <Component refDes="J2" packageRef="JACK" part="CON-0002" layerRef="TOP" mountType="THMT"><Location x="6" y="22"/></Component>
        <Component refDes="C9" packageRef="0603" part="CAP-0104" layerRef="BOTTOM" mountType="SMT"><Xform rotation="0" mirror="true"/><Location x="35" y="18"/></Component>
        <Component refDes="C10" packageRef="0805" part="CAP-0106" layerRef="TOP" mountType="SMT"><Location x="15" y="12"/></Component>
        <Component refDes="C11" packageRef="0805" part="CAP-0106" layerRef="TOP" mountType="SMT"><Location x="15" y="17"/></Component>
        <LogicalNet name="+5V" netClass="POWER">
          <PinRef componentRef="U1" pin="1"/>
          <PinRef componentRef="D1" pin="2"/>
          <PinRef componentRef="C1" pin="1"/>
          <PinRef componentRef="D2" pin="2"/>
          <PinRef componentRef="C2" pin="1"/>
          <PinRef componentRef="D3" pin="2"/>
          <PinRef componentRef="C3" pin="1"/>
          <PinRef componentRef="D4" pin="2"/>
          <PinRef componentRef="C4" pin="1"/>
          <PinRef componentRef="D5" pin="2"/>
          <PinRef componentRef="C5" pin="1"/>
          <PinRef componentRef="D6" pin="2"/>
          <PinRef componentRef="C6" pin="1"/>
          <PinRef componentRef="D7" pin="2"/>
          <PinRef componentRef="C7" pin="1"/>
          <PinRef componentRef="D8" pin="2"/>
          <PinRef componentRef="C8" pin="1"/>
          <PinRef componentRef="J1" pin="1"/>
          <PinRef componentRef="R9" pin="2"/>
          <PinRef componentRef="J2" pin="1"/>
          <PinRef componentRef="C9" pin="1"/>
          <PinRef componentRef="C10" pin="1"/>
          <PinRef componentRef="C11" pin="1"/>
        </LogicalNet>
        <LogicalNet name="DIN" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="3"/>
          <PinRef componentRef="J1" pin="2"/>
          <PinRef componentRef="R10" pin="1"/>
        </LogicalNet>
        <LogicalNet name="CLK" netClass="CLK">
          <PinRef componentRef="U1" pin="4"/>
          <PinRef componentRef="J1" pin="3"/>
        </LogicalNet>
        <LogicalNet name="LATCH" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="5"/>
          <PinRef componentRef="J1" pin="4"/>
        </LogicalNet>
        <LogicalNet name="OE" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="6"/>
          <PinRef componentRef="J1" pin="5"/>
          <PinRef componentRef="R9" pin="1"/>
        </LogicalNet>
        <LogicalNet name="GND" netClass="GROUND">
          <PinRef componentRef="U1" pin="8"/>
          <PinRef componentRef="C1" pin="2"/>
          <PinRef componentRef="C2" pin="2"/>
          <PinRef componentRef="C3" pin="2"/>
          <PinRef componentRef="C4" pin="2"/>
          <PinRef componentRef="C5" pin="2"/>
          <PinRef componentRef="C6" pin="2"/>
          <PinRef componentRef="C7" pin="2"/>
          <PinRef componentRef="C8" pin="2"/>
          <PinRef componentRef="J1" pin="6"/>
          <PinRef componentRef="R10" pin="2"/>
          <PinRef componentRef="J2" pin="2"/>
          <PinRef componentRef="C9" pin="2"/>
          <PinRef componentRef="C10" pin="2"/>
          <PinRef componentRef="C11" pin="2"/>
        </LogicalNet>
        <LogicalNet name="OUT8" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="9"/>
          <PinRef componentRef="R8" pin="1"/>
        </LogicalNet>
        <LogicalNet name="OUT7" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="10"/>
          <PinRef componentRef="R7" pin="1"/>
        </LogicalNet>
        <LogicalNet name="OUT6" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="11"/>
          <PinRef componentRef="R6" pin="1"/>
        </LogicalNet>
        <LogicalNet name="OUT5" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="12"/>
          <PinRef componentRef="R5" pin="1"/>
        </LogicalNet>
        <LogicalNet name="OUT4" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="13"/>
          <PinRef componentRef="R4" pin="1"/>
        </LogicalNet>
        <LogicalNet name="OUT3" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="14"/>
          <PinRef componentRef="R3" pin="1"/>
        </LogicalNet>
        <LogicalNet name="OUT2" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="15"/>
          <PinRef componentRef="R2" pin="1"/>
        </LogicalNet>
        <LogicalNet name="OUT1" netClass="SIGNAL">
          <PinRef componentRef="U1" pin="16"/>
          <PinRef componentRef="R1" pin="1"/>
        </LogicalNet>
        <LogicalNet name="LED1" netClass="SIGNAL">
          <PinRef componentRef="R1" pin="2"/>
          <PinRef componentRef="D1" pin="1"/>
        </LogicalNet>
        <LogicalNet name="LED2" netClass="SIGNAL">
          <PinRef componentRef="R2" pin="2"/>
          <PinRef componentRef="D2" pin="1"/>
        </LogicalNet>
        <LogicalNet name="LED3" netClass="SIGNAL">
          <PinRef componentRef="R3" pin="2"/>
          <PinRef componentRef="D3" pin="1"/>
        </LogicalNet>
        <LogicalNet name="LED4" netClass="SIGNAL">
          <PinRef componentRef="R4" pin="2"/>
          <PinRef componentRef="D4" pin="1"/>
        </LogicalNet>
        <LogicalNet name="LED5" netClass="SIGNAL">
          <PinRef componentRef="R5" pin="2"/>
          <PinRef componentRef="D5" pin="1"/>
        </LogicalNet>
        <LogicalNet name="LED6" netClass="SIGNAL">
          <PinRef componentRef="R6" pin="2"/>
          <PinRef componentRef="D6" pin="1"/>
        </LogicalNet>
        <LogicalNet name="LED7" netClass="SIGNAL">
          <PinRef componentRef="R7" pin="2"/>
          <PinRef componentRef="D7" pin="1"/>
        </LogicalNet>
        <LogicalNet name="LED8" netClass="SIGNAL">
          <PinRef componentRef="R8" pin="2"/>
          <PinRef componentRef="D8" pin="1"/>
        </LogicalNet>
        <LayerFeature layerRef="SILK_TOP">
          <Set componentRef="R1"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="12.8" y="29.3"/><PolyStepSegment x="15.2" y="29.3"/><PolyStepSegment x="15.2" y="32.7"/><PolyStepSegment x="12.8" y="32.7"/><PolyStepSegment x="12.8" y="29.3"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="D1"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="12.575" y="34.1"/><PolyStepSegment x="15.425" y="34.1"/><PolyStepSegment x="15.425" y="37.9"/><PolyStepSegment x="12.575" y="37.9"/><PolyStepSegment x="12.575" y="34.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="R2"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="18.8" y="29.3"/><PolyStepSegment x="21.2" y="29.3"/><PolyStepSegment x="21.2" y="32.7"/><PolyStepSegment x="18.8" y="32.7"/><PolyStepSegment x="18.8" y="29.3"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="D2"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="18.575" y="34.1"/><PolyStepSegment x="21.425" y="34.1"/><PolyStepSegment x="21.425" y="37.9"/><PolyStepSegment x="18.575" y="37.9"/><PolyStepSegment x="18.575" y="34.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="R3"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="24.8" y="29.3"/><PolyStepSegment x="27.2" y="29.3"/><PolyStepSegment x="27.2" y="32.7"/><PolyStepSegment x="24.8" y="32.7"/><PolyStepSegment x="24.8" y="29.3"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="D3"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="24.575" y="34.1"/><PolyStepSegment x="27.425" y="34.1"/><PolyStepSegment x="27.425" y="37.9"/><PolyStepSegment x="24.575" y="37.9"/><PolyStepSegment x="24.575" y="34.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="R4"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="30.8" y="29.3"/><PolyStepSegment x="33.2" y="29.3"/><PolyStepSegment x="33.2" y="32.7"/><PolyStepSegment x="30.8" y="32.7"/><PolyStepSegment x="30.8" y="29.3"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="D4"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="30.575" y="34.1"/><PolyStepSegment x="33.425" y="34.1"/><PolyStepSegment x="33.425" y="37.9"/><PolyStepSegment x="30.575" y="37.9"/><PolyStepSegment x="30.575" y="34.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="R5"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="36.8" y="29.3"/><PolyStepSegment x="39.2" y="29.3"/><PolyStepSegment x="39.2" y="32.7"/><PolyStepSegment x="36.8" y="32.7"/><PolyStepSegment x="36.8" y="29.3"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="D5"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="36.575" y="34.1"/><PolyStepSegment x="39.425" y="34.1"/><PolyStepSegment x="39.425" y="37.9"/><PolyStepSegment x="36.575" y="37.9"/><PolyStepSegment x="36.575" y="34.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="R6"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="42.8" y="29.3"/><PolyStepSegment x="45.2" y="29.3"/><PolyStepSegment x="45.2" y="32.7"/><PolyStepSegment x="42.8" y="32.7"/><PolyStepSegment x="42.8" y="29.3"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="D6"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="42.575" y="34.1"/><PolyStepSegment x="45.425" y="34.1"/><PolyStepSegment x="45.425" y="37.9"/><PolyStepSegment x="42.575" y="37.9"/><PolyStepSegment x="42.575" y="34.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="R7"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="48.8" y="29.3"/><PolyStepSegment x="51.2" y="29.3"/><PolyStepSegment x="51.2" y="32.7"/><PolyStepSegment x="48.8" y="32.7"/><PolyStepSegment x="48.8" y="29.3"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="D7"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="48.575" y="34.1"/><PolyStepSegment x="51.425" y="34.1"/><PolyStepSegment x="51.425" y="37.9"/><PolyStepSegment x="48.575" y="37.9"/><PolyStepSegment x="48.575" y="34.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="R8"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="54.8" y="29.3"/><PolyStepSegment x="57.2" y="29.3"/><PolyStepSegment x="57.2" y="32.7"/><PolyStepSegment x="54.8" y="32.7"/><PolyStepSegment x="54.8" y="29.3"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="D8"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="54.575" y="34.1"/><PolyStepSegment x="57.425" y="34.1"/><PolyStepSegment x="57.425" y="37.9"/><PolyStepSegment x="54.575" y="37.9"/><PolyStepSegment x="54.575" y="34.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="J1"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="26.58" y="3.13"/><PolyStepSegment x="43.42" y="3.13"/><PolyStepSegment x="43.42" y="6.87"/><PolyStepSegment x="26.58" y="6.87"/><PolyStepSegment x="26.58" y="3.13"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="J2"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="0.7" y="15.1"/><PolyStepSegment x="11.3" y="15.1"/><PolyStepSegment x="11.3" y="28.9"/><PolyStepSegment x="0.7" y="28.9"/><PolyStepSegment x="0.7" y="15.1"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="C10"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="13.2" y="10.475"/><PolyStepSegment x="16.8" y="10.475"/><PolyStepSegment x="16.8" y="13.525"/><PolyStepSegment x="13.2" y="13.525"/><PolyStepSegment x="13.2" y="10.475"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set componentRef="C11"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="13.2" y="15.475"/><PolyStepSegment x="16.8" y="15.475"/><PolyStepSegment x="16.8" y="18.525"/><PolyStepSegment x="13.2" y="18.525"/><PolyStepSegment x="13.2" y="15.475"/><LineDesc lineEnd="ROUND" lineWidth="0.15"/></Polyline></Features></Set>
          <Set><Features><Location x="46" y="9"/><Text textString="LED DRIVER A" fontSize="1"><BoundingBox lowerLeftX="0" lowerLeftY="0" upperRightX="11" upperRightY="1.5"/><FontRef id="title"/></Text></Features></Set>
        </LayerFeature>
        <LayerFeature layerRef="MASK_TOP">
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="30.555" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="1"/></Pad></Set>
          <Set padUsage="TERMINATION"><Pad><Location x="31.825" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="2"/></Pad></Set>
          <Set net="DIN" padUsage="TERMINATION"><Pad><Location x="33.095" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="3"/></Pad></Set>
          <Set net="CLK" padUsage="TERMINATION"><Pad><Location x="34.365" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="4"/></Pad></Set>
          <Set net="LATCH" padUsage="TERMINATION"><Pad><Location x="35.635" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="5"/></Pad></Set>
          <Set net="OE" padUsage="TERMINATION"><Pad><Location x="36.905" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="6"/></Pad></Set>
          <Set padUsage="TERMINATION"><Pad><Location x="38.175" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="7"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="39.445" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="8"/></Pad></Set>
          <Set net="OUT8" padUsage="TERMINATION"><Pad><Location x="39.445" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="9"/></Pad></Set>
          <Set net="OUT7" padUsage="TERMINATION"><Pad><Location x="38.175" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="10"/></Pad></Set>
          <Set net="OUT6" padUsage="TERMINATION"><Pad><Location x="36.905" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="11"/></Pad></Set>
          <Set net="OUT5" padUsage="TERMINATION"><Pad><Location x="35.635" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="12"/></Pad></Set>
          <Set net="OUT4" padUsage="TERMINATION"><Pad><Location x="34.365" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="13"/></Pad></Set>
          <Set net="OUT3" padUsage="TERMINATION"><Pad><Location x="33.095" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="14"/></Pad></Set>
          <Set net="OUT2" padUsage="TERMINATION"><Pad><Location x="31.825" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="15"/></Pad></Set>
          <Set net="OUT1" padUsage="TERMINATION"><Pad><Location x="30.555" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="16"/></Pad></Set>
          <Set net="OUT1" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="14" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R1" pin="1"/></Pad></Set>
          <Set net="LED1" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="14" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R1" pin="2"/></Pad></Set>
          <Set net="LED1" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="14" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D1" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="14" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D1" pin="2"/></Pad></Set>
          <Set net="OUT2" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="20" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R2" pin="1"/></Pad></Set>
          <Set net="LED2" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="20" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R2" pin="2"/></Pad></Set>
          <Set net="LED2" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="20" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D2" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="20" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D2" pin="2"/></Pad></Set>
          <Set net="OUT3" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="26" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R3" pin="1"/></Pad></Set>
          <Set net="LED3" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="26" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R3" pin="2"/></Pad></Set>
          <Set net="LED3" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="26" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D3" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="26" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D3" pin="2"/></Pad></Set>
          <Set net="OUT4" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="32" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R4" pin="1"/></Pad></Set>
          <Set net="LED4" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="32" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R4" pin="2"/></Pad></Set>
          <Set net="LED4" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="32" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D4" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="32" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D4" pin="2"/></Pad></Set>
          <Set net="OUT5" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="38" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R5" pin="1"/></Pad></Set>
          <Set net="LED5" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="38" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R5" pin="2"/></Pad></Set>
          <Set net="LED5" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="38" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D5" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="38" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D5" pin="2"/></Pad></Set>
          <Set net="OUT6" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="44" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R6" pin="1"/></Pad></Set>
          <Set net="LED6" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="44" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R6" pin="2"/></Pad></Set>
          <Set net="LED6" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="44" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D6" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="44" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D6" pin="2"/></Pad></Set>
          <Set net="OUT7" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="50" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R7" pin="1"/></Pad></Set>
          <Set net="LED7" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="50" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R7" pin="2"/></Pad></Set>
          <Set net="LED7" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="50" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D7" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="50" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D7" pin="2"/></Pad></Set>
          <Set net="OUT8" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="56" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R8" pin="1"/></Pad></Set>
          <Set net="LED8" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="56" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R8" pin="2"/></Pad></Set>
          <Set net="LED8" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="56" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D8" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="56" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D8" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="28.65" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="1"/></Pad></Set>
          <Set net="DIN" padUsage="TERMINATION"><Pad><Location x="31.19" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="2"/></Pad></Set>
          <Set net="CLK" padUsage="TERMINATION"><Pad><Location x="33.73" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="3"/></Pad></Set>
          <Set net="LATCH" padUsage="TERMINATION"><Pad><Location x="36.27" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="4"/></Pad></Set>
          <Set net="OE" padUsage="TERMINATION"><Pad><Location x="38.81" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="5"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="41.35" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="6"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="6" y="25"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="6" y="19"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="14.05" y="12"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="C10" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="15.95" y="12"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="C10" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="14.05" y="17"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="C11" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="15.95" y="17"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="C11" pin="2"/></Pad></Set>
        </LayerFeature>
        <LayerFeature layerRef="TOP">
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="30.555" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="1"/></Pad></Set>
          <Set padUsage="TERMINATION"><Pad><Location x="31.825" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="2"/></Pad></Set>
          <Set net="DIN" padUsage="TERMINATION"><Pad><Location x="33.095" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="3"/></Pad></Set>
          <Set net="CLK" padUsage="TERMINATION"><Pad><Location x="34.365" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="4"/></Pad></Set>
          <Set net="LATCH" padUsage="TERMINATION"><Pad><Location x="35.635" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="5"/></Pad></Set>
          <Set net="OE" padUsage="TERMINATION"><Pad><Location x="36.905" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="6"/></Pad></Set>
          <Set padUsage="TERMINATION"><Pad><Location x="38.175" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="7"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="39.445" y="15.3"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="8"/></Pad></Set>
          <Set net="OUT8" padUsage="TERMINATION"><Pad><Location x="39.445" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="9"/></Pad></Set>
          <Set net="OUT7" padUsage="TERMINATION"><Pad><Location x="38.175" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="10"/></Pad></Set>
          <Set net="OUT6" padUsage="TERMINATION"><Pad><Location x="36.905" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="11"/></Pad></Set>
          <Set net="OUT5" padUsage="TERMINATION"><Pad><Location x="35.635" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="12"/></Pad></Set>
          <Set net="OUT4" padUsage="TERMINATION"><Pad><Location x="34.365" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="13"/></Pad></Set>
          <Set net="OUT3" padUsage="TERMINATION"><Pad><Location x="33.095" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="14"/></Pad></Set>
          <Set net="OUT2" padUsage="TERMINATION"><Pad><Location x="31.825" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="15"/></Pad></Set>
          <Set net="OUT1" padUsage="TERMINATION"><Pad><Location x="30.555" y="20.7"/><StandardPrimitiveRef id="SMDSOIC"/><PinRef componentRef="U1" pin="16"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="30.555" y="13.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="39.445" y="13.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OUT1" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="14" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R1" pin="1"/></Pad></Set>
          <Set net="LED1" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="14" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R1" pin="2"/></Pad></Set>
          <Set net="LED1" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="14" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D1" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="14" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D1" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="14" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="16.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="16.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OUT2" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="20" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R2" pin="1"/></Pad></Set>
          <Set net="LED2" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="20" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R2" pin="2"/></Pad></Set>
          <Set net="LED2" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="20" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D2" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="20" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D2" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="20" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="22.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="22.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OUT3" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="26" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R3" pin="1"/></Pad></Set>
          <Set net="LED3" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="26" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R3" pin="2"/></Pad></Set>
          <Set net="LED3" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="26" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D3" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="26" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D3" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="26" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="28.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="28.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OUT4" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="32" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R4" pin="1"/></Pad></Set>
          <Set net="LED4" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="32" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R4" pin="2"/></Pad></Set>
          <Set net="LED4" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="32" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D4" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="32" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D4" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="32" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="34.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="34.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OUT5" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="38" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R5" pin="1"/></Pad></Set>
          <Set net="LED5" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="38" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R5" pin="2"/></Pad></Set>
          <Set net="LED5" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="38" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D5" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="38" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D5" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="38" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="40.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="40.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OUT6" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="44" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R6" pin="1"/></Pad></Set>
          <Set net="LED6" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="44" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R6" pin="2"/></Pad></Set>
          <Set net="LED6" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="44" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D6" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="44" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D6" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="44" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="46.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="46.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OUT7" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="50" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R7" pin="1"/></Pad></Set>
          <Set net="LED7" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="50" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R7" pin="2"/></Pad></Set>
          <Set net="LED7" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="50" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D7" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="50" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D7" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="50" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="52.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="52.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OUT8" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="56" y="30.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R8" pin="1"/></Pad></Set>
          <Set net="LED8" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="56" y="31.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R8" pin="2"/></Pad></Set>
          <Set net="LED8" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="56" y="35.05"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D8" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="56" y="36.95"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="D8" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="56" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="58.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="58.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="28.65" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="1"/></Pad></Set>
          <Set net="DIN" padUsage="TERMINATION"><Pad><Location x="31.19" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="2"/></Pad></Set>
          <Set net="CLK" padUsage="TERMINATION"><Pad><Location x="33.73" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="3"/></Pad></Set>
          <Set net="LATCH" padUsage="TERMINATION"><Pad><Location x="36.27" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="4"/></Pad></Set>
          <Set net="OE" padUsage="TERMINATION"><Pad><Location x="38.81" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="5"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="41.35" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="6"/></Pad></Set>
          <Set net="DIN" padUsage="VIA"><Pad><Location x="33.095" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="CLK" padUsage="VIA"><Pad><Location x="34.365" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="LATCH" padUsage="VIA"><Pad><Location x="35.635" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OE" padUsage="VIA"><Pad><Location x="36.905" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="44" y="8.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="26" y="8.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="6" y="25"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="6" y="19"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="37" y="18"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="33" y="18"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="14.05" y="12"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="C10" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="15.95" y="12"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="C10" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="12.65" y="12"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="17.35" y="12"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="14.05" y="17"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="C11" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="15.95" y="17"/><StandardPrimitiveRef id="SMD0805"/><PinRef componentRef="C11" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="12.65" y="17"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="17.35" y="17"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="30.555" y="15.3"/><PolyStepSegment x="30.555" y="13.5"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="39.445" y="15.3"/><PolyStepSegment x="39.445" y="13.5"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="14" y="36.95"/><PolyStepSegment x="14" y="38.45"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="LED1"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="14" y="31.8"/><PolyStepSegment x="14" y="35.05"/><LineDesc lineEnd="ROUND" lineWidth="0.4"/></Polyline></Features></Set>
          <Set net="OUT1"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="30.555" y="20.7"/><PolyStepSegment x="30.555" y="22.3"/><PolyStepCurve x="29.555" y="23.3" centerX="29.555" centerY="22.3" clockwise="false"/><PolyStepSegment x="15" y="23.3"/><PolyStepCurve x="14" y="24.3" centerX="15" centerY="24.3" clockwise="true"/><PolyStepSegment x="14" y="30.2"/><LineDesc lineEnd="ROUND" lineWidth="0.25"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="20" y="36.95"/><PolyStepSegment x="20" y="38.45"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="LED2"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="20" y="31.8"/><PolyStepSegment x="20" y="35.05"/><LineDesc lineEnd="ROUND" lineWidth="0.4"/></Polyline></Features></Set>
          <Set net="OUT2"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="31.825" y="20.7"/><PolyStepSegment x="31.825" y="23.5"/><PolyStepCurve x="30.825" y="24.5" centerX="30.825" centerY="23.5" clockwise="false"/><PolyStepSegment x="21" y="24.5"/><PolyStepCurve x="20" y="25.5" centerX="21" centerY="25.5" clockwise="true"/><PolyStepSegment x="20" y="30.2"/><LineDesc lineEnd="ROUND" lineWidth="0.25"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="26" y="36.95"/><PolyStepSegment x="26" y="38.45"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="LED3"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="26" y="31.8"/><PolyStepSegment x="26" y="35.05"/><LineDesc lineEnd="ROUND" lineWidth="0.4"/></Polyline></Features></Set>
          <Set net="OUT3"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="33.095" y="20.7"/><PolyStepSegment x="33.095" y="24.7"/><PolyStepCurve x="32.095" y="25.7" centerX="32.095" centerY="24.7" clockwise="false"/><PolyStepSegment x="27" y="25.7"/><PolyStepCurve x="26" y="26.7" centerX="27" centerY="26.7" clockwise="true"/><PolyStepSegment x="26" y="30.2"/><LineDesc lineEnd="ROUND" lineWidth="0.25"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="32" y="36.95"/><PolyStepSegment x="32" y="38.45"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="LED4"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="32" y="31.8"/><PolyStepSegment x="32" y="35.05"/><LineDesc lineEnd="ROUND" lineWidth="0.4"/></Polyline></Features></Set>
          <Set net="OUT4"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="34.365" y="20.7"/><PolyStepSegment x="34.365" y="25.9"/><PolyStepCurve x="33.365" y="26.9" centerX="33.365" centerY="25.9" clockwise="false"/><PolyStepSegment x="33" y="26.9"/><PolyStepCurve x="32" y="27.9" centerX="33" centerY="27.9" clockwise="true"/><PolyStepSegment x="32" y="30.2"/><LineDesc lineEnd="ROUND" lineWidth="0.25"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="38" y="36.95"/><PolyStepSegment x="38" y="38.45"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="LED5"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="38" y="31.8"/><PolyStepSegment x="38" y="35.05"/><LineDesc lineEnd="ROUND" lineWidth="0.4"/></Polyline></Features></Set>
          <Set net="OUT5"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="35.635" y="20.7"/><PolyStepSegment x="35.635" y="25.9"/><PolyStepCurve x="36.635" y="26.9" centerX="36.635" centerY="25.9" clockwise="true"/><PolyStepSegment x="37" y="26.9"/><PolyStepCurve x="38" y="27.9" centerX="37" centerY="27.9" clockwise="false"/><PolyStepSegment x="38" y="30.2"/><LineDesc lineEnd="ROUND" lineWidth="0.25"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="44" y="36.95"/><PolyStepSegment x="44" y="38.45"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="LED6"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="44" y="31.8"/><PolyStepSegment x="44" y="35.05"/><LineDesc lineEnd="ROUND" lineWidth="0.4"/></Polyline></Features></Set>
          <Set net="OUT6"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="36.905" y="20.7"/><PolyStepSegment x="36.905" y="24.7"/><PolyStepCurve x="37.905" y="25.7" centerX="37.905" centerY="24.7" clockwise="true"/><PolyStepSegment x="43" y="25.7"/><PolyStepCurve x="44" y="26.7" centerX="43" centerY="26.7" clockwise="false"/><PolyStepSegment x="44" y="30.2"/><LineDesc lineEnd="ROUND" lineWidth="0.25"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="50" y="36.95"/><PolyStepSegment x="50" y="38.45"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="LED7"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="50" y="31.8"/><PolyStepSegment x="50" y="35.05"/><LineDesc lineEnd="ROUND" lineWidth="0.4"/></Polyline></Features></Set>
          <Set net="OUT7"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="38.175" y="20.7"/><PolyStepSegment x="38.175" y="23.5"/><PolyStepCurve x="39.175" y="24.5" centerX="39.175" centerY="23.5" clockwise="true"/><PolyStepSegment x="49" y="24.5"/><PolyStepCurve x="50" y="25.5" centerX="49" centerY="25.5" clockwise="false"/><PolyStepSegment x="50" y="30.2"/><LineDesc lineEnd="ROUND" lineWidth="0.25"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="56" y="36.95"/><PolyStepSegment x="56" y="38.45"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="LED8"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="56" y="31.8"/><PolyStepSegment x="56" y="35.05"/><LineDesc lineEnd="ROUND" lineWidth="0.4"/></Polyline></Features></Set>
          <Set net="OUT8"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="39.445" y="20.7"/><PolyStepSegment x="39.445" y="22.3"/><PolyStepCurve x="40.445" y="23.3" centerX="40.445" centerY="22.3" clockwise="true"/><PolyStepSegment x="55" y="23.3"/><PolyStepCurve x="56" y="24.3" centerX="55" centerY="24.3" clockwise="false"/><PolyStepSegment x="56" y="30.2"/><LineDesc lineEnd="ROUND" lineWidth="0.25"/></Polyline></Features></Set>
          <Set net="DIN"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="33.095" y="15.3"/><PolyStepSegment x="33.095" y="12.5"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="CLK"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="34.365" y="15.3"/><PolyStepSegment x="34.365" y="12.5"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="LATCH"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="35.635" y="15.3"/><PolyStepSegment x="35.635" y="12.5"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="OE"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="36.905" y="15.3"/><PolyStepSegment x="36.905" y="12.5"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="14.05" y="12"/><PolyStepSegment x="12.65" y="12"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="15.95" y="12"/><PolyStepSegment x="17.35" y="12"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="14.05" y="17"/><PolyStepSegment x="12.65" y="17"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="15.95" y="17"/><PolyStepSegment x="17.35" y="17"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
        </LayerFeature>
        <LayerFeature layerRef="GND">
          <Set net="GND"><Features><Location x="0" y="0"/><Contour>
            <Polygon><PolyBegin x="4" y="0.5"/><PolyStepSegment x="66" y="0.5"/><PolyStepCurve x="69.5" y="4" centerX="66" centerY="4" clockwise="false"/><PolyStepSegment x="69.5" y="41"/><PolyStepCurve x="66" y="44.5" centerX="66" centerY="41" clockwise="false"/><PolyStepSegment x="4" y="44.5"/><PolyStepCurve x="0.5" y="41" centerX="4" centerY="41" clockwise="false"/><PolyStepSegment x="0.5" y="4"/><PolyStepCurve x="4" y="0.5" centerX="4" centerY="4" clockwise="false"/></Polygon>
            <Cutout><PolyBegin x="64.5" y="22"/><PolyStepCurve x="57.5" y="22" centerX="61" centerY="22" clockwise="false"/><PolyStepCurve x="64.5" y="22" centerX="61" centerY="22" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="31.155" y="13.5"/><PolyStepCurve x="29.955" y="13.5" centerX="30.555" centerY="13.5" clockwise="false"/><PolyStepCurve x="31.155" y="13.5" centerX="30.555" centerY="13.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="14.6" y="38.45"/><PolyStepCurve x="13.4" y="38.45" centerX="14" centerY="38.45" clockwise="false"/><PolyStepCurve x="14.6" y="38.45" centerX="14" centerY="38.45" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="17.1" y="34"/><PolyStepCurve x="15.9" y="34" centerX="16.5" centerY="34" clockwise="false"/><PolyStepCurve x="17.1" y="34" centerX="16.5" centerY="34" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="20.6" y="38.45"/><PolyStepCurve x="19.4" y="38.45" centerX="20" centerY="38.45" clockwise="false"/><PolyStepCurve x="20.6" y="38.45" centerX="20" centerY="38.45" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="23.1" y="34"/><PolyStepCurve x="21.9" y="34" centerX="22.5" centerY="34" clockwise="false"/><PolyStepCurve x="23.1" y="34" centerX="22.5" centerY="34" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="26.6" y="38.45"/><PolyStepCurve x="25.4" y="38.45" centerX="26" centerY="38.45" clockwise="false"/><PolyStepCurve x="26.6" y="38.45" centerX="26" centerY="38.45" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="29.1" y="34"/><PolyStepCurve x="27.9" y="34" centerX="28.5" centerY="34" clockwise="false"/><PolyStepCurve x="29.1" y="34" centerX="28.5" centerY="34" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="32.6" y="38.45"/><PolyStepCurve x="31.4" y="38.45" centerX="32" centerY="38.45" clockwise="false"/><PolyStepCurve x="32.6" y="38.45" centerX="32" centerY="38.45" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="35.1" y="34"/><PolyStepCurve x="33.9" y="34" centerX="34.5" centerY="34" clockwise="false"/><PolyStepCurve x="35.1" y="34" centerX="34.5" centerY="34" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="38.6" y="38.45"/><PolyStepCurve x="37.4" y="38.45" centerX="38" centerY="38.45" clockwise="false"/><PolyStepCurve x="38.6" y="38.45" centerX="38" centerY="38.45" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="41.1" y="34"/><PolyStepCurve x="39.9" y="34" centerX="40.5" centerY="34" clockwise="false"/><PolyStepCurve x="41.1" y="34" centerX="40.5" centerY="34" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="44.6" y="38.45"/><PolyStepCurve x="43.4" y="38.45" centerX="44" centerY="38.45" clockwise="false"/><PolyStepCurve x="44.6" y="38.45" centerX="44" centerY="38.45" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="47.1" y="34"/><PolyStepCurve x="45.9" y="34" centerX="46.5" centerY="34" clockwise="false"/><PolyStepCurve x="47.1" y="34" centerX="46.5" centerY="34" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="50.6" y="38.45"/><PolyStepCurve x="49.4" y="38.45" centerX="50" centerY="38.45" clockwise="false"/><PolyStepCurve x="50.6" y="38.45" centerX="50" centerY="38.45" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="53.1" y="34"/><PolyStepCurve x="51.9" y="34" centerX="52.5" centerY="34" clockwise="false"/><PolyStepCurve x="53.1" y="34" centerX="52.5" centerY="34" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="56.6" y="38.45"/><PolyStepCurve x="55.4" y="38.45" centerX="56" centerY="38.45" clockwise="false"/><PolyStepCurve x="56.6" y="38.45" centerX="56" centerY="38.45" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="59.1" y="34"/><PolyStepCurve x="57.9" y="34" centerX="58.5" centerY="34" clockwise="false"/><PolyStepCurve x="59.1" y="34" centerX="58.5" centerY="34" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="29.8" y="5"/><PolyStepCurve x="27.5" y="5" centerX="28.65" centerY="5" clockwise="false"/><PolyStepCurve x="29.8" y="5" centerX="28.65" centerY="5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="32.34" y="5"/><PolyStepCurve x="30.04" y="5" centerX="31.19" centerY="5" clockwise="false"/><PolyStepCurve x="32.34" y="5" centerX="31.19" centerY="5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="34.88" y="5"/><PolyStepCurve x="32.58" y="5" centerX="33.73" centerY="5" clockwise="false"/><PolyStepCurve x="34.88" y="5" centerX="33.73" centerY="5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="37.42" y="5"/><PolyStepCurve x="35.12" y="5" centerX="36.27" centerY="5" clockwise="false"/><PolyStepCurve x="37.42" y="5" centerX="36.27" centerY="5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="39.96" y="5"/><PolyStepCurve x="37.66" y="5" centerX="38.81" centerY="5" clockwise="false"/><PolyStepCurve x="39.96" y="5" centerX="38.81" centerY="5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="33.695" y="12.5"/><PolyStepCurve x="32.495" y="12.5" centerX="33.095" centerY="12.5" clockwise="false"/><PolyStepCurve x="33.695" y="12.5" centerX="33.095" centerY="12.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="34.965" y="12.5"/><PolyStepCurve x="33.765" y="12.5" centerX="34.365" centerY="12.5" clockwise="false"/><PolyStepCurve x="34.965" y="12.5" centerX="34.365" centerY="12.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="36.235" y="12.5"/><PolyStepCurve x="35.035" y="12.5" centerX="35.635" centerY="12.5" clockwise="false"/><PolyStepCurve x="36.235" y="12.5" centerX="35.635" centerY="12.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="37.505" y="12.5"/><PolyStepCurve x="36.305" y="12.5" centerX="36.905" centerY="12.5" clockwise="false"/><PolyStepCurve x="37.505" y="12.5" centerX="36.905" centerY="12.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="44.6" y="8.5"/><PolyStepCurve x="43.4" y="8.5" centerX="44" centerY="8.5" clockwise="false"/><PolyStepCurve x="44.6" y="8.5" centerX="44" centerY="8.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="3.8" y="23.8"/><PolyStepSegment x="8.2" y="23.8"/><PolyStepSegment x="8.2" y="26.2"/><PolyStepSegment x="3.8" y="26.2"/><PolyStepSegment x="3.8" y="23.8"/></Cutout>
            <Cutout><PolyBegin x="37.6" y="18"/><PolyStepCurve x="36.4" y="18" centerX="37" centerY="18" clockwise="false"/><PolyStepCurve x="37.6" y="18" centerX="37" centerY="18" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="13.25" y="12"/><PolyStepCurve x="12.05" y="12" centerX="12.65" centerY="12" clockwise="false"/><PolyStepCurve x="13.25" y="12" centerX="12.65" centerY="12" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="13.25" y="17"/><PolyStepCurve x="12.05" y="17" centerX="12.65" centerY="17" clockwise="false"/><PolyStepCurve x="13.25" y="17" centerX="12.65" centerY="17" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="6.2" y="4"/><PolyStepCurve x="1.8" y="4" centerX="4" centerY="4" clockwise="false"/><PolyStepCurve x="6.2" y="4" centerX="4" centerY="4" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="68.2" y="4"/><PolyStepCurve x="63.8" y="4" centerX="66" centerY="4" clockwise="false"/><PolyStepCurve x="68.2" y="4" centerX="66" centerY="4" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="68.2" y="41"/><PolyStepCurve x="63.8" y="41" centerX="66" centerY="41" clockwise="false"/><PolyStepCurve x="68.2" y="41" centerX="66" centerY="41" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="6.2" y="41"/><PolyStepCurve x="1.8" y="41" centerX="4" centerY="41" clockwise="false"/><PolyStepCurve x="6.2" y="41" centerX="4" centerY="41" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="57.4" y="11.4"/><PolyStepSegment x="64.6" y="11.4"/><PolyStepSegment x="64.6" y="14.6"/><PolyStepSegment x="57.4" y="14.6"/><PolyStepSegment x="57.4" y="11.4"/></Cutout>
          </Contour></Features></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="30.555" y="13.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="39.445" y="13.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="14" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="16.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="16.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="20" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="22.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="22.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="26" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="28.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="28.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="32" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="34.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="34.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="38" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="40.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="40.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="44" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="46.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="46.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="50" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="52.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="52.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="56" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="58.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="58.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="28.65" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="1"/></Pad></Set>
          <Set net="DIN" padUsage="TERMINATION"><Pad><Location x="31.19" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="2"/></Pad></Set>
          <Set net="CLK" padUsage="TERMINATION"><Pad><Location x="33.73" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="3"/></Pad></Set>
          <Set net="LATCH" padUsage="TERMINATION"><Pad><Location x="36.27" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="4"/></Pad></Set>
          <Set net="OE" padUsage="TERMINATION"><Pad><Location x="38.81" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="5"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="41.35" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="6"/></Pad></Set>
          <Set net="DIN" padUsage="VIA"><Pad><Location x="33.095" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="CLK" padUsage="VIA"><Pad><Location x="34.365" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="LATCH" padUsage="VIA"><Pad><Location x="35.635" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OE" padUsage="VIA"><Pad><Location x="36.905" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="44" y="8.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="26" y="8.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="6" y="25"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="6" y="19"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="37" y="18"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="33" y="18"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="12.65" y="12"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="17.35" y="12"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="12.65" y="17"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="17.35" y="17"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
        </LayerFeature>
        <LayerFeature layerRef="POWER">
          <Set net="+5V"><Features><Location x="0" y="0"/><Contour>
            <Polygon><PolyBegin x="4" y="0.5"/><PolyStepSegment x="66" y="0.5"/><PolyStepCurve x="69.5" y="4" centerX="66" centerY="4" clockwise="false"/><PolyStepSegment x="69.5" y="41"/><PolyStepCurve x="66" y="44.5" centerX="66" centerY="41" clockwise="false"/><PolyStepSegment x="4" y="44.5"/><PolyStepCurve x="0.5" y="41" centerX="4" centerY="41" clockwise="false"/><PolyStepSegment x="0.5" y="4"/><PolyStepCurve x="4" y="0.5" centerX="4" centerY="4" clockwise="false"/></Polygon>
            <Cutout><PolyBegin x="64.5" y="22"/><PolyStepCurve x="57.5" y="22" centerX="61" centerY="22" clockwise="false"/><PolyStepCurve x="64.5" y="22" centerX="61" centerY="22" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="40.045" y="13.5"/><PolyStepCurve x="38.845" y="13.5" centerX="39.445" centerY="13.5" clockwise="false"/><PolyStepCurve x="40.045" y="13.5" centerX="39.445" centerY="13.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="17.1" y="38"/><PolyStepCurve x="15.9" y="38" centerX="16.5" centerY="38" clockwise="false"/><PolyStepCurve x="17.1" y="38" centerX="16.5" centerY="38" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="23.1" y="38"/><PolyStepCurve x="21.9" y="38" centerX="22.5" centerY="38" clockwise="false"/><PolyStepCurve x="23.1" y="38" centerX="22.5" centerY="38" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="29.1" y="38"/><PolyStepCurve x="27.9" y="38" centerX="28.5" centerY="38" clockwise="false"/><PolyStepCurve x="29.1" y="38" centerX="28.5" centerY="38" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="35.1" y="38"/><PolyStepCurve x="33.9" y="38" centerX="34.5" centerY="38" clockwise="false"/><PolyStepCurve x="35.1" y="38" centerX="34.5" centerY="38" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="41.1" y="38"/><PolyStepCurve x="39.9" y="38" centerX="40.5" centerY="38" clockwise="false"/><PolyStepCurve x="41.1" y="38" centerX="40.5" centerY="38" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="47.1" y="38"/><PolyStepCurve x="45.9" y="38" centerX="46.5" centerY="38" clockwise="false"/><PolyStepCurve x="47.1" y="38" centerX="46.5" centerY="38" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="53.1" y="38"/><PolyStepCurve x="51.9" y="38" centerX="52.5" centerY="38" clockwise="false"/><PolyStepCurve x="53.1" y="38" centerX="52.5" centerY="38" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="59.1" y="38"/><PolyStepCurve x="57.9" y="38" centerX="58.5" centerY="38" clockwise="false"/><PolyStepCurve x="59.1" y="38" centerX="58.5" centerY="38" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="32.34" y="5"/><PolyStepCurve x="30.04" y="5" centerX="31.19" centerY="5" clockwise="false"/><PolyStepCurve x="32.34" y="5" centerX="31.19" centerY="5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="34.88" y="5"/><PolyStepCurve x="32.58" y="5" centerX="33.73" centerY="5" clockwise="false"/><PolyStepCurve x="34.88" y="5" centerX="33.73" centerY="5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="37.42" y="5"/><PolyStepCurve x="35.12" y="5" centerX="36.27" centerY="5" clockwise="false"/><PolyStepCurve x="37.42" y="5" centerX="36.27" centerY="5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="39.96" y="5"/><PolyStepCurve x="37.66" y="5" centerX="38.81" centerY="5" clockwise="false"/><PolyStepCurve x="39.96" y="5" centerX="38.81" centerY="5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="42.5" y="5"/><PolyStepCurve x="40.2" y="5" centerX="41.35" centerY="5" clockwise="false"/><PolyStepCurve x="42.5" y="5" centerX="41.35" centerY="5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="33.695" y="12.5"/><PolyStepCurve x="32.495" y="12.5" centerX="33.095" centerY="12.5" clockwise="false"/><PolyStepCurve x="33.695" y="12.5" centerX="33.095" centerY="12.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="34.965" y="12.5"/><PolyStepCurve x="33.765" y="12.5" centerX="34.365" centerY="12.5" clockwise="false"/><PolyStepCurve x="34.965" y="12.5" centerX="34.365" centerY="12.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="36.235" y="12.5"/><PolyStepCurve x="35.035" y="12.5" centerX="35.635" centerY="12.5" clockwise="false"/><PolyStepCurve x="36.235" y="12.5" centerX="35.635" centerY="12.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="37.505" y="12.5"/><PolyStepCurve x="36.305" y="12.5" centerX="36.905" centerY="12.5" clockwise="false"/><PolyStepCurve x="37.505" y="12.5" centerX="36.905" centerY="12.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="26.6" y="8.5"/><PolyStepCurve x="25.4" y="8.5" centerX="26" centerY="8.5" clockwise="false"/><PolyStepCurve x="26.6" y="8.5" centerX="26" centerY="8.5" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="3.8" y="17.8"/><PolyStepSegment x="8.2" y="17.8"/><PolyStepSegment x="8.2" y="20.2"/><PolyStepSegment x="3.8" y="20.2"/><PolyStepSegment x="3.8" y="17.8"/></Cutout>
            <Cutout><PolyBegin x="33.6" y="18"/><PolyStepCurve x="32.4" y="18" centerX="33" centerY="18" clockwise="false"/><PolyStepCurve x="33.6" y="18" centerX="33" centerY="18" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="17.95" y="12"/><PolyStepCurve x="16.75" y="12" centerX="17.35" centerY="12" clockwise="false"/><PolyStepCurve x="17.95" y="12" centerX="17.35" centerY="12" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="17.95" y="17"/><PolyStepCurve x="16.75" y="17" centerX="17.35" centerY="17" clockwise="false"/><PolyStepCurve x="17.95" y="17" centerX="17.35" centerY="17" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="6.2" y="4"/><PolyStepCurve x="1.8" y="4" centerX="4" centerY="4" clockwise="false"/><PolyStepCurve x="6.2" y="4" centerX="4" centerY="4" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="68.2" y="4"/><PolyStepCurve x="63.8" y="4" centerX="66" centerY="4" clockwise="false"/><PolyStepCurve x="68.2" y="4" centerX="66" centerY="4" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="68.2" y="41"/><PolyStepCurve x="63.8" y="41" centerX="66" centerY="41" clockwise="false"/><PolyStepCurve x="68.2" y="41" centerX="66" centerY="41" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="6.2" y="41"/><PolyStepCurve x="1.8" y="41" centerX="4" centerY="41" clockwise="false"/><PolyStepCurve x="6.2" y="41" centerX="4" centerY="41" clockwise="false"/></Cutout>
            <Cutout><PolyBegin x="57.4" y="11.4"/><PolyStepSegment x="64.6" y="11.4"/><PolyStepSegment x="64.6" y="14.6"/><PolyStepSegment x="57.4" y="14.6"/><PolyStepSegment x="57.4" y="11.4"/></Cutout>
          </Contour></Features></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="30.555" y="13.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="39.445" y="13.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="14" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="16.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="16.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="20" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="22.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="22.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="26" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="28.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="28.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="32" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="34.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="34.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="38" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="40.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="40.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="44" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="46.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="46.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="50" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="52.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="52.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="56" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="58.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="58.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="28.65" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="1"/></Pad></Set>
          <Set net="DIN" padUsage="TERMINATION"><Pad><Location x="31.19" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="2"/></Pad></Set>
          <Set net="CLK" padUsage="TERMINATION"><Pad><Location x="33.73" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="3"/></Pad></Set>
          <Set net="LATCH" padUsage="TERMINATION"><Pad><Location x="36.27" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="4"/></Pad></Set>
          <Set net="OE" padUsage="TERMINATION"><Pad><Location x="38.81" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="5"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="41.35" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="6"/></Pad></Set>
          <Set net="DIN" padUsage="VIA"><Pad><Location x="33.095" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="CLK" padUsage="VIA"><Pad><Location x="34.365" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="LATCH" padUsage="VIA"><Pad><Location x="35.635" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OE" padUsage="VIA"><Pad><Location x="36.905" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="44" y="8.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="26" y="8.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="6" y="25"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="6" y="19"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="37" y="18"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="33" y="18"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="12.65" y="12"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="17.35" y="12"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="12.65" y="17"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="17.35" y="17"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
        </LayerFeature>
        <LayerFeature layerRef="BOTTOM">
          <Set net="+5V" padUsage="VIA"><Pad><Location x="30.555" y="13.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="39.445" y="13.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="14" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="16.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C1" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="16.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C1" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="16.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="16.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="20" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="22.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C2" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="22.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C2" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="22.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="22.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="26" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="28.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C3" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="28.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C3" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="28.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="28.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="32" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="34.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C4" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="34.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C4" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="34.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="34.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="38" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="40.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C5" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="40.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C5" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="40.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="40.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="44" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="46.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C6" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="46.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C6" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="46.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="46.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="50" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="52.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C7" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="52.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C7" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="52.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="52.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="56" y="38.45"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="58.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C8" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="58.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C8" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="58.5" y="34"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="58.5" y="38"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="28.65" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="1"/></Pad></Set>
          <Set net="DIN" padUsage="TERMINATION"><Pad><Location x="31.19" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="2"/></Pad></Set>
          <Set net="CLK" padUsage="TERMINATION"><Pad><Location x="33.73" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="3"/></Pad></Set>
          <Set net="LATCH" padUsage="TERMINATION"><Pad><Location x="36.27" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="4"/></Pad></Set>
          <Set net="OE" padUsage="TERMINATION"><Pad><Location x="38.81" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="5"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="41.35" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="6"/></Pad></Set>
          <Set net="DIN" padUsage="VIA"><Pad><Location x="33.095" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="CLK" padUsage="VIA"><Pad><Location x="34.365" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="LATCH" padUsage="VIA"><Pad><Location x="35.635" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OE" padUsage="VIA"><Pad><Location x="36.905" y="12.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="OE" padUsage="TERMINATION"><Pad><Xform rotation="180" mirror="false"/><Location x="41.2" y="8.5"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R9" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="180" mirror="false"/><Location x="42.8" y="8.5"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R9" pin="2"/></Pad></Set>
          <Set net="DIN" padUsage="TERMINATION"><Pad><Location x="28.8" y="8.5"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R10" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="27.2" y="8.5"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R10" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="44" y="8.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="26" y="8.5"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="6" y="25"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="6" y="19"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="35.8" y="18"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C9" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="34.2" y="18"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C9" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="37" y="18"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="33" y="18"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="12.65" y="12"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="17.35" y="12"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V" padUsage="VIA"><Pad><Location x="12.65" y="17"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="GND" padUsage="VIA"><Pad><Location x="17.35" y="17"/><StandardPrimitiveRef id="VIA"/></Pad></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="16.5" y="35.2"/><PolyStepSegment x="16.5" y="34"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="16.5" y="36.8"/><PolyStepSegment x="16.5" y="38"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="22.5" y="35.2"/><PolyStepSegment x="22.5" y="34"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="22.5" y="36.8"/><PolyStepSegment x="22.5" y="38"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="28.5" y="35.2"/><PolyStepSegment x="28.5" y="34"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="28.5" y="36.8"/><PolyStepSegment x="28.5" y="38"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="34.5" y="35.2"/><PolyStepSegment x="34.5" y="34"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="34.5" y="36.8"/><PolyStepSegment x="34.5" y="38"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="40.5" y="35.2"/><PolyStepSegment x="40.5" y="34"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="40.5" y="36.8"/><PolyStepSegment x="40.5" y="38"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="46.5" y="35.2"/><PolyStepSegment x="46.5" y="34"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="46.5" y="36.8"/><PolyStepSegment x="46.5" y="38"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="52.5" y="35.2"/><PolyStepSegment x="52.5" y="34"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="52.5" y="36.8"/><PolyStepSegment x="52.5" y="38"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="58.5" y="35.2"/><PolyStepSegment x="58.5" y="34"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="58.5" y="36.8"/><PolyStepSegment x="58.5" y="38"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="DIN"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="33.095" y="12.5"/><PolyStepSegment x="33.095" y="11.5"/><PolyStepSegment x="31.19" y="9.595"/><PolyStepSegment x="31.19" y="5"/><LineDesc lineEnd="ROUND" lineWidth="0.2"/></Polyline></Features></Set>
          <Set net="CLK"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="34.365" y="12.5"/><PolyStepSegment x="34.365" y="11.5"/><PolyStepSegment x="33.73" y="10.865"/><PolyStepSegment x="33.73" y="5"/><LineDesc lineEnd="ROUND" lineWidth="0.2"/></Polyline></Features></Set>
          <Set net="LATCH"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="35.635" y="12.5"/><PolyStepSegment x="35.635" y="11.5"/><PolyStepSegment x="36.27" y="10.865"/><PolyStepSegment x="36.27" y="5"/><LineDesc lineEnd="ROUND" lineWidth="0.2"/></Polyline></Features></Set>
          <Set net="OE"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="36.905" y="12.5"/><PolyStepSegment x="36.905" y="11.5"/><PolyStepSegment x="38.81" y="9.595"/><PolyStepSegment x="38.81" y="5"/><LineDesc lineEnd="ROUND" lineWidth="0.2"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="42.8" y="8.5"/><PolyStepSegment x="44" y="8.5"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="27.2" y="8.5"/><PolyStepSegment x="26" y="8.5"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="OE"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="38.81" y="8.5"/><PolyStepSegment x="41.2" y="8.5"/><LineDesc lineEnd="ROUND" lineWidth="0.2"/></Polyline></Features></Set>
          <Set net="DIN"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="31.19" y="8.5"/><PolyStepSegment x="28.8" y="8.5"/><LineDesc lineEnd="ROUND" lineWidth="0.2"/></Polyline></Features></Set>
          <Set net="+5V"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="35.8" y="18"/><PolyStepSegment x="37" y="18"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
          <Set net="GND"><Features><Location x="0" y="0"/><Polyline><PolyBegin x="34.2" y="18"/><PolyStepSegment x="33" y="18"/><LineDesc lineEnd="ROUND" lineWidth="0.3"/></Polyline></Features></Set>
        </LayerFeature>
        <LayerFeature layerRef="MASK_BOTTOM">
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="16.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C1" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="16.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C1" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="22.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C2" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="22.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C2" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="28.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C3" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="28.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C3" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="34.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C4" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="34.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C4" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="40.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C5" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="40.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C5" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="46.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C6" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="46.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C6" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="52.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C7" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="52.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C7" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="58.5" y="35.2"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C8" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Xform rotation="90" mirror="false"/><Location x="58.5" y="36.8"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C8" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="28.65" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="1"/></Pad></Set>
          <Set net="DIN" padUsage="TERMINATION"><Pad><Location x="31.19" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="2"/></Pad></Set>
          <Set net="CLK" padUsage="TERMINATION"><Pad><Location x="33.73" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="3"/></Pad></Set>
          <Set net="LATCH" padUsage="TERMINATION"><Pad><Location x="36.27" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="4"/></Pad></Set>
          <Set net="OE" padUsage="TERMINATION"><Pad><Location x="38.81" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="5"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="41.35" y="5"/><StandardPrimitiveRef id="PIN"/><PinRef componentRef="J1" pin="6"/></Pad></Set>
          <Set net="OE" padUsage="TERMINATION"><Pad><Xform rotation="180" mirror="false"/><Location x="41.2" y="8.5"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R9" pin="1"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Xform rotation="180" mirror="false"/><Location x="42.8" y="8.5"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R9" pin="2"/></Pad></Set>
          <Set net="DIN" padUsage="TERMINATION"><Pad><Location x="28.8" y="8.5"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R10" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="27.2" y="8.5"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="R10" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="6" y="25"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="6" y="19"/><StandardPrimitiveRef id="BLADE"/><PinRef componentRef="J2" pin="2"/></Pad></Set>
          <Set net="+5V" padUsage="TERMINATION"><Pad><Location x="35.8" y="18"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C9" pin="1"/></Pad></Set>
          <Set net="GND" padUsage="TERMINATION"><Pad><Location x="34.2" y="18"/><StandardPrimitiveRef id="SMD0603"/><PinRef componentRef="C9" pin="2"/></Pad></Set>
        </LayerFeature>
        <LayerFeature layerRef="DRILL">
          <Set net="+5V"><Hole name="H17" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="30.555" y="13.5"/></Set>
          <Set net="GND"><Hole name="H18" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="39.445" y="13.5"/></Set>
          <Set net="+5V"><Hole name="H23" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="14" y="38.45"/></Set>
          <Set net="+5V"><Hole name="H26" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="16.5" y="34"/></Set>
          <Set net="GND"><Hole name="H27" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="16.5" y="38"/></Set>
          <Set net="+5V"><Hole name="H32" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="20" y="38.45"/></Set>
          <Set net="+5V"><Hole name="H35" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="22.5" y="34"/></Set>
          <Set net="GND"><Hole name="H36" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="22.5" y="38"/></Set>
          <Set net="+5V"><Hole name="H41" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="26" y="38.45"/></Set>
          <Set net="+5V"><Hole name="H44" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="28.5" y="34"/></Set>
          <Set net="GND"><Hole name="H45" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="28.5" y="38"/></Set>
          <Set net="+5V"><Hole name="H50" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="32" y="38.45"/></Set>
          <Set net="+5V"><Hole name="H53" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="34.5" y="34"/></Set>
          <Set net="GND"><Hole name="H54" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="34.5" y="38"/></Set>
          <Set net="+5V"><Hole name="H59" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="38" y="38.45"/></Set>
          <Set net="+5V"><Hole name="H62" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="40.5" y="34"/></Set>
          <Set net="GND"><Hole name="H63" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="40.5" y="38"/></Set>
          <Set net="+5V"><Hole name="H68" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="44" y="38.45"/></Set>
          <Set net="+5V"><Hole name="H71" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="46.5" y="34"/></Set>
          <Set net="GND"><Hole name="H72" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="46.5" y="38"/></Set>
          <Set net="+5V"><Hole name="H77" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="50" y="38.45"/></Set>
          <Set net="+5V"><Hole name="H80" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="52.5" y="34"/></Set>
          <Set net="GND"><Hole name="H81" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="52.5" y="38"/></Set>
          <Set net="+5V"><Hole name="H86" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="56" y="38.45"/></Set>
          <Set net="+5V"><Hole name="H89" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="58.5" y="34"/></Set>
          <Set net="GND"><Hole name="H90" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="58.5" y="38"/></Set>
          <Set net="+5V"><Hole name="H91" platingStatus="PLATED" plusTol="0.05" minusTol="0.05" diameter="1" x="28.65" y="5"/></Set>
          <Set net="DIN"><Hole name="H92" platingStatus="PLATED" plusTol="0.05" minusTol="0.05" diameter="1" x="31.19" y="5"/></Set>
          <Set net="CLK"><Hole name="H93" platingStatus="PLATED" plusTol="0.05" minusTol="0.05" diameter="1" x="33.73" y="5"/></Set>
          <Set net="LATCH"><Hole name="H94" platingStatus="PLATED" plusTol="0.05" minusTol="0.05" diameter="1" x="36.27" y="5"/></Set>
          <Set net="OE"><Hole name="H95" platingStatus="PLATED" plusTol="0.05" minusTol="0.05" diameter="1" x="38.81" y="5"/></Set>
          <Set net="GND"><Hole name="H96" platingStatus="PLATED" plusTol="0.05" minusTol="0.05" diameter="1" x="41.35" y="5"/></Set>
          <Set net="DIN"><Hole name="H97" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="33.095" y="12.5"/></Set>
          <Set net="CLK"><Hole name="H98" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="34.365" y="12.5"/></Set>
          <Set net="LATCH"><Hole name="H99" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="35.635" y="12.5"/></Set>
          <Set net="OE"><Hole name="H100" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="36.905" y="12.5"/></Set>
          <Set net="+5V"><Hole name="H105" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="44" y="8.5"/></Set>
          <Set net="GND"><Hole name="H106" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="26" y="8.5"/></Set>
          <Set net="+5V"><SlotCavity name="H107" platingStatus="PLATED" plusTol="0.05" minusTol="0.05"><Location x="6" y="25"/><Oval width="3" height="1"/></SlotCavity></Set>
          <Set net="GND"><SlotCavity name="H108" platingStatus="PLATED" plusTol="0.05" minusTol="0.05"><Location x="6" y="19"/><Oval width="3" height="1"/></SlotCavity></Set>
          <Set net="+5V"><Hole name="H111" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="37" y="18"/></Set>
          <Set net="GND"><Hole name="H112" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="33" y="18"/></Set>
          <Set net="+5V"><Hole name="H115" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="12.65" y="12"/></Set>
          <Set net="GND"><Hole name="H116" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="17.35" y="12"/></Set>
          <Set net="+5V"><Hole name="H119" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="12.65" y="17"/></Set>
          <Set net="GND"><Hole name="H120" platingStatus="VIA" plusTol="0.05" minusTol="0.05" diameter="0.3" x="17.35" y="17"/></Set>
          <Set><Hole name="H121" platingStatus="NONPLATED" plusTol="0.05" minusTol="0.05" diameter="3.2" x="4" y="4"/></Set>
          <Set><Hole name="H122" platingStatus="NONPLATED" plusTol="0.05" minusTol="0.05" diameter="3.2" x="66" y="4"/></Set>
          <Set><Hole name="H123" platingStatus="NONPLATED" plusTol="0.05" minusTol="0.05" diameter="3.2" x="66" y="41"/></Set>
          <Set><Hole name="H124" platingStatus="NONPLATED" plusTol="0.05" minusTol="0.05" diameter="3.2" x="4" y="41"/></Set>
          <Set><SlotCavity name="H125" platingStatus="NONPLATED" plusTol="0.05" minusTol="0.05"><Location x="61" y="13"/><Oval width="6" height="2"/></SlotCavity></Set>
        </LayerFeature>
      </Step>
    </CadData>
  </Ecad>
  <Avl name="vendors">
    <AvlHeader title="Approved vendors" source="boardql" author="boardql" datetime="2026-01-01T00:00:00" version="1"/>
    <AvlItem OEMDesignNumber="IC-0001"><AvlVmpn qualified="true" chosen="true"><AvlMpn name="EX-LD8-SO16"/><AvlVendor enterpriseRef="SEMICONDUCTOR"/></AvlVmpn></AvlItem>
    <AvlItem OEMDesignNumber="RES-0330"><AvlVmpn qualified="true" chosen="true"><AvlMpn name="EX-R0603-331F"/><AvlVendor enterpriseRef="PASSIVES"/></AvlVmpn></AvlItem>
    <AvlItem OEMDesignNumber="LED-0001"><AvlVmpn qualified="true" chosen="true"><AvlMpn name="EX-0805-GRN"/><AvlVendor enterpriseRef="OPTO"/></AvlVmpn></AvlItem>
    <AvlItem OEMDesignNumber="CAP-0104"><AvlVmpn qualified="true" chosen="true"><AvlMpn name="EX-C0603-104K"/><AvlVendor enterpriseRef="PASSIVES"/></AvlVmpn></AvlItem>
    <AvlItem OEMDesignNumber="CON-0006"><AvlVmpn qualified="true" chosen="true"><AvlMpn name="EX-HDR-1X6"/><AvlVendor enterpriseRef="CONNECTORS"/></AvlVmpn></AvlItem>
    <AvlItem OEMDesignNumber="RES-1002"><AvlVmpn qualified="true" chosen="true"><AvlMpn name="EX-R0603-103F"/><AvlVendor enterpriseRef="PASSIVES"/></AvlVmpn></AvlItem>
    <AvlItem OEMDesignNumber="CON-0002"><AvlVmpn qualified="true" chosen="true"><AvlMpn name="EX-DC-2"/><AvlVendor enterpriseRef="CONNECTORS"/></AvlVmpn></AvlItem>
    <AvlItem OEMDesignNumber="CAP-0106"><AvlVmpn qualified="true" chosen="true"><AvlMpn name="EX-C0805-106M"/><AvlVendor enterpriseRef="PASSIVES"/></AvlVmpn></AvlItem>
  </Avl>
</IPC-2581>
