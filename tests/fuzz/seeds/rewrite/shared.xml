<waveform format="1" name="a" controller="ssd1680"><?note <x>?>
 <description><![CDATA[<phase/>]]></description>
 <param name='p' value = '9'/>
 <!-- <band/> -->
 <phase frames="p" black="VSH1" white="VSL" vcom="VSL"/> <!-- behind -->
 <mode name="m" kind="full"><band upto="9" rate="25"><!-- in --></band><band above="9"/></mode>
 <mode name="n" kind="color"><group repeat="2"><phase ms="62.5" red="VSH2"/></group></mode>
</waveform>
