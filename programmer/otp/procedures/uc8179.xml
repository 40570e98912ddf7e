<?xml version="1.0" encoding="UTF-8"?>
<!-- The flow of the UC8179c datasheet (C0.6, pages 36 and 37). It shows no dummy byte, so
     lutc looks for the check code in both places.
     The timeout and the time for VPP to fall are our own. None of it has run on silicon. -->
<procedures format="1" controller="uc8179">
  <procedure operation="waveform">
    <reset/>
    <wait/>
    <command address="0xA0"/>                     <!-- program mode -->
    <payload address="0x10" of="image"/>
    <vpp state="on"/>
    <delay ms="10"/>
    <command address="0xA1"/>                     <!-- burn -->
    <wait timeout-ms="30000"/>
    <vpp state="off"/>
    <delay ms="10"/>                              <!-- let VPP fall -->
    <reset/>
    <wait/>
  </procedure>

  <procedure operation="read">
    <command address="0xA0"/>                     <!-- program mode -->
    <read address="0xA2"/>
    <reset/>
    <wait/>
  </procedure>
</procedures>
