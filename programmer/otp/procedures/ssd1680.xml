<?xml version="1.0" encoding="UTF-8"?>
<!-- No burn sequence for this chip is published. These follow the SSD1619A and IL3897
     datasheets, without their commands 0x74 and 0x7E, which this chip does not list. The 10 ms for
     VPP to settle and the timeouts are our own. None of it has run on silicon.
     lutc resets the chip (RES#, then 0x12) before and after the burns, but not between `user-id` and
     `vcom`, which the relatives also burn in one session. -->
<procedures format="1" controller="ssd1680">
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

  <procedure operation="waveform">
    <command address="0x22" data="80"/>           <!-- clock on -->
    <command address="0x20"/>
    <wait/>
    <command address="0x11" data="03"/>           <!-- the whole RAM, row by row -->
    <command address="0x44" data="00 15"/>
    <command address="0x45" data="00 00 27 01"/>
    <command address="0x4E" data="00"/>
    <command address="0x4F" data="00 00"/>
    <!-- Which plane is burnt is inferred, so the other must hold nothing. -->
    <payload address="0x26" of="blank" size="6512"/>
    <command address="0x4E" data="00"/>
    <command address="0x4F" data="00 00"/>
    <payload address="0x24" of="image" pad-to="6512"/>
    <command address="0x41" data="00"/>
    <command address="0x4E" data="00"/>
    <command address="0x4F" data="00 00"/>
    <compare address="0x27" of="image" skip="1"/>
    <command address="0x4E" data="00"/>
    <command address="0x4F" data="00 00"/>
    <vpp state="on"/>
    <delay ms="10"/>
    <command address="0x30"/>                     <!-- burn -->
    <wait timeout-ms="30000"/>
    <vpp state="off"/>
  </procedure>

  <procedure operation="read">
    <command address="0x22" data="80"/>           <!-- clock on -->
    <command address="0x20"/>
    <wait/>
    <command address="0x11" data="03"/>           <!-- the whole RAM, row by row -->
    <command address="0x44" data="00 15"/>
    <command address="0x45" data="00 00 27 01"/>
    <command address="0x4E" data="00"/>
    <command address="0x4F" data="00 00"/>
    <payload address="0x24" of="marker"/>
    <command address="0x4E" data="00"/>
    <command address="0x4F" data="00 00"/>
    <command address="0x31"/>                     <!-- load OTP into RAM -->
    <wait/>
    <command address="0x41" data="00"/>
    <command address="0x4E" data="00"/>
    <command address="0x4F" data="00 00"/>
    <read address="0x27" skip="1"/>
  </procedure>
</procedures>
