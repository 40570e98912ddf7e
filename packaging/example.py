#!/usr/bin/env python3
"""Lists the bands of a waveform, and says what a change to its text would do.

    python3 example.py label-2in13.xml 'value="18"' 'value="20"'

If liblutc is not installed under /usr, put its folder in LD_LIBRARY_PATH.
"""
import sys
from ctypes import CDLL, POINTER, Structure, byref, c_char_p, c_double, c_int, c_size_t, c_void_p
from itertools import count
from pathlib import Path

LUTC_OK, LUTC_NO, LUTC_USAGE = range(3)


class Finding(Structure):
    _fields_ = [("severity", c_int), ("file", c_char_p), ("line", c_int), ("rule", c_char_p),
                ("message", c_char_p), ("waived", c_char_p), ("remedy", c_char_p)]


class Band(Structure):
    _fields_ = [("mode", c_char_p), ("kind", c_char_p), ("above_c", c_double),
                ("upto_c", c_double), ("ms", c_double)]


lib = CDLL("liblutc.so.1")
lib.lutc_new.restype = c_void_p
lib.lutc_free.argtypes = [c_void_p]
lib.lutc_load_memory.argtypes = [c_void_p, c_char_p, c_char_p, c_size_t]
lib.lutc_diff.argtypes = [c_void_p, c_void_p, POINTER(c_char_p)]
lib.lutc_band_at.argtypes = lib.lutc_finding_at.argtypes = [c_void_p, c_size_t]
lib.lutc_band_at.restype = POINTER(Band)
lib.lutc_finding_at.restype = POINTER(Finding)


def print_findings(lutc: int) -> None:
    for index in count():
        if not (finding := lib.lutc_finding_at(lutc, index)):
            return
        print(f"line {finding[0].line}: {finding[0].message.decode()}", file=sys.stderr)


def load(name: str, data: bytes) -> int:
    lutc: int = lib.lutc_new()
    if lib.lutc_load_memory(lutc, name.encode(), data, len(data)) != LUTC_OK:
        print_findings(lutc)
        sys.exit(LUTC_USAGE)
    return lutc


def main(path: str, old: str, new: str) -> int:
    source = Path(path).read_bytes()
    before = load(path, source)
    after = load(path, source.replace(old.encode(), new.encode()))
    for index in count():
        if not (band := lib.lutc_band_at(before, index)):
            break
        print(f"{band[0].mode.decode()} up to {band[0].upto_c:g} C: {band[0].ms:g} ms")
    text = c_char_p()
    status: int = lib.lutc_diff(before, after, byref(text))
    print_findings(before)
    print((text.value or b"").decode(), end="")
    lib.lutc_free(before)
    lib.lutc_free(after)
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 4 else __doc__)
