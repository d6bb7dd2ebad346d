"""What a run has done so far, from the logs of its targets."""

import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

MOST_POINTS = 400


@dataclass
class Checked:
    inputs: int = 0
    operations: int = 0
    most_vertices: int = 0


@dataclass
class Costs:
    """The worst that one call has done."""

    work: dict[int, tuple[int, int]] = field(default_factory=dict)  # size and work, for each octave
    work_percent: int = 0  # of its bound
    memory_percent: int = 0

    def add(self, size: int, work: int, work_percent: int, memory_percent: int) -> None:
        if work > self.work.get(size.bit_length(), (0, 0))[1]:
            self.work[size.bit_length()] = size, work
        self.work_percent = max(self.work_percent, work_percent)
        self.memory_percent = max(self.memory_percent, memory_percent)


class Tail:
    """Reads the whole lines that have been added to a file."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.position = 0
        path.write_bytes(b"")

    def read(self) -> str:
        with self.path.open("rb") as file:
            file.seek(self.position)
            data = file.read()
        data = data[:data.rfind(b"\n") + 1]
        self.position += len(data)
        return data.decode(errors="replace")


@dataclass
class Status:
    """From libFuzzer's own lines."""

    inputs: int = 0
    features: int = 0
    at_start: int | None = None  # the features, once it has read its corpus

    def read(self, output: str) -> None:
        for inputs, event, features in re.findall(r"(?m)^#(\d+)\s+(\w+) .*?ft: (\d+)", output):
            self.inputs, self.features = int(inputs), int(features)
            if event == "INITED":
                self.at_start = self.features
        for inputs in re.findall(r"(?m)^stat::number_of_executed_units: (\d+)", output):
            self.inputs = int(inputs)


class Progress:
    def __init__(self) -> None:
        self.marks: set[str] = set()
        self.structures: dict[str, Checked] = {}
        self.judged: Counter[str] = Counter()  # answers, by whom
        self.unplayed: Counter[str] = Counter()  # inputs, by why
        self.left_out: dict[str, None] = {}  # what targets say of themselves, in order
        self.costs: dict[tuple[str, str], Costs] = {}  # by structure and call
        self.history: list[tuple[float, int, int, int]] = []  # seconds, marks, features, found
        self.spacing = 1.0

    def read(self, log: str) -> list[str]:
        """Gives the signatures of the known failures that were passed over."""
        known = []
        for kind, name, *numbers in (line.split("\t") for line in log.splitlines() if "\t" in line):
            if kind == "mark":
                self.marks.add(name)
            elif kind == "known":
                known.append(name)
            elif kind == "unplayed":
                self.unplayed[name] += 1
            elif kind == "left":
                self.left_out[name] = None
            elif kind == "judged":
                self.judged[name] += int(numbers[0])
            elif kind == "cost":
                self.costs.setdefault((name, numbers[0]), Costs()).add(*map(int, numbers[2:]))
            elif kind == "checked":
                total = self.structures.setdefault(name, Checked())
                inputs, operations, vertices = map(int, numbers)
                total.inputs += inputs
                total.operations += operations
                total.most_vertices = max(total.most_vertices, vertices)
        return known

    def note(self, seconds: float, features: int, found: int) -> None:
        """`found` are the features that the run added to its corpus. A long run keeps ever fewer
        of its points."""
        if len(self.history) > 1 and self.history[-1][0] < self.history[-2][0] + self.spacing:
            self.history.pop()
        self.history.append((round(seconds, 1), len(self.marks), features, found))
        if len(self.history) > MOST_POINTS:
            self.history = self.history[::2]
            self.spacing *= 2
