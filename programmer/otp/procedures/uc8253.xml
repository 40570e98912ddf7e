<?xml version="1.0" encoding="UTF-8"?>
<!-- By the UC8253c datasheet (A0.61, page 38).
     None of it has run on silicon. -->
<procedures format="1" controller="uc8253">
  <procedure operation="read">
    <command address="0xA0"/>                     <!-- program mode -->
    <read address="0xA2" skip="1"/>
    <reset/>
    <wait/>
  </procedure>
</procedures>
