"""What went wrong: naming a failure, telling whether it is new, and making it short.

A *symptom* is a name under which one target failed. One bug has many, so each is shrunk to the
first thing that goes wrong. Those that then have one signature, or that break the same code in the
same operation, are one *finding*.
"""

import contextlib
import hashlib
import re
from dataclasses import dataclass, field
from pathlib import Path

from corpus import files_in
from processes import Processes
from project import Project, Target, write_whole

MOST_SHRUNK = 8  # symptoms of one target; the others are only counted
MOST_PAST = 200  # files of findings that no longer fail

# The first that matches a target's output names its failure.
NAMES = [
    (r"assertion failed: (.*?)(?: \(FuzzerHash=exact\))?$", r"\1"),
    (r"libFuzzer: timeout", "hang"),
    (r"libFuzzer: out-of-memory|Sanitizer: (out.of.memory|allocation-size)|std::bad_alloc",
     "out of memory"),
    (r"LeakSanitizer: detected", "leak"),
    (r"([\w.]+:\d+):\d+: runtime error", r"undefined behaviour at \1"),
    (r"SUMMARY: \w+Sanitizer: ([\w-]+) (?:\S*/)?([\w.]+:\d+)", r"\1 at \2"),
    (r"SUMMARY: \w+Sanitizer: ([\w-]+)", r"\1"),
    (r"libFuzzer: (deadly signal|fuzz target exited)", "crash"),
]
SHARED_CODE = {"PathForest": "Forest", "WeightedForest": "Forest"}


def name_of(output: str) -> str | None:
    for pattern, name in NAMES:
        if match := re.search(pattern, output, re.MULTILINE):
            return printable(match.expand(name))[:100]
    return None


def printable(text: str) -> str:
    return "".join(c if c.isprintable() or c in "\n\t" else repr(c)[1:-1] for c in text)


@dataclass(eq=False)
class Symptom:
    target: Target
    lane: str
    name: str
    input: Path
    count: int = 1
    signature: str = ""  # once it has been shrunk
    place: tuple[str, str] | None = None  # the structure and the operation
    trace: Path | None = None  # or the list of calls
    lines: int = 0  # of the trace

    def keys(self) -> set[object]:
        return {self.name, self.signature or self.name, self.place or self.name}

    def beside(self, ending: str) -> Path:
        return self.input.with_suffix(ending)


@dataclass(eq=False)
class Finding:
    symptoms: list[Symptom] = field(default_factory=list)

    @property
    def best(self) -> Symptom:
        return min(self.symptoms, key=lambda each: (each.trace is None, each.lines))

    @property
    def signature(self) -> str:
        return self.best.signature or self.best.name

    @property
    def count(self) -> int:
        return sum(each.count for each in self.symptoms)


class Findings:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.folder = project.work / "findings"
        self.symptoms: dict[tuple[str, str], Symptom] = {}
        self.mended: list[str] = []
        for folder in self.folder, project.unread:
            folder.mkdir(parents=True, exist_ok=True)

    def of(self, target: Target) -> list[Symptom]:
        return [each for each in self.symptoms.values() if each.target == target]

    def earlier_inputs(self, target: Target) -> list[Path]:
        """Of earlier runs, also those that were killed before they had looked at one."""
        return [*sorted(self.folder.glob(f"{target.name}-*.input")),
                *sorted(self.project.unread.glob(f"{target.name}-*"))]

    def add(self, target: Target, lane: str, name: str, failing: Path,
            output: str) -> Symptom | None:
        """Takes the file, and gives the symptom if it is new."""
        known = self.symptoms.get((target.name, name))
        if known:
            known.count += 1
            if failing != known.input:
                self.retire(failing) if failing.parent == self.folder else failing.unlink()
            return None
        digest = hashlib.sha1(failing.read_bytes()).hexdigest()[:12]
        symptom = Symptom(target, lane, name, self.folder / f"{target.name}-{digest}.input")
        if failing.parent == self.folder:
            symptom.input = failing
        write_whole(symptom.beside(".log"), output[-20_000:].encode())
        failing.replace(symptom.input)
        self.symptoms[target.name, name] = symptom
        return symptom

    def retire(self, earlier: Path) -> None:
        past = self.project.work / "past-findings"
        past.mkdir(exist_ok=True)
        for path in earlier.parent.glob(earlier.stem + "*"):
            path.replace(past / path.name)
        for path in sorted(files_in(past), key=lambda each: -each.stat().st_mtime)[MOST_PAST:]:
            path.unlink()

    def grouped(self) -> list[Finding]:
        findings: list[Finding] = []
        for symptom in self.symptoms.values():
            siblings = self.of(symptom.target)
            surplus = siblings[0] if siblings.index(symptom) >= MOST_SHRUNK else None
            alike = [finding for finding in findings
                     if any(each is surplus or each.keys() & symptom.keys()
                            for each in finding.symptoms)]
            if not alike:
                findings.append(Finding())
                alike = findings[-1:]
            for other in alike[1:]:
                findings.remove(other)
                alike[0].symptoms += other.symptoms
            alike[0].symptoms.append(symptom)
        return sorted(findings, key=lambda each: (each.best.trace is None, each.best.lines))

    def replay(self, symptom: Symptom) -> str:
        return self.project.replay(self.project.program(symptom.target, symptom.lane),
                                   symptom.input)

    def verify(self, symptom: Symptom) -> str:
        """The command that plays its shrunk trace, if it has one."""
        if not symptom.trace or symptom.target.calls:
            return ""
        return self.project.verify(self.project.program(symptom.target, symptom.lane),
                                   symptom.trace)

    def shrink(self, symptom: Symptom, lanes: list[str], seconds: float,
               processes: Processes) -> None:
        """The plain lane is quicker, if the failure shows there."""
        log = self.project.scratch / (symptom.input.stem + ".shrunk")
        quiet = {name: "symbolize=0" for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS")}
        for lane in lanes if symptom.target.tests_library else []:
            command = self.project.command(symptom.target, lane, "-timeout=0", symptom.input)
            # A hang is also played with the full patience, before the shrinking and after it.
            status = processes.run(command, log, 2 * seconds + 5,
                                   {**quiet, "FUNSEQSET_EXPLAIN": str(seconds)})
            found = status == 0 and re.search(
                r"(?ms)^# signature: (.*?)\n# structure: (.*?)\n# operation: (.*?)\n.*",
                log.read_text(errors="replace"))
            if found:
                shrunk = symptom.beside(".calls" if symptom.target.calls else ".trace")
                write_whole(shrunk, found[0].encode())
                symptom.signature = printable(found[1])
                symptom.place = SHARED_CODE.get(found[2], found[2]), found[3]
                symptom.lines = sum(not line.startswith("#") for line in found[0].splitlines())
                symptom.trace = shrunk
            if found or status is None or lane == symptom.lane:
                break
        if not symptom.trace and symptom.name not in ("hang", "out of memory"):
            self.minimise(symptom, seconds, quiet, processes)

    def minimise(self, symptom: Symptom, seconds: float, environment: dict[str, str],
                 processes: Processes) -> None:
        smaller = self.project.scratch / (symptom.input.stem + ".smaller")
        command = self.project.command(
            symptom.target, symptom.lane, "-minimize_crash=1", "-runs=20000",
            f"-detect_leaks={symptom.name == 'leak':d}", f"-exact_artifact_path={smaller}",
            symptom.input)
        processes.run(command, smaller.with_suffix(".log"), seconds, environment)
        with contextlib.suppress(FileNotFoundError):
            write_whole(symptom.beside(".shortest"), smaller.read_bytes())
