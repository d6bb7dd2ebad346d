"""A target's inputs: those in the repository, and those that runs have added in build/fuzzing.

A merge adds what it keeps before it removes the rest, so a kill at any moment loses nothing that
was needed. It keeps every reach mark, every input that a person has named, and every one that its
lane did not play.

A running fuzzer removes an input when it finds a shorter one that does the same. So any file may go
at any moment, and a merge works on copies.
"""

import os
import re
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path

from marks import marks_in
from processes import Processes
from progress import Progress
from project import Project, Target, Trouble, write_whole

UNPLAYED = "unplayed\t"


def files_in(folder: Path | None) -> list[Path]:
    return sorted(folder.iterdir()) if folder and folder.is_dir() else []


def contents(paths: list[Path]) -> Iterator[tuple[Path, bytes]]:
    """Of those that are still there."""
    for path in paths:
        try:
            data = path.read_bytes()
        except FileNotFoundError:
            continue
        yield path, data


def operations_in(log: str) -> int:
    progress = Progress()
    progress.read(log)
    return sum(each.operations for each in progress.structures.values())


class Corpus:
    def __init__(self, project: Project, target: Target, lane: str, processes: Processes) -> None:
        self.project, self.target, self.lane, self.processes = project, target, lane, processes
        self.stored = project.stored(target)
        self.folder = project.work / "corpus" / target.name
        self.aside = project.work / "set-aside" / target.name
        self.folder.mkdir(parents=True, exist_ok=True)
        for path in files_in(self.aside):
            path.replace(self.folder / path.name)
        self.merged_size = len(files_in(self.stored))
        self.add(files_in(self.stored), self.folder)

    @staticmethod
    def add(inputs: list[Path], folder: Path) -> None:
        for path, data in contents(inputs):
            if not (folder / path.name).exists():
                write_whole(folder / path.name, data, watched=True)

    def size(self) -> int:
        return len(files_in(self.folder))

    def wants_merging(self) -> bool:
        return self.size() > 2 * self.merged_size + 200

    def set_aside(self, failing: bytes) -> None:
        """Until the next run, so that this one can start the target again."""
        for path, data in contents(files_in(self.folder)):
            if data == failing:
                write_whole(self.aside / path.name, data, watched=True)
                path.unlink(missing_ok=True)

    def merge(self, go_on: Callable[[], bool] = lambda: True) -> None:
        self.merged_size = self.size()  # so that one that is cut short is not tried again at once
        self.minimise_into(self.folder, [], go_on)
        self.merged_size = self.size()

    def store(self) -> None:
        """The repository's is replayed often. A swarm target's input is a long history, and new
        ones soon reach the common code, so only those with a mark are stored. Other targets keep an
        input for each branch, but not for each of libFuzzer's counts of it."""
        if self.stored:
            self.minimise_into(self.stored, None if self.target.histories else ["-use_counters=0"],
                               lambda: True)

    def minimise_into(self, folder: Path, flags: list[str] | None,
                      go_on: Callable[[], bool]) -> None:
        """The flags are for libFuzzer's merge. Without them it keeps the marks alone."""
        scratch = self.project.scratch / f"merge-{self.target.name}"
        shutil.rmtree(scratch, ignore_errors=True)
        for name in "inputs", "kept":
            (scratch / name).mkdir(parents=True)
        log, root = scratch / "log", self.project.root

        def run(*words: str | Path) -> str:
            places = {"FUNSEQSET_LOG": str(log), "TMPDIR": os.path.relpath(scratch, root),
                      "FUNSEQSET_NO_REWARD": "yes" * (folder == self.stored)}
            status = self.processes.replay(self.project.command(self.target, self.lane, *words),
                                           log, go_on=go_on, environment=places)
            if status is None:
                raise InterruptedError
            if status:
                raise Trouble(f"merging the corpus of {self.target.name} failed; see {log}")
            return log.read_text(errors="replace")

        def logs_of(inputs: list[Path]) -> dict[Path, str]:
            """A mark is logged only for the first input that hits it."""
            parts = run(*inputs).split("Running: ")[1:] if inputs else []
            return dict(zip(inputs, parts, strict=True))

        def for_marks(inputs: list[Path], held: set[str]) -> list[Path]:
            return [path for path, part in logs_of(inputs).items() if marks_in(part) - held]

        before = files_in(folder)
        for path, data in contents(sorted({*before, *files_in(self.folder)})):
            (scratch / "inputs" / path.name).write_bytes(data)
        inputs = files_in(scratch / "inputs")
        try:
            if flags is None:
                logs = logs_of(inputs)
                inputs.sort(key=lambda path: operations_in(logs[path]))
                kept = for_marks(for_marks(inputs, set())[::-1], set()) or inputs[-3:]
            else:
                merged = run("-set_cover_merge=1", *flags, scratch / "kept", scratch / "inputs")
                logs = logs_of(inputs * (UNPLAYED in merged))
                everything = marks_in(merged)
                held = marks_in(run("-runs=0", scratch / "kept"))
                kept = files_in(scratch / "kept") + for_marks(inputs * bool(everything - held),
                                                              held)
        except InterruptedError:
            return
        if not kept:
            return
        self.add(kept, folder)
        names = {path.name for path in kept} | {path.name for path, part in logs.items()
                                                if UNPLAYED in part}
        for path in before:
            if path.name not in names and re.fullmatch("[0-9a-f]{40}", path.name):
                path.unlink(missing_ok=True)
        shutil.rmtree(scratch)
