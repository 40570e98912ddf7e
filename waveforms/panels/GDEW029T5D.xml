<?xml version="1.0" encoding="UTF-8"?>
<panel format="1" name="GDEW029T5D" controller="uc8151d" sources="128" gates="296">
  <description>2.9 inch; known from public drivers only, so it has no limits</description>
</panel>
