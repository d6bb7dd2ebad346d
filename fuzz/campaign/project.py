"""The targets and lanes of a project, where their files are, and building them."""

import configparser
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from processes import Processes

# Each lane's CMake preset. The plain one has no sanitizers, and so is several times as fast.
LANES = {"plain": "fuzz-plain", "sanitized": "fuzz"}


class Trouble(Exception):
    """The run cannot say whether there is a fault."""


@dataclass(frozen=True)
class Target:
    name: str
    flags: tuple[str, ...] = ()  # libFuzzer's
    histories: bool = False  # it plays long histories of operations
    calls: bool = False  # it makes single calls on a pool of values
    weight: float = 1  # beside others of its kind

    @property
    def tests_library(self) -> bool:
        """Then it runs in both lanes, and shrinks its own findings."""
        return self.histories or self.calls


CANARY = Target("canary")


def write_whole(path: Path, data: bytes) -> None:
    """A kill leaves the old file or the new one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.parent.with_name(f".{path.parent.name}.partial-{threading.get_ident()}")
    partial.write_bytes(data)
    partial.replace(path)


class Project:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.work = root / "build/fuzzing"
        self.scratch = self.work / "scratch"  # emptied by each run
        self.unread = self.work / "unread"  # where libFuzzer leaves a failing input
        self.targets = {path.stem: self.read_target(path)
                        for path in sorted(root.glob("fuzz/targets/*.options"))}

    @staticmethod
    def read_target(path: Path) -> Target:
        options = configparser.ConfigParser()
        options.read(path)
        flags = [f"-{name}={value}" for name, value in options["libfuzzer"].items()]
        if path.with_suffix(".dict").exists():
            flags.append(f"-dict={path.with_suffix('.dict')}")
        return Target(path.stem, tuple(flags),
                      options.getboolean("campaign", "histories", fallback=False),
                      options.getboolean("campaign", "calls", fallback=False),
                      options.getfloat("campaign", "weight", fallback=1))

    @cached_property
    def commit(self) -> str:
        """With a plus if the files differ from it."""
        def git(*words: str) -> str:
            return subprocess.run(["git", *words], cwd=self.root, capture_output=True,
                                  text=True).stdout.strip()

        name = git("rev-parse", "--verify", "-q", "HEAD") if (self.root / ".git").exists() else ""
        return name + "+" * bool(git("status", "--porcelain")) if name else "unknown"

    def program(self, target: Target, lane: str) -> Path:
        return self.root / "build" / LANES[lane] / "bin" / target.name

    def command(self, target: Target, lane: str, *words: str | Path) -> list[str]:
        """It is for a process in the root. libFuzzer starts itself again through a shell, and
        quotes no path, so none may have the blanks that the root's may."""
        return [str(word).replace(f"{self.root}/", "") for word in (
            self.program(target, lane), "-timeout=25", "-rss_limit_mb=2560",
            f"-artifact_prefix={self.scratch}/", *target.flags, *words)]

    def build(self, lane: str, targets: list[Target], jobs: int, processes: Processes,
              meanwhile: Callable[[], bool] | None) -> None:
        """Given `meanwhile`, it builds quietly, and only as long as that holds."""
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
