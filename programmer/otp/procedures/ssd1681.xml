<?xml version="1.0" encoding="UTF-8"?>
<!-- No burn sequence for this chip is published. These follow the SSD1619A and IL3897
     datasheets, without their commands 0x74 and 0x7E, which this chip does not list. The 10 ms for
     VPP to settle and the timeouts are our own. None of it has run on silicon.
     There is no `waveform` or `read` procedure: the image is larger than a RAM plane. -->
<procedures format="1" controller="ssd1681">
  <procedure operation="user-id">
    <reset/>
    <wait/>
    <command address="0x12"/>                     <!-- soft reset -->
    <wait/>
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
    <reset/>
    <wait/>
    <command address="0x12"/>                     <!-- soft reset -->
    <wait/>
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
</procedures>
