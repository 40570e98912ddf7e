<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" name="GDEY0213B74H" controller="ssd1680" sources="144" gates="296"
       first-source="8" border="white">
  <!-- Limits from the panel datasheet. It names no controller: that is inferred from its commands. -->
  <!-- The source window and the border are inferred from drivers for the GDEY0213B74. -->
  <description>2.13 inch</description>
  <operating min="0" max="50"/>
  <update-time temp="25" typical="3"/>
  <white reflectance-min="30"/>
  <contrast min="8"/>
</panel>
