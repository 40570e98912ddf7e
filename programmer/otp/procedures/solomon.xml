<?xml version="1.0" encoding="UTF-8"?>
<!-- Only the SSD1619A and IL3897 datasheets give burn sequences (sections 9.2 and 9.3). They have VPP
     on from power-up; here it is on only around each burn. The 10 ms for VPP to settle and the
     timeouts are our own. No datasheet says where 0x31 loads the OTP: plane 0x24 is inferred.
     None of it has run on silicon. -->
<procedures format="1" controller="{chip}">
  <procedure operation="user-id">
    {set-up}
    <command address="0x22" data="80"/>           <!-- clock on -->
    <command address="0x20"/>
    <wait/>
    <payload address="0x37" of="options"/>
    <payload address="0x38" of="user-id"/>
    <compare address="0x2D" of="options" size="1"/>
    <compare address="0x2D" of="options" offset="1" skip="2"/>
    <compare address="0x2E" of="user-id"/>
    <vpp state="on"/>
    <delay ms="10"/>
    <command address="0x36"/>                     <!-- burn -->
    <wait timeout-ms="30000"/>
    <vpp state="off"/>
    <command address="0x22" data="01"/>           <!-- clock off -->
    <command address="0x20"/>
    <wait/>
  </procedure>

  <procedure operation="vcom">
    {set-up}
    <command address="0x22" data="80"/>           <!-- clock on -->
    <command address="0x20"/>
    <wait/>
    <payload address="0x2C" of="vcom"/>
    <compare address="0x2D" of="vcom" skip="1"/>
    <vpp state="on"/>
    <delay ms="10"/>
    <command address="0x2A"/>                     <!-- burn -->
    <wait timeout-ms="30000"/>
    <vpp state="off"/>
    <command address="0x22" data="01"/>           <!-- clock off -->
    <command address="0x20"/>
    <wait/>
  </procedure>

  <procedure operation="waveform">
    {set-up}
    <command address="0x22" data="80"/>           <!-- clock on -->
    <command address="0x20"/>
    <wait/>
    {window}
    {rewind}
    <payload address="0x24" of="image" pad-to="{plane-bytes}"/>
    <command address="0x41" data="00"/>
    {rewind}
    <compare address="0x27" of="image" skip="1"/>
    {rewind}
    <vpp state="on"/>
    <delay ms="10"/>
    <command address="0x30"/>                     <!-- burn -->
    <wait timeout-ms="30000"/>
    <vpp state="off"/>
    <command address="0x22" data="01"/>           <!-- clock off -->
    <command address="0x20"/>
    <wait/>
  </procedure>

  <procedure operation="read">
    {set-up}
    <command address="0x22" data="80"/>           <!-- clock on -->
    <command address="0x20"/>
    <wait/>
    {window}
    {rewind}
    <payload address="0x24" of="marker"/>
    {rewind}
    <command address="0x31"/>                     <!-- load OTP into RAM -->
    <wait/>
    <command address="0x41" data="00"/>
    {rewind}
    <read address="0x27" skip="1"/>
  </procedure>
</procedures>
