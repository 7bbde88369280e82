"""Time whole commands here and in another copy of seiscorr, in turns.

    git worktree add ../released d840c74
    python benchmarks/against_release.py ../released [STUDY ...]

Each copy runs its own file of that name, from its start to its report, on every core.
"""

import argparse
import compileall
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parents[1]
# How many times as fast each must be here, and in how many turns that is measured.
STUDIES = {
    "guo-2011/column.toml": (2.0, 11),
    "coastal-pier/retrofit.toml": (1.0, 3),
    "coastal-pier/fragility.toml": (1.0, 5),
}


def seconds(copy: Path, study: str) -> float:
    with TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "seiscorr", "run", copy / "studies" / study]
        start = time.perf_counter()
        subprocess.run(
            command,
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(copy)},
            capture_output=True,
            check=True,
        )
        return time.perf_counter() - start


def is_fast_enough(other: Path, study: str) -> bool:
    least, turns = STUDIES[study]
    for copy in (other, ROOT):  # The first run compiles the kernels.
        seconds(copy, study)
    pairs = [(seconds(other, study), seconds(ROOT, study)) for _ in range(turns)]
    ratios = [there / here for there, here in pairs]
    there, here = map(median, zip(*pairs, strict=True))
    print(
        f"{study:30}there {there:5.2f} s   here {here:5.2f} s   {median(ratios):.2f} times as fast "
        f"({min(ratios):.2f} to {max(ratios):.2f} in {turns} turns)"
    )
    return median(ratios) >= least


def main() -> int:
    parser = argparse.ArgumentParser(description="Time studies against another copy of seiscorr.")
    parser.add_argument("folder", type=Path, help="the other copy's checkout")
    parser.add_argument("studies", nargs="*", help=f"by default, {', '.join(STUDIES)}")
    arguments = parser.parse_args()
    if unknown := set(arguments.studies) - set(STUDIES):
        parser.error(f"{unknown.pop()} has no target here")
    other = arguments.folder.resolve()
    for copy in (other, ROOT):  # as pip does, so that no start compiles Python's bytecode
        compileall.compile_dir(copy / "seiscorr", quiet=1)
    met = [is_fast_enough(other, study) for study in arguments.studies or STUDIES]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
