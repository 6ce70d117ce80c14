"""Time and memory of one name in a new process: python benchmarks/cold_start.py"""

import sys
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
    for label, command in COMMANDS.items():
        runs = [measure(*command) for _ in range(RUNS)]
        print(f"{label:25} {median(run.seconds for run in runs):5.2f} s {max(run.megabytes for run in runs):5.0f} MB")
