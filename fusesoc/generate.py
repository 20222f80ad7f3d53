"""FuseSoC's generator for a comseg core: runs `comseg verilog`, and describes what it has written."""

import os
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

import yaml

CONSTRAINT_TYPES = {"sdc": "SDC", "xdc": "xdc"}


def options(parameters: Mapping[str, object]) -> list[str]:
    """The parameters as options of the command line. No shell reads them."""
    given = ((name.replace("_", "-"), value) for name, value in parameters.items() if value is not False)
    return [f"--{name}" if value is True else f"--{name}={value}" for name, value in given]


def generate(request: Path) -> int:
    """Writes the files for FuseSoC's request into the working folder, and returns the exit status."""
    asked = yaml.safe_load(request.read_text(encoding="utf-8"))
    parameters = dict(asked.get("parameters") or {})
    program = shutil.which(os.environ.get("COMSEG", "comseg"))
    if program is None:
        print("error: comseg is not on the PATH, and the variable COMSEG does not name it", file=sys.stderr)
        return 3

    files = {"comseg.v": "verilogSource-2005"}
    parameters["out"] = Path("comseg.v").resolve()
    if (suffix := parameters.get("constraints")) is not None:
        if suffix not in list(CONSTRAINT_TYPES):
            print(f"error: `constraints` is sdc or xdc, not {suffix!r}", file=sys.stderr)
            return 2
        files[f"comseg.{suffix}"] = CONSTRAINT_TYPES[suffix]
        parameters["constraints"] = Path(f"comseg.{suffix}").resolve()
    command = [str(Path(program).absolute()), "verilog", *options(parameters)]
    status = subprocess.run(command, cwd=asked["files_root"], check=False).returncode
    if status != 0:
        return status

    core = {
        "name": asked["vlnv"],
        "filesets": {"generated": {"files": [{name: {"file_type": kind}} for name, kind in files.items()]}},
        "targets": {"default": {"filesets": ["generated"]}},
    }
    Path("generated.core").write_text("CAPI=2:\n" + yaml.safe_dump(core), encoding="utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(generate(Path(sys.argv[1])))
