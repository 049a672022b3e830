"""The elastic life of the example, and of the same with ten times the unknowns; and the main kernel's bandwidth."""
import subprocess

import peer

for size in ("1.28", "0.465"):
    folder = peer.workplace("scale")
    peer.mesh_file(folder, size)
    peer.replace(folder / "case.xml", "<life [^>]*>", '<life creep="elastic"/>')
    seconds, megabytes, stages = peer.bladelife(folder, "run", "case.xml", "-o", "out")
    found = peer.summary(folder / "out")
    print(f"{3 * found['mesh']['nodes']} unknowns: {seconds:.1f} s, {megabytes:.0f} MB, "
          f"{found['solver']['elasticity']['iterations']} iterations")
    print("    " + ", ".join(f"{stage} {time:.2f}" for stage, time in stages))
    subprocess.run([peer.ROOT / "build/tests/kernel", folder / "case.xml"], check=True)
