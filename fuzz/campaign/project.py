"""The targets of a campaign, and where their files are."""

import configparser
import os
import re
import shlex
import shutil
import subprocess
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from processes import Processes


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


def write_whole(path: Path, data: bytes, watched: bool = False) -> None:
    """A kill leaves the old file or the new one. A fuzzer reads all that is in a `watched` folder,
    so the draft is then kept outside it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = (path.parent if watched else path).with_name(f".partial-{threading.get_ident()}")
    partial.write_bytes(data)
    partial.replace(path)


def read_target(name: str, path: Path, dictionary: Path, histories: bool = False) -> Target:
    """From a file of options as OSS-Fuzz has them. Neither file need be there."""
    options = configparser.ConfigParser(interpolation=None)
    options.read_dict({"libfuzzer": {}})
    options.read(path, encoding="utf-8-sig")
    flags = [f"-{flag}={value}" for flag, value in options["libfuzzer"].items() if flag != "dict"]
    if dictionary.exists():
        flags.append(f"-dict={dictionary}")
    return Target(name, tuple(flags),
                  options.getboolean("campaign", "histories", fallback=histories),
                  options.getboolean("campaign", "calls", fallback=False),
                  options.getfloat("campaign", "weight", fallback=1))


class Project(ABC):
    """Its programs run in `root`."""

    title = "funseqset"
    lanes: tuple[str, ...]
    canary: Target | None = None
    unchecked: tuple[str, ...] = ()  # by any of its targets

    def __init__(self, root: Path, work: Path) -> None:
        self.root, self.work = root, work
        self.scratch = work / "scratch"  # emptied by each run
        self.unread = work / "unread"  # where libFuzzer leaves a failing input
        self.targets: dict[str, Target] = {}

    @abstractmethod
    def program(self, target: Target, lane: str) -> Path: ...

    def lanes_for(self, target: Target) -> tuple[str, ...]:
        return self.lanes

    def stored(self, target: Target) -> Path | None:
        """The corpus that is kept with its source."""
        return None

    def marks(self) -> dict[str, str]:
        """Each reach mark's name, and its place."""
        return {}

    def prepare(self) -> None:
        """Once the work folder is this run's."""

    def build(self, lane: str, targets: list[Target], jobs: int, processes: Processes,
              meanwhile: Callable[[], bool] | None) -> None:
        """Given `meanwhile`, it builds quietly, and only as long as that holds."""

    @abstractmethod
    def replay(self, program: Path, failing: Path) -> str:
        """A command for the user."""

    @abstractmethod
    def verify(self, program: Path, trace: Path) -> str:
        """The same for a shrunk trace."""

    @property
    def source(self) -> Path | None:
        """A folder in its git repository."""
        return Path.cwd()

    @cached_property
    def commit(self) -> str:
        """With a plus if the files differ from it."""
        def git(*words: str) -> str:
            return subprocess.run(["git", *words], cwd=self.source, capture_output=True,
                                  text=True).stdout.strip()

        has_git = shutil.which("git") is not None
        name = git("rev-parse", "--verify", "-q", "HEAD") if self.source and has_git else ""
        return name + "+" * bool(git("status", "--porcelain")) if name else "unknown"

    def command(self, target: Target, lane: str, *words: str | Path) -> list[str]:
        """It is for a process in the root. libFuzzer starts itself again through a shell, and
        quotes no path, so none may have the blanks that the root's may."""
        return [str(word).replace(f"{self.root}/", "") for word in (
            self.program(target, lane), "-timeout=25", "-rss_limit_mb=2560",
            f"-artifact_prefix={self.scratch}/", *target.flags, *words)]


class Programs(Project):
    """libFuzzer programs that the user has built. They run in the work folder, through links whose
    names a shell takes as they are."""

    lanes = ("given",)
    unchecked = ("whatever the sanitizers that a program was built with do not see",)

    def __init__(self, paths: list[Path], work: Path) -> None:
        super().__init__(work.resolve(), work.resolve())
        self.paths: dict[str, Path] = {}
        for path in paths:
            name = re.sub(r"[^A-Za-z0-9_]", "_", path.name)
            if not (path.is_file() and os.access(path, os.X_OK)):
                raise Trouble(f"{path} is no program; a target is the path of a libFuzzer program")
            if name in self.paths:
                raise Trouble(f"two targets would both be named {name}; rename one")
            self.paths[name] = path.absolute()
        self.title = ", ".join(path.name for path in paths)
        if work.exists() and not (work / "lock").exists() and any(work.iterdir()):
            raise Trouble(f"{work} holds other files; give --work a new folder")

    def prepare(self) -> None:
        links = self.work / "programs"
        links.mkdir(exist_ok=True)
        for name, path in self.paths.items():
            for ending in "", ".dict":
                (links / (name + ending)).unlink(missing_ok=True)
                (links / (name + ending)).symlink_to(f"{path}{ending}")
            try:
                self.targets[name] = read_target(name, Path(f"{path}.options"),
                                                 links / f"{name}.dict", histories=True)
            except (configparser.Error, ValueError) as error:
                raise Trouble(f"{path}.options: {error}") from None

    def program(self, target: Target, lane: str) -> Path:
        return self.work / "programs" / target.name

    def replay(self, program: Path, failing: Path) -> str:
        return shlex.join([str(self.paths[program.name]), str(failing)])

    def verify(self, program: Path, trace: Path) -> str:
        return self.replay(program, trace)
