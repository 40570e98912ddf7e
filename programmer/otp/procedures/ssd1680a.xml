<?xml version="1.0" encoding="UTF-8"?>
<!-- The datasheet does not say where 0x31 loads the OTP: plane 0x24 is inferred.
     None of it has run on silicon. -->
<procedures format="1" controller="ssd1680a">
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
