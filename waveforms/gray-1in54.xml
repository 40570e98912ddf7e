<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="gray-1in54" controller="ssd1681" panel="GDEH0154D67">
  <description>Four greys, from lut0 (black) to lut3 (white). A starting point that has not run on a panel.</description>
  <voltages vgh="20" vsh1="15" vsh2="5" vsl="-15" vcom="-1.2"/>

  <!-- All pixels go to white, then toward black for as long as their grey needs. The first three
       phases apply the opposite drive first, so that each row sums to zero. -->
  <mode name="gray" kind="gray4" rate="100">
    <param name="light" value="4" min="1" max="20"/>
    <param name="dark" value="5" min="1" max="20"/>
    <param name="black" value="24" min="10" max="80"/>
    <param name="clear" value="36" min="10" max="120"/>
    <phase name="prepay" frames="black" lut0="VSL"/>
    <phase name="prepay" frames="dark" lut0="VSL" lut1="VSL"/>
    <phase name="prepay" frames="light" lut0="VSL" lut1="VSL" lut2="VSL"/>
    <repeat name="clear" times="2">
      <phase frames="clear" lut0="VSH1" lut1="VSH1" lut2="VSH1" lut3="VSH1"/>
      <phase frames="clear" lut0="VSL" lut1="VSL" lut2="VSL" lut3="VSL"/>
    </repeat>
    <phase name="light" frames="light" lut0="VSH1" lut1="VSH1" lut2="VSH1"/>
    <phase name="dark" frames="dark" lut0="VSH1" lut1="VSH1"/>
    <phase name="black" frames="black" lut0="VSH1"/>

    <!-- A lower rate stretches every phase alike. -->
    <band upto="12" rate="50"/>
    <band above="12" upto="20" rate="75"/>
    <band above="20"/>
  </mode>
</waveform>
