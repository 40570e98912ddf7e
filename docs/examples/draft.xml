<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="draft" controller="ssd1680" panel="GDEY0213B74H">
  <description>A first draft to tune. It has not run on a panel.</description>
  <voltages vgh="20" vsh1="15" vsh2="5" vsl="-15" vcom="-1.2"/>

  <mode name="full" kind="full" rate="50">
    <!-- tune searches the params that have min and max. -->
    <param name="erase" value="20" min="2" max="90"/>
    <param name="shake" value="6" min="1" max="20"/>
    <param name="write" value="30" min="2" max="90"/>
    <phase name="erase" frames="erase" black="VSL" white="VSH1"/>
    <repeat name="shake" times="2">
      <phase frames="shake" black="VSH1" white="VSH1"/>
      <phase frames="shake" black="VSL" white="VSL"/>
    </repeat>
    <phase name="write" frames="write" black="VSH1" white="VSL"/>

    <band upto="10"/>
    <band above="10" upto="30"/>
    <band above="30"/>
  </mode>
</waveform>
