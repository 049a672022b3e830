"""The error of interpolating a recorded state: half-way from cruise to take-off, and with the gas 6% hotter, against
direct solves."""
import math

import peer

POINTS = """<point name="half" like="takeoff" speed="%r rpm"><scale htc="0.74" temperature="0.935" pressure="0.70"/></point>
<point name="step" like="takeoff"><scale on="gas tip platform" temperature="1.03"/></point>
<point name="hotter" like="takeoff"><scale on="gas tip platform" temperature="1.06"/></point></case>"""
BLENDS = {"half": {"cruise": 0.5, "takeoff": 0.5}, "hotter": {"takeoff": -1.0, "step": 2.0}}

folder = peer.workplace("between")
peer.replace(folder / "case.xml", "<mission .*</case>", POINTS % math.sqrt((12300**2 + 13287**2) / 2))
peer.bladelife(folder, "run", "case.xml", "-o", "out")
files = {point["name"]: folder / "out" / point["file"] for point in peer.summary(folder / "out")["points"]}
for name, weights in BLENDS.items():
    for field, size in (("temperature_K", lambda v: abs(v[0])), ("stress_Pa", lambda v: peer.von_mises(v) / 1e6)):
        rows = zip(peer.vtu_field(files[name], field), *(peer.vtu_field(files[part], field) for part in weights))
        gaps = [size([sum(w * v for w, v in zip(weights.values(), values)) - own for own, *values in zip(*row)])
                for row in rows]
        print(f"{name:7} {field:14} RMS {peer.rms(gaps):.2f}, largest {max(gaps):.2f} (K or MPa)")
