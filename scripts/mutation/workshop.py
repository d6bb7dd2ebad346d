"""A copy of the project with its own build, in which sources can be changed."""

import os
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

from mutants import ROOT, Mutant
from switches import Source, Switch

WORK = ROOT / "build/mutate"
PLACE = re.compile(r"^(\S+?):(\d+):\d+: (?:fatal )?(error|note):", re.MULTILINE)


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, cwd=ROOT).stdout


@cache
def snapshot() -> dict[str, bytes]:
    """The project's files, read once, so that they may be edited while a run lasts."""
    listed = output_of("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    files = [file for file in listed.split("\0") if (ROOT / file).is_file()]
    return {file: (ROOT / file).read_bytes() for file in files}


class Workshop:
    def __init__(self, name: str, options: list[str], jobs: int) -> None:
        self.tree = WORK / name / "tree"
        self.build = WORK / name / "build"
        self.jobs = jobs
        self.files = snapshot()
        self.options = options
        self.configured = False

    def lay_out(self, changed: dict[str, str]) -> None:
        """Touches only the files that differ, so that a later run builds only what it must."""
        for path in self.tree.rglob("*"):
            if path.is_file() and str(path.relative_to(self.tree)) not in self.files:
                path.unlink()
        for file, original in self.files.items():
            path = self.tree / file
            wanted = changed[file].encode() if file in changed else original
            if not path.exists() or path.read_bytes() != wanted:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(wanted)
        if not self.configured:
            output_of("cmake", "-S", self.tree, "-B", self.build, "-G", "Ninja",
                      "-DCMAKE_BUILD_TYPE=None", "-DFUNSEQSET_CLI=OFF",
                      "-DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld", *self.options)
            self.configured = True

    def errors(self, target: str) -> str:
        """Builds it. Empty if that worked."""
        ninja = subprocess.run(["ninja", f"-j{self.jobs}", "-C", self.build, target],
                               capture_output=True, text=True)
        return ninja.stdout + ninja.stderr if ninja.returncode else ""

    def build_switched(self, mutants: list[Mutant], targets: list[str]) -> list[Mutant]:
        """Returns those that are behind a switch. Targets that compile the most go first."""
        sources = {m.file: Source(self.files[m.file].decode()) for m in mutants}
        log = WORK / "unswitchable"
        refused = log.read_text().split() if log.exists() else []
        switches = [switch for m in mutants
                    if str(m.number) not in refused and (switch := sources[m.file].switch_for(m))]
        while True:
            self.lay_out({file: source.with_switches([s for s in switches if s.mutant.file == file])
                          for file, source in sources.items()})
            errors = next(filter(None, map(self.errors, targets)), "")
            if not errors:
                return [switch.mutant for switch in switches]
            blamed = self.blame(errors, switches, sources)
            if not blamed:
                sys.exit(errors)
            with log.open("a") as file:
                print(*(switch.mutant.number for switch in blamed), file=file)
            switches = [switch for switch in switches if switch not in blamed]

    def blame(self, errors: str, switches: list[Switch], sources: dict[str, Source]) -> set[Switch]:
        """For each error, the switches on its line, or else on that of one of its notes."""
        blamed: set[Switch] = set()
        here: list[Switch] = []
        for path, line, kind in PLACE.findall(errors):
            if kind == "error" or not here:
                file = os.path.relpath(self.build / path, self.tree)
                here = [s for s in switches
                        if s.mutant.file == file and int(line) in sources[file].lines(s)]
                blamed.update(here)
        return blamed
