"""Designs an hour on the example study; and 2,000 tiny designs as a study, beside the same runs started by xargs."""
import math
import shutil
import sys

import peer

TINY = int(sys.argv[1]) if sys.argv[1:] else 2000
ROUNDS = 3  # in turn; the fastest of each counts, since the machine drifts by more than they differ


def example():
    folder = peer.workplace("study/cooled-blade").parent
    shutil.rmtree(folder / "design", ignore_errors=True)
    folder = shutil.copytree(peer.ROOT / "examples/cooling-design", folder / "design")
    seconds = peer.bladelife(folder, "batch", "study.xml", "-o", "out", cached=True)[0]
    count = len(peer.table(folder / "out/results.csv"))
    print(f"the example: {count} designs in {seconds:.0f} s, {3600 * count / seconds:.0f} an hour")


def tiny():
    folder = peer.ROOT / "out/bench/study/tiny"
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(peer.ROOT / "examples/spinning-bar", folder)
    peer.timed(["gmsh", "bar.geo", "-3", "-o", "bar.inp", "-setnumber", "Mesh.SaveGroupsOfNodes", "1"], folder)
    peer.replace(folder / "case.xml", '<mesh file="bar.geo"', '<parameter name="t" value="20"/><stress-free temperature="${t} C"/><mesh file="bar.inp"')
    (folder / "study.xml").write_text(f'<study version="1" case="case.xml"><vary name="t" from="0" to="{(TINY - 1) / 100}" count="{TINY}"/></study>')
    (folder / "runs").write_text("".join(f"-o alone/{i} --set t={i / 100}\n" for i in range(TINY)))
    by_xargs = ["xargs", "-a", "runs", "-L1", f"-P{peer.THREADS}", peer.PROGRAM, "run", "case.xml", "-q", "--threads", "1"]
    alone, study, again = math.inf, math.inf, math.inf
    for _ in range(ROUNDS):
        alone = min(alone, peer.timed(by_xargs, folder, BLADELIFE_CACHE="off")[0])
        shutil.rmtree(folder / "alone")
        study, again = (min(best, peer.bladelife(folder, "batch", "study.xml", "-o", "out")[0]) for best in (study, again))
        shutil.rmtree(folder / "out")
    print(f"{TINY} tiny designs: {alone:.1f} s by xargs, {study:.1f} s as a study ({study / alone - 1:+.1%}), {again:.1f} s to resume")


tiny()
example()
