<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" name="DEPG0150BSS810F7" controller="ssd1681" sources="200" gates="200" border="white">
  <!-- Limits from the panel datasheet. It names no controller: that is inferred from its commands. -->
  <!-- The border is what public drivers for such panels set. -->
  <description>1.5 inch, for freezers; up to 30 C for barcodes only</description>
  <operating min="-25" max="10"/>
  <source min="14.5" max="15.5"/>
  <gate min="19" max="21"/>
  <update-time temp="-15" typical="30"/>
  <black l-max="22"/>
  <white l-min="66" reflectance-min="30"/>
  <ghosting typical="1"/>
  <contrast min="15"/>
</panel>
