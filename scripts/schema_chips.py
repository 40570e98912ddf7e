#!/usr/bin/env python3
"""Writes the controllers that lutc knows into the `controller` type of each XSD.

Usage: schema_chips.py LUTC XSD...
"""
import json
import re
import subprocess
import sys
from pathlib import Path


def any_case(name: str) -> str:
    return "".join(f"[{char}{char.upper()}]" if char.isalpha() else char for char in name)


def replace_facets(text: str, facet: str, values: list[str]) -> str:
    start = text.index('<xs:simpleType name="controller">')
    old = re.compile(rf'(?:( *)<xs:{facet} value="[^"]*"/>\n)+').search(text, start)
    if not old:
        sys.exit(f"the controller type has no xs:{facet}; restore the XSD")
    lines = "".join(f'{old[1]}<xs:{facet} value="{value}"/>\n' for value in values)
    return text[: old.start()] + lines + text[old.end() :]


def main() -> None:
    listing = subprocess.check_output([sys.argv[1], "list", "controllers", "--json"])
    chips = json.loads(listing)["controllers"]
    names = [chip["name"] for chip in chips] + [name for chip in chips for name in chip["aliases"]]
    for path in map(Path, sys.argv[2:]):
        # Editors offer the enumeration; the patterns let any letter case pass.
        text = replace_facets(path.read_text(encoding="utf-8"), "enumeration", names)
        text = replace_facets(text, "pattern", [any_case(name) for name in names])
        path.write_text(text, encoding="utf-8")


main()
