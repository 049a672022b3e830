"""The fir tree in its disc at take-off, from a mesh file to all results, beside CalculiX on the same threads."""
import math
import shutil
import sys
from pathlib import Path

import peer

SIZE = "0.48"  # mm, which gives about 200,000 unknowns
TARGET = 15  # times faster
PATIENCE = 25  # times our own time, after which CalculiX is stopped unless the run is asked to be whole
FILLETS = ("blade-fillets", "disc-fillets", "slot-bottom")


def prepare(size: str) -> Path:
    """The example with its first point alone, meshed beforehand."""
    folder = Path(peer.ROOT) / "out/bench/root"
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(peer.ROOT / "examples/fir-tree", folder)
    peer.timed(["gmsh", "root.geo", "-3", "-setnumber", "size", size, "-o", "root.msh"], folder)
    case = folder / "case.xml"
    peer.replace(case, r'"root\.geo"', '"root.msh"')
    peer.replace(case, r'<parameter name="(size|skew)"[^>]*>', "")
    peer.replace(case, r'<point name="cruise".*?</point>|<segment point="cruise"[^>]*>', "")
    peer.bladelife(folder, "export", "case.xml", "--to", "calculix", "-o", "deck")
    return folder


def compare(folder: Path) -> None:
    results = peer.summary(folder / "out")
    point = results["points"][0]
    path = folder / "out" / point["file"]
    kelvin, moves, stress = (list(peer.frd_fields(folder / "deck" / file, name))[-1][1] for file, name in
                             (("heat.frd", "NDTEMP"), ("stress.frd", "DISP"), ("stress.frd", "STRESS")))
    heat = max(abs(a[0] - b[0]) for a, b in zip(peer.vtu_field(path, "temperature_K"), kelvin))
    move = max(math.dist(a, [v / 1e3 for v in b]) for a, b in zip(peer.vtu_field(path, "displacement_m"), moves))
    print(f"\nLargest differences: {heat:.2f} K, and {move / point['displacement_max_m']:.3%} of the displacement")
    print("Von Mises where each life is set, in MPa: bladelife and CalculiX")
    positions, ours = peer.vtu_field(path, "Points"), peer.vtu_field(path, "von_mises_Pa")
    for region in FILLETS:
        place = results["life"]["regions"][region]["location_m"]
        node = min(range(len(positions)), key=lambda n: math.dist(positions[n], place))
        own, theirs = ours[node][0] / 1e6, peer.von_mises(stress[node])
        print(f"{region:14} {own:6.0f} {theirs:6.0f}  {own / theirs - 1:+.1%}")


def statics(deck: Path, limit: float) -> tuple[float, float, bool]:
    """CalculiX's seconds and megabytes, and whether it finished. A limit of 0 is none."""
    command = ["sh", "-c", f"timeout {limit:.0f} ccx -i stress && touch finished || [ $? = 124 ]"]
    seconds, megabytes, _ = peer.timed(command, deck, CCX_NPROC_EQUATION_SOLVER=str(peer.THREADS))
    return seconds, megabytes, (deck / "finished").exists()


def main() -> None:
    folder = prepare(sys.argv[1] if sys.argv[1:] else SIZE)
    own, memory, stages = peer.bladelife(folder, "run", "case.xml", "-o", "out")
    print(f"{3 * peer.summary(folder / 'out')['mesh']['nodes']} unknowns, {peer.THREADS} threads")
    print(f"bladelife {own:7.1f} s {memory:6.0f} MB   " + ", ".join(f"{name} {time:.1f}" for name, time in stages),
          flush=True)
    heat = peer.calculix(folder / "deck", "heat")
    stress = statics(folder / "deck", 0.0 if "whole" in sys.argv[2:] else max(PATIENCE * own - heat[0], 1.0))
    seconds, megabytes = heat[0] + stress[0], max(heat[1], stress[1])
    print(f"CalculiX  {seconds:7.1f} s {megabytes:6.0f} MB   conduction {heat[0]:.1f}, statics {stress[0]:.1f}")
    print(f"{'' if stress[2] else 'CalculiX was stopped: over '}{seconds / own:.1f} times faster, against a target "
          f"of {TARGET}, in {memory / megabytes:.0%} of the memory")
    if stress[2]:
        compare(folder)


if __name__ == "__main__":
    main()
