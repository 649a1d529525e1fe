"""Build the Tool Shed repositories as planemo uploads them, and unpack each: build_repositories.py FOLDER.

Run it with planemo's Python. `planemo shed_build` makes the same archives, but writes them all to one path.
It fails if a repository lacks a file that the tests of its tool need.
"""

import os
import shutil
import sys
import tarfile
from pathlib import Path

from galaxy.tool_util.loader import load_tool
from planemo import shed
from planemo.cli import PlanemoCliContext

WRAPPERS = Path(__file__).resolve().parents[2] / "galaxy_wrappers"


def missing_test_data(repository: Path) -> list[str]:
    named = []
    for path in repository.glob("*.xml"):
        tool = load_tool(str(path)).getroot()
        for given in tool.iterfind("tests//*[@value]"):
            if given.get("ftype") or (given.tag == "param" and given.get("name") == "graph"):
                named += given.get("value").split(",")
        named += [output.get("file") for output in tool.iterfind("tests//*[@file]")]
    return sorted({name for name in named if not (repository / "test-data" / name).is_file()})


def main(folder: str) -> int:
    def unpack(repository: shed.RealizedRepository) -> int:
        archive, target = shed.build_tarball(repository.path), Path(folder, repository.name)
        shutil.rmtree(target, ignore_errors=True)
        with tarfile.open(archive) as files:
            files.extractall(target)
        os.remove(archive)
        if missing := missing_test_data(target):
            print(f"{repository.name} lacks the test data {', '.join(missing)}", file=sys.stderr)
        return int(bool(missing))

    return int(shed.for_each_repository(PlanemoCliContext(), unpack, [str(WRAPPERS)]))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
