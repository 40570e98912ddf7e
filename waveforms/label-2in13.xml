<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="label-2in13" controller="ssd1680" panel="GDEY0213B74H">
  <description>Full and partial refresh. A starting point that has not run on a panel.</description>
  <voltages vgh="20" vsh1="15" vsh2="5" vsl="-15" vcom="-1.2"/>

  <!-- Every pixel is pushed away from its colour, shaken, and pushed back equally. -->
  <mode name="full" kind="full" rate="50">
    <param name="push" value="18" min="6" max="60"/>
    <param name="shake" value="6" min="2" max="20"/>
    <phase name="erase" frames="push" black="VSL" white="VSH1"/>
    <phase name="rest" frames="2"/>
    <repeat name="shake" times="4">
      <phase frames="shake" black="VSH1" white="VSH1"/>
      <phase frames="shake" black="VSL" white="VSL"/>
    </repeat>
    <phase name="write" frames="push" black="VSH1" white="VSL"/>
    <phase name="settle" frames="2"/>

    <band upto="10"><param name="push" value="40"/><param name="shake" value="12"/></band>
    <band above="10" upto="20"><param name="push" value="26"/><param name="shake" value="8"/></band>
    <band above="20" upto="35"/>
    <band above="35"><param name="push" value="14"/><param name="shake" value="4"/></band>
  </mode>

  <!-- Only changing pixels move. Black to white and white to black cancel each other. -->
  <mode name="partial" kind="partial" rate="50">
    <param name="push" value="18" min="6" max="60"/>
    <phase name="write" frames="push" b2w="VSL" w2b="VSH1"/>
    <phase name="settle" frames="1"/>

    <band upto="15"><param name="push" value="32"/></band>
    <band above="15"/>
  </mode>
</waveform>
