<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" name="GDEW0102I4F" controller="uc8175" sources="80" gates="128">
  <!-- Limits from the panel datasheet. It names no controller: that is inferred from its commands. -->
  <description>1.02 inch</description>
  <operating min="0" max="50"/>
  <vcom tolerance="0.1"/>
  <interval min="180"/>
  <white reflectance-min="30"/>
  <contrast min="8"/>
  <drift max="3"/>
</panel>
