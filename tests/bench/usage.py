"""One recorded flight and a hundred, on the example blade, once its reference is cached. The flight is a table with the
columns ts [s] and n2_l [%]."""
import shutil
import sys
from pathlib import Path

import peer

FLIGHT = Path(sys.argv[1]) if sys.argv[1:] else peer.ROOT.parent / "shared/data/missions/citation2_flight_1hz.csv"
if not FLIGHT.is_file():
    sys.exit(f"Skipped: {FLIGHT} is absent; name a flight.")
folder = peer.workplace("usage")
peer.replace(folder / "case.xml", "<recording ", '<recording time="ts [s]" speed="n2_l [%]" full-speed="14200 rpm" ')
for name, count in (("first", 1), ("again", 1), ("hundred", 100)):
    (folder / name).mkdir()
    for number in range(count):
        shutil.copy(FLIGHT, folder / name / f"{number}.csv")
    seconds, megabytes, stages = peer.bladelife(folder, "usage", "case.xml", "--flights", name, "-o", "out", cached=True)
    print(f"{name:8} {count:3} flights: {seconds:6.1f} s, {megabytes:.0f} MB\n    "
          + ", ".join(f"{stage} {time:.2f}" for stage, time in stages))
