"""Contact beside the closed forms of Hertz and of Cattaneo and Mindlin, and beside CalculiX on a dovetail."""
import math
import shutil
from dataclasses import dataclass
from pathlib import Path

import peer
from figures import Figure, at_most, near

HERE = Path(__file__).resolve().parent

# In mm, N and MPa. The first two are those of cylinder.geo.
SLICE, SIZE = 0.1, 0.0125
YOUNG, POISSON = 200e3, 0.3
FRICTION = 0.3

CARD = f"""<material version="1" name="steel">
  <elastic symmetry="isotropic">
    temperature [K], E [MPa], nu
    293, {YOUNG}, {POISSON}
  </elastic>
</material>"""


def workplace(name: str, *files: str) -> Path:
    folder = Path(peer.ROOT) / "out/verify/contact" / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for file in files:
        shutil.copy(HERE / file, folder)
    return folder


def positions(path: Path) -> list[list[float]]:
    return [[1e3 * value for value in point] for point in peer.vtu_field(path, "Points")]


@dataclass(frozen=True)
class Reading:
    """At a corner or midside node of the cylinder's surface."""
    y: float
    pressure: float
    shear: float
    normal_stress: float


@dataclass(frozen=True)
class Hertz:
    """Two like bodies in plane strain, pressed by a force on the slice."""
    radius: float
    force: float

    @property
    def half_width(self) -> float:
        modulus = YOUNG / (2 * (1 - POISSON**2))
        return math.sqrt(4 * self.force / SLICE * self.radius / (math.pi * modulus))

    @property
    def peak(self) -> float:
        return 2 * self.force / SLICE / (math.pi * self.half_width)

    def pressure(self, y: float, half_width: float | None = None) -> float:
        """With a smaller half width, the like ellipse that Cattaneo takes away from the sliding traction."""
        width = self.half_width if half_width is None else half_width
        return self.peak / self.half_width * math.sqrt(max(width**2 - y**2, 0.0))


def press(name: str, radius: float, friction: float, overlap: float, top: str,
          force: str) -> tuple[Hertz, list[Reading]]:
    folder = workplace(name, "cylinder.geo")
    (folder / "steel.xml").write_text(CARD)
    (folder / "case.xml").write_text(f"""<case version="1" name="{name}">
  <parameter name="radius" value="{radius}"/>
  <parameter name="overlap" value="{overlap}"/>
  <mesh file="cylinder.geo" unit="mm"/>
  <material card="steel.xml"/>
  <contact name="line" on="crown" to="flat" friction="{friction}"/>
  <support on="sides" fix="x"/>
  <support on="base" fix="y z"/>
  <support on="top" {top}/>
  <point name="loaded"><force on="top" value="{force} N"/></point>
</case>""")
    peer.bladelife(folder, "run", "case.xml", "-o", "out")
    point = peer.summary(folder / "out")["points"][0]
    path = folder / "out" / point["file"]
    fields = [peer.vtu_field(path, field) for field in ("contact_pressure_Pa", "contact_shear_Pa", "stress_Pa")]
    readings = []
    for (x, y, z), pressure, shear, stress in zip(positions(path), *fields, strict=True):
        on_crown = abs(math.hypot(y, z - radius + overlap) - radius) < 1e-6
        if x == 0 and abs(y) < 0.75 and on_crown:
            readings.append(Reading(y, pressure[0] / 1e6, shear[0] / 1e6, -stress[2] / 1e6))
    return Hertz(radius, point["contacts"]["line"]["normal_force_N"]), readings


def hertz() -> list[Figure]:
    exact = Hertz(50.0, 40.0)
    _, readings = press("hertz", exact.radius, 0.0, 0.0, 'fix="y" planar="z"', f"0 0 {-exact.force}")
    inner = [at for at in readings if abs(at.y) < 0.9 * exact.half_width]
    pressure = max(abs(at.pressure - exact.pressure(at.y)) for at in inner)
    # The field of pressure is linear between corners, so an oscillation could show only in the metal's own stress.
    stress = max(abs(at.normal_stress - exact.pressure(at.y)) for at in inner)
    return [
        near("Hertz, peak pressure [MPa]", max(at.pressure for at in readings), exact.peak, 0.01 * exact.peak),
        near("Hertz, half width [mm]", max(abs(at.y) for at in readings if at.pressure > 0), exact.half_width, SIZE),
        at_most("Hertz, pressure within 0.9 of the half width [% of its peak]", 100 * pressure / exact.peak, 2.0),
        at_most("Hertz, stress at corner and midside nodes there [% of it]", 100 * stress / exact.peak, 2.0),
    ]


def partial_slip() -> list[Figure]:
    """An overlap presses the bodies together at rest, and the point then adds the shear alone. The closed form leaves
    out the slope of the surfaces, which turns pressure into shear, so the radius is a thousand half widths."""
    force = 0.8
    exact, readings = press("partial-slip", 500.0, FRICTION, 0.0012, 'fix="z"', f"0 {force} 0")
    stuck = exact.half_width * math.sqrt(1 - force / (FRICTION * exact.force))

    def shear(y: float) -> float:
        return FRICTION * (exact.pressure(y) - exact.pressure(y, stuck))

    touching = [at for at in readings if abs(at.y) < exact.half_width]
    middle = min(touching, key=lambda at: abs(at.y))
    stick = max(abs(at.y) for at in touching if at.shear < 0.999 * FRICTION * at.pressure)
    error = peer.rms([at.shear - shear(at.y) for at in touching]) / shear(stuck)
    return [
        near("partial slip, half width of the stick zone [mm]", stick, stuck, SIZE),
        near("partial slip, shear in the middle [MPa]", middle.shear, shear(0.0), 0.02 * shear(0.0)),
        at_most("partial slip, RMS error of the shear [% of its peak]", 100 * error, 3.0),
    ]


def in_fillet(position: list[float]) -> bool:
    """The arc of dovetail.geo, but for its last 10 degrees: it ends at the edge of contact, which is singular."""
    y, z = position[1] + 7.5, position[2] - 312.5
    return abs(math.hypot(y, z) - 2.5) < 1e-3 and -35 < math.degrees(math.atan2(z, y)) < 1


def dovetail(friction: float) -> list[Figure]:
    folder = workplace(f"dovetail-{friction:g}", "dovetail.geo", "dovetail.xml")
    case = ("dovetail.xml", "--set", f"friction={friction}")
    peer.bladelife(folder, "run", *case, "-o", "out")
    peer.bladelife(folder, "export", *case, "--to", "calculix", "-o", "deck")
    peer.calculix(folder / "deck", "stress")
    path = folder / "out/point-1-max.vtu"
    fillet = [node for node, position in enumerate(positions(path)) if in_fillet(position)]
    ours = peer.vtu_field(path, "von_mises_Pa")
    _, theirs = list(peer.frd_fields(folder / "deck/stress.frd", "STRESS"))[-1]
    target = max(peer.von_mises(theirs[node]) for node in fillet)
    return [near(f"CalculiX, a dovetail's fillet with friction {friction:g} [MPa]",
                 max(ours[node][0] for node in fillet) / 1e6, target, 0.03 * target)]
