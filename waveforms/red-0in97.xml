<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="red-0in97" controller="ssd1680" panel="QYEG0097RWS800F1">
  <description>Black, white and red. A starting point that has not run on a panel.</description>
  <voltages vgh="20" vsh1="15" vsh2="5" vsl="-15" vcom="-1.2"/>

  <mode name="color" kind="color" rate="50">
    <param name="push" value="30" min="10" max="120"/>
    <param name="pull" value="20" min="5" max="80"/>
    <phase name="erase" frames="push" black="VSL" white="VSH1"/>
    <repeat name="shake" times="12">
      <phase frames="push/5" black="VSH1" white="VSH1" red="VSH1"/>
      <phase frames="push/5" black="VSL" white="VSL" red="VSL"/>
    </repeat>
    <phase name="write" frames="push" black="VSH1" white="VSL"/>
    <!-- Red starts from white, and rises under a voltage too low to move black. Three times as
         long at a third of the voltage keeps the balance. -->
    <repeat name="red" times="3">
      <phase frames="pull" red="VSL"/>
      <phase frames="3*pull" red="VSH2"/>
    </repeat>

    <!-- Cold red needs more voltage, so the ratio changes: twice as long at half the voltage. -->
    <band upto="10">
      <voltages vsh2="7.5"/>
      <phase name="erase" frames="80" black="VSL" white="VSH1"/>
      <repeat name="shake" times="12">
        <phase frames="16" black="VSH1" white="VSH1" red="VSH1"/>
        <phase frames="16" black="VSL" white="VSL" red="VSL"/>
      </repeat>
      <phase name="write" frames="80" black="VSH1" white="VSL"/>
      <repeat name="red" times="4">
        <phase frames="60" red="VSL"/>
        <phase frames="120" red="VSH2"/>
      </repeat>
    </band>
    <band above="10" upto="20"><param name="push" value="50"/><param name="pull" value="35"/></band>
    <band above="20"/>
  </mode>
</waveform>
