<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" name="QYEG0097RWS800F1" controller="ssd1680" sources="88" gates="184"
       ram-x-offset="1" colors="bwr" border="white">
  <!-- Limits from the panel datasheet. It names no controller: that is inferred from its commands. -->
  <!-- The border is what public drivers for such panels set. -->
  <description>0.97 inch, three colours</description>
  <operating min="0" max="40"/>
  <source min="14.5" max="15.5"/>
  <gate min="19" max="21"/>
  <vcom min="-3" max="-0.2"/>
  <update-time temp="0" max="60"/>
  <update-time temp="25" max="20"/>
  <update-time temp="40" max="20"/>
  <black l-max="15" a-max="6"/>
  <white l-min="62" a-max="1" reflectance-min="30"/>
  <red l-min="26" l-max="32" a-min="36" a-max="45"/>
  <ghosting typical="2"/>
  <contrast min="15"/>
  <drift max="2"/>
</panel>
