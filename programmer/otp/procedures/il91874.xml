<?xml version="1.0" encoding="UTF-8"?>
<!-- By the IL91874 datasheet (rev 0.3, page 61).
     None of it has run on silicon. -->
<procedures format="1" controller="il91874">
  <procedure operation="read">
    <command address="0xA0" data="A5"/>           <!-- program mode -->
    <read address="0xA2" skip="1"/>
    <reset/>
    <wait/>
  </procedure>
</procedures>
