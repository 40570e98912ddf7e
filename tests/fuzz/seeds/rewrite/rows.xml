<waveform format="1" name="b" controller="uc8151c">
 <mode name="m" kind="partial">
  <row name="black"><group><phase frames="200" level="VDH"/></group></row>
  <row name="b2w"><repeat times="3"><phase frames="1" level="VDL"/></repeat></row>
  <row name="vcom"><phase frames="7" level="VDH"/></row>
 </mode>
</waveform>
