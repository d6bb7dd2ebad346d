"""Our own targets: their lanes, their stored corpus, and building them."""

import os
import shlex
import sys
from collections.abc import Callable
from pathlib import Path

from marks import all_marks
from processes import Processes
from project import Project, Target, Trouble, read_target

# Each lane's CMake preset. The plain one has no sanitizers, and so is several times as fast.
LANES = {"plain": "fuzz-plain", "sanitized": "fuzz"}
CANARY = Target("canary")


class Checkout(Project):
    lanes = tuple(LANES)
    canary = CANARY
    unchecked = ("work that visits no node, such as adding up loads, and the work of drills",
                 "threads, reads of unwritten memory, the Python package, and time on a clock")

    def __init__(self, root: Path, built: bool = False) -> None:
        super().__init__(root, root / "build/fuzzing")
        self.built = built
        self.targets = {path.stem: read_target(path.stem, path, path.with_suffix(".dict"))
                        for path in sorted(root.glob("fuzz/targets/*.options"))}

    @property
    def source(self) -> Path | None:
        return self.root if (self.root / ".git").exists() else None

    def program(self, target: Target, lane: str) -> Path:
        return self.root / "build" / LANES[lane] / "bin" / target.name

    def lanes_for(self, target: Target) -> tuple[str, ...]:
        return self.lanes if target.tests_library else ("sanitized",)

    def stored(self, target: Target) -> Path:
        return self.root / "corpus" / target.name

    def marks(self) -> dict[str, str]:
        return all_marks(self.root)

    def replay(self, program: Path, failing: Path) -> str:
        return shlex.join(str(path.relative_to(self.root)) for path in (program, failing))

    def verify(self, program: Path, trace: Path) -> str:
        return shlex.join(["scripts/verify", str(trace.relative_to(self.root))])

    def build(self, lane: str, targets: list[Target], jobs: int, processes: Processes,
              meanwhile: Callable[[], bool] | None) -> None:
        if self.built:
            return
        compiler = [f"-DCMAKE_CXX_COMPILER={os.environ['CXX']}"] if "CXX" in os.environ else []
        names = [target.name for target in [*targets, CANARY]]
        print(f"building the {lane} lane: {' '.join(names)}", file=sys.stderr, flush=True)
        log = self.scratch / "build.log"
        configure = ["cmake", "-S", str(self.root), "--preset", LANES[lane], *compiler]
        build = ["cmake", "--build", str(self.root / "build" / LANES[lane]), "--parallel",
                 str(jobs), "--target", *names]
        for command, output in (configure, log), (build, log if meanwhile else None):
            if processes.run(command, output, go_on=meanwhile or (lambda: True)):
                said = output.read_text(errors="replace")[-4000:] if output else ""
                raise Trouble(f"building the {lane} lane failed\n{said}".strip())
