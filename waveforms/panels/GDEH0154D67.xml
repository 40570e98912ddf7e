<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" name="GDEH0154D67" controller="ssd1681" sources="200" gates="200" border="white">
  <!-- Limits from the panel datasheet. It names no controller: that is inferred from its commands. -->
  <!-- The border is what public drivers for such panels set. -->
  <description>1.54 inch; VCOM is set at the factory</description>
  <operating min="0" max="50"/>
  <white reflectance-min="30"/>
  <contrast typical="10"/>
</panel>
