"""What the comparisons with CalculiX share: running both programs, and reading what they write."""
import array
import csv
import json
import math
import os
import re
import shutil
import struct
import subprocess
import sys
import time
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "build/bin/bladelife"
THREADS = int(os.environ.get("THREADS", len(os.sched_getaffinity(0))))


def workplace(name):
    """A fresh copy of the example blade."""
    folder = ROOT / "out/bench" / name
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(ROOT / "examples/cooled-blade", folder)
    return folder


def timed(command, folder, **environment):
    """Wall seconds and peak megabytes of a whole process, and the seconds from each line of progress to the next."""
    environment = {**os.environ, "OMP_NUM_THREADS": str(THREADS), **environment}
    with open(folder / "log.txt", "a") as log:
        start = time.perf_counter()
        child = subprocess.Popen([str(word) for word in command], cwd=folder, env=environment, stdout=log,
                                 stderr=subprocess.PIPE, text=True)
        marks = [(start, "starting")] + [(time.perf_counter(), line.strip()) for line in child.stderr]
        _, status, usage = os.wait4(child.pid, 0)
        end = time.perf_counter()
        log.writelines(line + "\n" for _, line in marks)
    if status or "*ERROR" in (folder / "log.txt").read_text(errors="replace"):
        sys.exit(f"{command[0]} failed; see {folder}/log.txt")
    marks = [mark for mark in marks if ":" not in mark[1]] + [(end, "")]
    return end - start, usage.ru_maxrss / 1024, [(name, b - a) for (a, name), (b, _) in zip(marks, marks[1:])]


def bladelife(folder, *arguments, cached=False):
    return timed([PROGRAM, *arguments], folder, BLADELIFE_CACHE=str(folder / "cache") if cached else "off")


def calculix(folder, job):
    return timed(["ccx", "-i", job], folder, CCX_NPROC_EQUATION_SOLVER=str(THREADS))


def replace(path, pattern, new):
    text, count = re.subn(pattern, lambda _: new, path.read_text(), flags=re.S)
    assert count, f"{path} has no {pattern}"
    path.write_text(text)


def mesh_file(folder, size):
    """Meshes the blade beforehand, with straight edges, and makes the case read that file."""
    timed(["gmsh", "blade.geo", "-3", "-order", "2", "-setnumber", "size", size, "-setnumber",
           "Mesh.SecondOrderLinear", "1", "-o", "blade.msh"], folder)
    replace(folder / "case.xml", '"blade.geo"', '"blade.msh"')


def summary(folder):
    return json.loads((folder / "summary.json").read_text())


def table(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def deck_nodes(folder):
    text = (folder / "model.inp").read_text()
    lines = text[text.index("*NODE"):text.index("*ELEMENT")].splitlines()[1:]
    return [tuple(map(float, line.split(",")[1:])) for line in lines]


def frd_fields(path, name):
    """For each output of that name, its time and the values of each node."""
    with open(path) as file:
        moment, values = 0.0, None
        for line in file:
            if values is not None and line.startswith(" -1"):
                values.append([float(line[i:i + 12]) for i in range(13, len(line) - 1, 12)])
            elif line.startswith("  100CL"):
                moment = float(line[12:24])
            elif line.startswith(" -4") and line.split()[1] == name:
                values = []
            elif values is not None and line.startswith(" -3"):
                yield moment, values
                values = None


def vtu_field(path, name):
    """The values of each point."""
    data = path.read_bytes()
    start = data.index(b"_", data.index(b"<AppendedData")) + 1
    tag = re.search(rf'<DataArray[^>]*Name="{name}"[^>]*>', data[:start].decode()).group()
    place = start + int(re.search(r'offset="(\d+)"', tag).group(1))
    width = int(re.search(r'NumberOfComponents="(\d+)"', tag).group(1))
    blocks, = struct.unpack_from("Q", data, place)
    sizes = struct.unpack_from(f"{blocks}Q", data, place + 24)
    place += 24 + 8 * blocks
    values = array.array("d" if "Float64" in tag else "f")
    for size in sizes:
        values.frombytes(zlib.decompress(data[place:place + size]))
        place += size
    return [values[i:i + width] for i in range(0, len(values), width)]


def von_mises(s):
    return math.sqrt(((s[0] - s[1]) ** 2 + (s[1] - s[2]) ** 2 + (s[2] - s[0]) ** 2) / 2 + 3 * sum(v * v for v in s[3:]))


def element_nodes(folder):
    text = (folder / "model.inp").read_text()
    lines = text[text.index("*ELEMENT"):text.index("*MATERIAL")].splitlines()[1:]
    return [[int(word) - 1 for word in line.split(",")[1:]] for line in lines]


def rms(values):
    return math.sqrt(sum(v * v for v in values) / len(values))
