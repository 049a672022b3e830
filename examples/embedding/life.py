"""A case's life, and the damage of a history with no mesh, through ctypes:  python3 life.py CASE.xml

If the library is not installed for the whole system, name its folder in LD_LIBRARY_PATH."""
import json
import sys
from ctypes import CDLL, Structure, byref, c_char_p, c_double, c_size_t, c_void_p, create_string_buffer
from typing import Any

library = CDLL("libbladelife.so.0")
library.bl_blade_summary.restype = c_char_p


class Hold(Structure):
    _fields_ = [("seconds", c_double), ("temperature", c_double), ("stress", c_double * 6)]


class Damage(Structure):
    _fields_ = [("creep", c_double), ("fatigue", c_double), ("extrapolated", c_double)]


def call(name: str, *arguments: object) -> None:
    error = create_string_buffer(2048)
    if getattr(library, name)(*arguments, error):
        raise RuntimeError(error.value.decode(errors="replace"))


def run(case: str, **parameters: object) -> dict[str, Any]:
    """The summary of a run that writes no files."""
    blade = c_void_p()
    call("bl_blade_load", case.encode(), byref(blade))
    try:
        for name, value in parameters.items():
            call("bl_blade_set", blade, name.encode(), str(value).encode())
        call("bl_blade_run", blade, None, None, None)
        return json.loads(library.bl_blade_summary(blade))
    finally:
        library.bl_blade_free(blade)


def damage_of(card: str, holds: list[Hold]) -> Damage:
    alloy, damage = c_void_p(), Damage()
    call("bl_alloy_load", card.encode(), byref(alloy))
    try:
        call("bl_alloy_damage", alloy, (Hold * len(holds))(*holds), c_size_t(len(holds)), None, None, byref(damage))
        return damage
    finally:
        library.bl_alloy_free(alloy)


if __name__ == "__main__":
    summary = run(sys.argv[1])
    missions = summary.get("life", {}).get("missions")
    print("No finite life" if missions is None else f"{missions:.0f} missions", *summary["warnings"], sep="\n")
    found = damage_of("cmsx-4", [Hold(0, 293), Hold(3600, 1223, (0, 0, 200e6))])
    print(f"An hour at 200 MPa and 950 C: creep {found.creep:.2g}, fatigue {found.fatigue:.2g}")
