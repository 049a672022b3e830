"""A coarse blade that is thrown from cold into take-off and then to taxi, against CalculiX. Its steps are backward
Euler, so two runs, one with steps half as long, are extrapolated to no step."""
import math

import peer

LEGS = (("takeoff", 1, 4.0), ("taxi", 4, 4.0))  # name, number in the deck, seconds
EVERY, STEP = 1.0, 0.05  # s


def run_calculix(deck, step):
    job = (deck / "heat.inp").read_text().split("*STEP")[0]
    for _, number, seconds in LEGS:
        job += (f"*STEP, INC=100000\n*HEAT TRANSFER, DIRECT\n{step},{seconds}\n*INCLUDE, INPUT=heat-{number}.inp\n"
                f"*NODE FILE, FREQUENCY={round(EVERY / step)}\nNT\n*END STEP\n")
    (deck / "transient.inp").write_text(job)
    seconds = peer.calculix(deck, "transient")[0]
    return seconds, {round(time, 6): values for time, values in peer.frd_fields(deck / "transient.frd", "NDTEMP")}


def between(history, time, column):
    """By the cubic through the four nearest rows of that leg."""
    rows = [row for row in history if (float(row["time [s]"]) > LEGS[0][2]) == (time > LEGS[0][2])]
    near = sorted(((float(row["time [s]"]), float(row[column])) for row in rows), key=lambda r: abs(r[0] - time))[:4]
    return sum(value * math.prod((time - b) / (a - b) for b, _ in near if b != a) for a, value in near)


def main():
    folder = peer.workplace("transient")
    deck, case = folder / "deck", folder / "case.xml"
    peer.replace(case, 'name="size" value="[^"]*"', 'name="size" value="3"')
    peer.bladelife(folder, "export", "case.xml", "--to", "calculix", "-o", deck)
    nodes = peer.deck_nodes(deck)
    probed = range(0, len(nodes), 25)
    segments = "".join(f'<segment point="{name}" duration="{seconds} s"/>' for name, _, seconds in LEGS)
    probes = "".join('<probe name="%d" at="%r %r %r mm"/>' % (n, *nodes[n]) for n in probed)
    peer.replace(case, "<mission .*</case>", f'<mission transient="yes">{segments}</mission><life creep="elastic"/>{probes}</case>')
    ours = peer.bladelife(folder, "run", "case.xml", "-o", "out")
    history = peer.table(folder / "out/history.csv")
    (_, coarse), (theirs, fine) = run_calculix(deck, 2 * STEP), run_calculix(deck, STEP)
    print(f"{len(nodes)} nodes. bladelife {dict(ours[2])['following transients']:.1f} s for {len(history) - 1} steps, "
          f"CalculiX {theirs:.0f} s at {STEP} s a step\ntime [s]  difference at {len(probed)} nodes [K]: RMS, largest")
    for time in fine:
        gaps = [between(history, time, f"{n} temperature [K]") - (2 * fine[time][n][0] - coarse[time][n][0]) for n in probed]
        print(f"{time:8.1f}  {peer.rms(gaps):6.2f} {max(map(abs, gaps)):6.2f}")


main()
