<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="badge-2in9" controller="uc8151c" panel="GDEW029T5">
  <description>Full and partial refresh. A starting point that has not run on a panel.</description>
  <voltages vgh="16" vdh="11" vdl="-11" vdhr="3" vcom="-1"/>

  <mode name="full" kind="full" rate="100">
    <param name="push" value="48" min="16" max="160"/>
    <phase name="erase" frames="push" black="VDL" white="VDH"/>
    <repeat name="shake" times="3">
      <phase frames="push/3" black="VDH" white="VDH"/>
      <phase frames="push/3" black="VDL" white="VDL"/>
    </repeat>
    <phase name="write" frames="push" black="VDH" white="VDL"/>

    <band upto="15" rate="50"/>
    <band above="15"/>
  </mode>

  <!-- UltraChip tables have their own timing, so each row can be written by itself. -->
  <mode name="partial" kind="partial" rate="100">
    <param name="push" value="36" min="12" max="120"/>
    <row name="b2w"><phase frames="push" level="VDL"/><phase frames="4" level="GND"/></row>
    <row name="w2b"><phase frames="push" level="VDH"/><phase frames="4" level="GND"/></row>
    <!-- Unchanged pixels get a short, balanced pulse to prevent fading. -->
    <row name="b2b">
      <phase frames="push" level="GND"/>
      <phase frames="2" level="VDL"/>
      <phase frames="2" level="VDH"/>
    </row>
    <row name="w2w">
      <phase frames="push" level="GND"/>
      <phase frames="2" level="VDH"/>
      <phase frames="2" level="VDL"/>
    </row>
    <row name="vcom"><phase frames="push+4" level="GND"/></row>
  </mode>
</waveform>
