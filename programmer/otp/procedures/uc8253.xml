<?xml version="1.0" encoding="UTF-8"?>
<!-- The flow of the UC8253c datasheet (A0.61, pages 37 to 39), with VPP at 8.25 V. The range to
     burn (0xA3) keeps its reset value, which is the whole OTP.
     The timeout and the time for VPP to fall are our own. None of it has run on silicon. -->
<procedures format="1" controller="uc8253">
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
    <read address="0xA2" skip="1"/>
    <reset/>
    <wait/>
  </procedure>
</procedures>
