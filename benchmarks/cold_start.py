"""Time and memory of one name in a new process: python benchmarks/cold_start.py"""

import os
import sys
import tempfile
from statistics import median

from measure import KONGRESS, machine, measure

NAME = "58. Deutscher Bibliothekartag 1968 in Karlsruhe"
RUNS = 15
COMMANDS = {
    "kongress normalize NAME": (*KONGRESS, "normalize", NAME),
    "normalize(NAME)": (sys.executable, "-c", f"from normalize import normalize; normalize({NAME!r})"),
    "Python alone": (sys.executable, "-c", "pass"),
}

if __name__ == "__main__":
    print(f"{machine()}; median of {RUNS} runs; the aim is under 0.5 s and 100 MB")
    with tempfile.TemporaryDirectory() as bytecode:
        # An installed package has its bytecode; here a first run, which is not counted, writes it.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = bytecode
        for label, command in COMMANDS.items():
            runs = [measure(*command) for _ in range(RUNS + 1)][1:]
            seconds, megabytes = median(run.seconds for run in runs), max(run.megabytes for run in runs)
            print(f"{label:25} {seconds:5.2f} s {megabytes:5.0f} MB")
