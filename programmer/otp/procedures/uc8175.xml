<?xml version="1.0" encoding="UTF-8"?>
<!-- The flow of the UC8175c datasheet (rev 0.8, pages 26 and 27). The range selector after 0xA0
     is always sent, since its default covers only a few bytes.
     The timeout and the time for VPP to fall are our own. None of it has run on silicon. -->
<procedures format="1" controller="uc8175">
  <procedure operation="waveform">
    <reset/>
    <wait/>
    <command address="0xA0" data="00"/>           <!-- program mode, for both banks -->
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
    <command address="0xA0" data="00"/>           <!-- program mode, for both banks -->
    <read address="0xA2" skip="1"/>
    <reset/>
    <wait/>
  </procedure>
</procedures>
