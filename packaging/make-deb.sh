#!/bin/sh
# Packs the tree that `make install` left in FOLDER/debian/lutc, and puts the package beside FOLDER.
# Usage: make-deb.sh FOLDER VERSION MAINTAINER PROBE...
# The probes stand for the libraries that are loaded on demand.
set -eu
umask 022

parent=$(dirname "$1")
cd "$1"
root=debian/lutc
architecture=$(dpkg --print-architecture)
package=lutc_$2_$architecture.deb

strip --strip-unneeded "$root/usr/bin/lutc" "$root"/usr/lib/*/liblutc.so.1
gzip -9n "$root/usr/share/man/man1/lutc.1"
cat >"$root/usr/share/doc/lutc/copyright" <<EOF
lutc is free software under the GNU General Public License, version 3 or later:
see /usr/share/common-licenses/GPL-3. What lutc generates belongs to its user.
EOF

mkdir "$root/DEBIAN"
echo 'liblutc 1 lutc' >"$root/DEBIAN/shlibs"
echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"
printf 'Source: lutc\n\nPackage: lutc\nArchitecture: any\n' >debian/control
libraries=$(shift 3 && dpkg-shlibdeps --warnings=0 -O "$root/usr/bin/lutc" \
    "$root"/usr/lib/*/liblutc.so.1 "$@")
cat >"$root/DEBIAN/control" <<EOF
Package: lutc
Version: $2
Architecture: $architecture
Maintainer: $3
Installed-Size: $(du -sk "$root" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, gnuplot-nox | gnuplot, fonts-dejavu-core
Section: electronics
Priority: optional
Description: waveform toolkit and OTP programmer for e-paper panels
 Compiles waveforms from XML to the lookup tables of SSD1680 and UC8151 class
 controllers; checks, plots, compares, stores and tunes them; and programs
 panels and their OTP through FTDI adapters or GPIO.
EOF

chmod -R u=rwX,go=rX "$root"
dpkg-deb --root-owner-group --build "$root" "../$package" >/dev/null
echo "Built $parent/$package. Install it with: sudo apt-get install ./$parent/$package"
