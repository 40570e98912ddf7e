<?xml version="1.0" encoding="UTF-8"?>
<!-- By the UC8179c datasheet (C0.6, page 37), which shows no dummy byte.
     None of it has run on silicon. -->
<procedures format="1" controller="uc8179">
  <procedure operation="read">
    <command address="0xA0"/>                     <!-- program mode -->
    <read address="0xA2"/>
    <reset/>
    <wait/>
  </procedure>
</procedures>
