<?xml version="1.0" encoding="UTF-8"?>
<!-- No burn sequence for this chip is published. These follow the SSD1619A and IL3897
     datasheets, without their commands 0x74 and 0x7E, which this chip does not list. The 10 ms for
     VPP to settle and the timeouts are our own. None of it has run on silicon.
     lutc resets the chip (RES#, then 0x12) before and after the burns, but not between `user-id` and
     `vcom`, which the relatives also burn in one session.
     There is no `waveform` or `read` procedure: the image is larger than a RAM plane. -->
<procedures format="1" controller="ssd1681">
  <procedure operation="user-id">
    <payload address="0x37" of="options"/>
    <payload address="0x38" of="user-id"/>
    <compare address="0x2D" of="options" size="1"/>
    <compare address="0x2D" of="options" offset="1" skip="2"/>
    <compare address="0x2E" of="user-id"/>
    <command address="0x22" data="80"/>           <!-- clock on -->
    <command address="0x20"/>
    <wait/>
    <vpp state="on"/>
    <delay ms="10"/>
    <command address="0x36"/>                     <!-- burn -->
    <wait timeout-ms="30000"/>
    <vpp state="off"/>
  </procedure>

  <procedure operation="vcom">
    <payload address="0x2C" of="vcom"/>
    <compare address="0x2D" of="vcom" skip="1"/>
    <command address="0x22" data="80"/>           <!-- clock on -->
    <command address="0x20"/>
    <wait/>
    <vpp state="on"/>
    <delay ms="10"/>
    <command address="0x2A"/>                     <!-- burn -->
    <wait timeout-ms="30000"/>
    <vpp state="off"/>
  </procedure>
</procedures>
