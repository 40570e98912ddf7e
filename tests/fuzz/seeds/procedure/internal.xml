<?xml version="1.0" encoding="UTF-8"?>
<!-- Made up for the tests: no vendor's sequence. It burns with the internal programming voltage. -->
<procedures format="1" controller="ssd1680">
  <procedure operation="user-id">
    <reset/>
    <wait/>
    <command address="0x22" data="80"/>
    <command address="0x20"/>
    <wait/>
    <command address="0x39" data="03"/>
    <payload address="0x37" of="options"/>
    <payload address="0x38" of="user-id" offset="0" size="10" pad-to="10"/>
    <compare address="0x2E" of="user-id" skip="0"/>
    <command address="0x36"/>
    <delay ms="1"/>
    <wait timeout-ms="5000"/>
  </procedure>
</procedures>
