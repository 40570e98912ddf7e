# A panel and a source for each controller, for the tests of `panel` and `otp`.

# source_for CHIP [FRAMES]: writes CHIP.xml, a balanced full refresh in two bands, and its profile.
source_for() {
    local size='sources="128" gates="200"' volts='vgh="16" vsh1="11" vsh2="3" vsl="-11"'
    case $1 in
    ssd*) volts='vgh="20" vsh1="15" vsh2="5" vsl="-15"' ;;
    uc8151d | uc8179 | uc8253) volts='vgh="20" vsh1="15" vsh2="3" vsl="-15"' ;;
    uc8175) size='sources="80" gates="128"' volts='vgh="16" vsh1="11" vsl="-11"' ;;
    esac
    echo "<panel format=\"1\" name=\"test-$1\" controller=\"$1\" $size/>" >"$1.panel.xml"
    cat >"$1.xml" <<XML
<waveform format="1" name="test" controller="$1" panel="$1.panel.xml">
  <voltages $volts vcom="-1.2"/>
  <otp version="0x21"/>
  <mode name="full" kind="full" rate="50">
    <param name="push" value="${2:-4}"/>
    <phase frames="push" black="VSL" white="VSH1"/>
    <phase frames="push" black="VSH1" white="VSL"/>
    <band upto="10"><param name="push" value="20"/></band>
    <band above="10"/>
  </mode>
</waveform>
XML
}

# The order of the burn commands and of VPP in a trace, on one line.
burn_steps() {
    grep -E '^(@vpp|(08|2A|30|36|A1):? *$)' "$1" | tr -d ':' | xargs
}

# never_burnt FILE: the virtual panel is absent, or no burn command has reached it.
never_burnt() {
    [ ! -s "$1" ] || [ "$(jq '.burns + .damage' "$1")" = 0 ]
}
