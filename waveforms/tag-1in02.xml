<?xml version="1.0" encoding="UTF-8"?>
<waveform format="1" name="tag-1in02" controller="uc8175" panel="GDEW0102I4F">
  <description>Full refresh that fits the OTP. A starting point that has not run on a panel.</description>
  <voltages vgh="16" vdh="11" vdl="-11" vcom="-1"/>
  <otp version="0x0001"/>

  <!-- This chip has two tables: one toward white and one toward black. -->
  <mode name="full" kind="full" rate="50">
    <param name="push" value="28" min="10" max="120"/>
    <phase name="erase" frames="push" black="VDL" white="VDH"/>
    <repeat name="shake" times="3">
      <phase frames="push/2" black="VDH" white="VDH"/>
      <phase frames="push/2" black="VDL" white="VDL"/>
    </repeat>
    <phase name="write" frames="push" black="VDH" white="VDL"/>

    <band upto="10"><param name="push" value="60"/></band>
    <band above="10" upto="20"><param name="push" value="40"/></band>
    <band above="20"/>
  </mode>
</waveform>
