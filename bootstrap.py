"""Run seiscorr from a checkout, with nothing installed but Python 3.11 or later.

python bootstrap.py run STUDY   any seiscorr command
python bootstrap.py serve       the local page
python bootstrap.py test        the tests; further arguments go to pytest

The first use makes .venv beside this file, and installs the package there. On Windows it makes
it with Python 3.12 if that is installed, since OpenSeesPy loads there under no other.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def python_312():
    """The command of a Python 3.12 on this machine, or None."""
    for name, *options in (["py", "-3.12"], ["python3.12"]):
        if program := shutil.which(name):
            check = [program, *options, "-c", "import venv"]
            if subprocess.run(check, capture_output=True).returncode == 0:
                return [program, *options]
    return None


def create(platform=sys.platform, version=sys.version_info[:2]):
    """Make the environment, with a Python under which OpenSeesPy loads if there is one."""
    if platform == "win32" and version != (3, 12):
        python = python_312()
        if python and subprocess.call([*python, "-m", "venv", "--clear", ENVIRONMENT]) == 0:
            return
        print(
            "OpenSeesPy's Windows wheels need Python 3.12, which was not found. Studies will run, "
            "but without their audit or OpenSees. To have those, install Python 3.12 and delete "
            f"{ENVIRONMENT}.",
            file=sys.stderr,
        )
    venv.create(ENVIRONMENT, with_pip=True, clear=True)


def install(extra):
    """Install the package with an extra, unless this pyproject.toml's is already there."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing seiscorr into {ENVIRONMENT}. This takes a minute or two.", file=sys.stderr)
    if not PYTHON.exists():
        create()
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    pip.append("--prefer-binary")  # An older wheel, rather than a source that needs a compiler.
    if subprocess.call([*pip, "--editable", f".[{extra}]"], cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed, for the reason above. Mend that, and try again.")
    # pip does this for an ordinary install. Without it, each start may have to compile them again.
    subprocess.call([PYTHON, "-m", "compileall", "-q", ROOT / "seiscorr"], stdout=sys.stderr)
    stamp.write_text(digest)


def main(arguments):
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an older Python will meet)
        sys.exit("seiscorr needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        install("dev")
        # Each worker keeps to its own files, with their fixtures and kernels, until it runs out.
        workers = ["-n", "2", "--dist", "worksteal"]
        return subprocess.call([PYTHON, "-m", "pytest", *workers, *arguments[1:]], cwd=ROOT)
    install("records,web" if arguments[:1] == ["serve"] else "records")
    return subprocess.call([PYTHON, "-m", "seiscorr", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
