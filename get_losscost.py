"""Installs the `losscost` command for this user, from this folder: `py get_losscost.py`.

Any Python with pip can run this. uv does the work: it finds or downloads a Python that losscost supports, keeps the
tested versions of the libraries apart from the user's own, and puts the command on the PATH.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
UV = "uv==0.14.*"


def install(scratch: Path) -> None:
    [pythons] = re.findall(r'requires-python = "(.+)"', (HERE / "pyproject.toml").read_text(encoding="utf-8"))
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-user"]
    subprocess.run([*pip, "--target", str(scratch), UV], check=True)

    def uv(*arguments: str, check: bool = True) -> None:
        # An office's network may sign its traffic with a certificate that only the system's store has.
        subprocess.run([str(scratch / "bin" / "uv"), "--system-certs", *arguments], cwd=HERE, check=check)

    # This builds from a clean copy. Building in place would ship models that an earlier release left in `build`.
    uv("build", "--quiet", "--python", pythons, "--out-dir", str(scratch))
    [wheel] = scratch.glob("*.whl")
    uv("tool", "install", "--quiet", "--force", "--python", pythons, "--constraints", "constraints.txt", str(wheel))
    # It fails in a shell that uv does not know, and when it has been done before from this same terminal.
    uv("tool", "update-shell", check=False)
    print("losscost is installed, in this folder:", flush=True)
    uv("tool", "dir", "--bin")
    print("Open a new terminal, and type: losscost run")


def main() -> None:
    print("Installing losscost. This takes a few minutes.", flush=True)
    try:
        with tempfile.TemporaryDirectory() as scratch:
            install(Path(scratch))
    except (subprocess.CalledProcessError, OSError) as error:
        cause = "The lines above say why." if isinstance(error, subprocess.CalledProcessError) else f"{error}."
        sys.exit(f"The installation did not finish. {cause} See docs/installing.md for another way.")


if __name__ == "__main__":
    main()
