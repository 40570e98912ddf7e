# Sources for any chip, for the tests of the export formats.

# The kinds of mode that a chip has.
kinds_of() {
    case $1 in
    ssd1608 | uc8175) echo full partial ;;
    *) echo full partial color gray4 ;;
    esac
}

# write_source CHIP KIND [ELEMENTS]: writes w.xml, with one mode, m, whose rows all differ.
write_source() {
    local voltages='vgh="20" vsh1="15" vsh2="5" vsl="-15" vcom="-1.2"' scope='rate="50"'
    local rows levels level i
    case $1 in
    ssd1608) voltages='vgh="22" vgl="-20" vsh1="15" vsl="-15" vcom="0xA8"' ;;
    uc8175) voltages='vgh="15" vsh1="11" vsl="-11" vcom="-1.2"' ;;
    uc8151c | uc8176 | il91874) voltages='vgh="16" vsh1="11" vsh2="4" vsl="-11" vcom="-1.2"' ;;
    esac
    case $1 in ssd1608 | ssd1675? | ssd1619a) scope+=' gates="250"' ;; esac
    case $1-$2 in
    uc8175-*) rows=(b2w w2b) ;;
    *-color) rows=(black white red) ;;
    *-gray4) rows=(lut0 lut1 lut2 lut3) ;;
    *) rows=(b2b b2w w2b w2w) ;;
    esac
    [ "$1-$2" != uc8175-full ] || rows=(black white)
    {
        echo "<waveform format=\"1\" name=\"w\" controller=\"$1\"><voltages $voltages/>"
        echo "<mode name=\"m\" kind=\"$2\" $scope>"
        for i in "${!rows[@]}"; do
            case ${rows[i]} in
            *2b | black) levels=(VSL VSH1) ;;
            *) levels=(VSH1 VSL) ;;
            esac
            for level in "${levels[@]}"; do
                echo "<phase frames=\"$((i + 2))\" ${rows[i]}=\"$level\"/>"
            done
            [ "${rows[i]}" != red ] || echo '<phase frames="1" red="VSH2"/>'
        done
        echo "${3-}</mode></waveform>"
    } >w.xml
}
