# Runs lutc on fake adapters: `load common`, then `load fakes`. The variables that set the fakes up
# are listed in tests/fakes/socket.h, usb/fake.h and gpio/kernel.c.

# Every lutc of the test is the real program, over the real libftdi1, over the fake libusb.
# lutc loads libusb late, so the fake is preloaded: its clock must replace the C library's.
lutc() {
    [ -f "$BUILD/fakes/libusb-1.0.so.0" ] || return 98
    ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}verify_asan_link_order=0 \
        LD_PRELOAD=$BUILD/fakes/libusb-1.0.so.0 "$BUILD/lutc" "$@"
}

# The same program, linked to a fake GPIO kernel.
lutc_gpio() {
    LD_LIBRARY_PATH=$BUILD/fakes "$BUILD/fakes/lutc-gpio" "$@"
}

# plug_in CHIP [OPTIONS]: wires panel.sim to an FT232H, and to a Raspberry Pi with VPP on line 5.
plug_in() {
    export FAKE_PANEL=sim:$PWD/panel.sim,chip=$1${2:+,$2} FAKE_REPORT=$PWD/fake.json
    export FAKE_GPIO=$PWD/dev
    mkdir -p dev
    printf pinctrl-bcm2711 >dev/gpiochip0
}

# The last run left VPP off, kept the datasheets' timing, and sent nothing that the chip refused.
wire_was_clean() {
    jq -e '.vpp == "off" and .violations == []' fake.json >/dev/null || {
        cat fake.json
        return 1
    }
}
