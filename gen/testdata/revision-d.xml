<IPC-2581 revision="D" xmlns="http://webstds.ipc.org/2581">
  <Content>
    <DictionaryStandard units="MILLIMETER"><EntryStandard id="lucky"><Shamrock leaves="4"/></EntryStandard></DictionaryStandard>
  </Content>
  <Ecad name="d">
    <CadHeader units="MILLIMETER"/>
    <CadData>
      <Step name="board">
        <Component refDes="U1" mountType="VELCRO" bakeHours="24"><Location x="1" y="2"/><GlueDot volume="0.25" line="A"/></Component>
      </Step>
    </CadData>
  </Ecad>
</IPC-2581>
