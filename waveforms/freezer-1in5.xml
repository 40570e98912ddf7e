<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="freezer-1in5" controller="ssd1681" panel="DEPG0150BSS810F7">
  <description>Full refresh from -25 C. A starting point that has not run on a panel.</description>
  <voltages vgh="20" vsh1="15" vsh2="5" vsl="-15" vcom="-1.2"/>

  <!-- Frozen ink needs pulses of seconds. The compiler splits those over 255 frames. -->
  <mode name="full" kind="full" rate="50">
    <param name="push" value="1000" min="200" max="12000"/>
    <phase name="erase" ms="push" black="VSL" white="VSH1"/>
    <repeat name="shake" times="4">
      <phase ms="push/2" black="VSH1" white="VSH1"/>
      <phase ms="push/2" black="VSL" white="VSL"/>
    </repeat>
    <phase name="write" ms="push" black="VSH1" white="VSL"/>

    <band upto="-18"><param name="push" value="7200"/></band>
    <band above="-18" upto="-10"><param name="push" value="4400"/></band>
    <band above="-10" upto="0"><param name="push" value="2200"/></band>
    <band above="0"/>
  </mode>
</waveform>
