<?xml version="1.0" encoding="UTF-8"?>
<!-- A worked example: k25 in 1/(V s), ea in kJ/mol, tau in ms. -->
<ink format="1" black="19" white="67" k25="0.84" ea="26.2" c="-0.63" s="2.11" g="0.68" tau="3.3"/>
