<?xml version="1.0" encoding="UTF-8"?>
<!-- For illustration: fitted to a vendor's table for a large parallel panel, not to readings. -->
<ink format="1" black="19" white="67" k25="0.84" ea="26.2" c="-0.63" s="2.11" g="0.68" tau="3.3"
     coldest="0" warmest="48" volts="15"/>
