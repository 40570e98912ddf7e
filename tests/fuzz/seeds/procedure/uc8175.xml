<procedures format="1" controller="uc8175">
<procedure operation="waveform"><payload address="0x10" of="image" offset="0" size="2048"/>
<payload address="0x13" of="blank" size="9" pad-to="20"/>
<vpp state="on"/><command address="0xA1"/><wait/><vpp state="off"/></procedure>
<procedure operation="read"><payload address="0x10" of="marker"/>
<read address="0xA2" skip="1" size="48"/><read address="0xA2" offset="48"/></procedure>
</procedures>
