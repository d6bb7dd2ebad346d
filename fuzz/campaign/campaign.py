"""A run of the fuzzers: workers that take turns at fuzzing, shrinking and merging."""

import math
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from corpus import Corpus
from findings import MOST_SHRUNK, Finding, Findings, Symptom, name_of
from processes import Processes, is_false_leak
from progress import Progress, Status, Tail
from project import Project, Target, Trouble
from schedule import Arm, Schedule, Turn

SHRINKING = 20  # the most seconds for one symptom
QUICK_BUILD = 4  # seconds; a lane that is up to date takes less, and no turn is cut short for it

# It builds some arms of one lane. A function says whether they are still wanted.
Build = Callable[[list[Arm], Callable[[], bool] | None], None]

# Recording where each block was allocated is slow, and with fewer than two frames LeakSanitizer
# reports nothing.
SANITIZER = {"ASAN_OPTIONS": "malloc_context_size=2:quarantine_size_mb=32",
             "UBSAN_OPTIONS": "halt_on_error=1"}


@dataclass(frozen=True)
class Settings:
    jobs: int
    duration: float = math.inf  # of the run, once everything is built
    each: float = math.inf  # seconds on all workers, for each target
    keep_going: bool = False
    update_corpus: bool = False
    seed: int = 0  # libFuzzer draws one for 0


def say(text: str) -> None:
    print("\r\033[K" * sys.stderr.isatty(), end="", file=sys.stderr, flush=True)
    print(text, flush=True)


class Campaign:
    def __init__(self, project: Project, arms: list[Arm], settings: Settings,
                 processes: Processes) -> None:
        self.project, self.arms, self.settings, self.processes = project, arms, settings, processes
        self.targets = list(dict.fromkeys(arm.target for arm in arms))
        self.findings = Findings(project)
        self.progress = Progress()
        self.corpora = {target: Corpus(project, target, self.lanes_of(target, arms)[0], processes)
                        for target in self.targets}
        self.schedule = Schedule([], 0)
        self.built: list[Arm] = []
        # In elapsed seconds. The run's own time starts once everything is built.
        self.fuzzing_ends = self.run_ends = math.inf
        self.lock = threading.RLock()  # over all of the above
        self.chores: list[Callable[[], None]] = []
        self.earlier: list[tuple[Target, Path]] = []  # findings of other runs, not yet settled
        self.unshrunk: list[Symptom] = []
        self.shrinking = False
        self.merging: set[Target] = set()
        self.troubles: list[str] = []
        self.canaries: list[str] = []  # the lanes in which it was caught
        self.start: float | None = None

    @staticmethod
    def lanes_of(target: Target, arms: list[Arm]) -> list[str]:
        return [arm.lane for arm in arms if arm.target == target]

    def batches(self) -> list[list[Arm]]:
        """In the order in which they are built. The call targets are slow to compile, so the first
        fuzzing does not wait for them."""
        batches: dict[tuple[str, bool], list[Arm]] = {}
        for arm in self.arms:
            batches.setdefault((arm.lane, arm.lane == "plain" and arm.target.calls), []).append(arm)
        return [batches[key] for key in sorted(batches)]

    def elapsed(self) -> float:
        return 0 if self.start is None else time.monotonic() - self.start

    def is_fuzzing(self) -> bool:
        found = bool(self.findings.symptoms) and not self.settings.keep_going
        return not (found or self.troubles or self.processes.stopped
                    or self.elapsed() >= self.fuzzing_ends)

    def run(self, build: Build, every_second: Callable[[], None]) -> None:
        first, *others = self.batches()
        build(first, None)
        self.start = time.monotonic()
        self.add(first)
        self.earlier = [(target, path) for target in self.targets
                        for path in self.findings.earlier_inputs(target)]
        for batch in others:
            self.fuzz_while_building(batch, build, every_second)

        settings, now = self.settings, self.elapsed()
        # Storing the corpus is never cut short, so it gets the last part of the time.
        duration = settings.duration * (0.8 if settings.update_corpus else 1)
        self.fuzzing_ends, self.run_ends = now + duration, now + settings.duration
        total = min(duration, settings.each * len(self.targets)) * settings.jobs
        self.schedule = Schedule(self.arms, total, settings.each * settings.jobs)
        self.chores = [partial(self.try_again, *each) for each in self.earlier]
        self.work_on_all(every_second, self.settings.jobs)
        for target in self.targets if self.settings.update_corpus else []:
            if self.findings.of(target):
                say(f"corpus/{target.name} is left as it was, since that target has a finding")
            elif not self.troubles and self.lanes_of(target, self.built):
                self.chores.append(self.corpora[target].store)
        self.fuzzing_ends = 0
        self.work_on_all(every_second, self.settings.jobs)
        for arm in self.arms:
            if arm.turns and not arm.inputs and not (self.findings.symptoms or self.troubles
                                                     or self.processes.stopped):
                self.troubles.append(f"{arm.target.name} ran no input in the {arm.lane} lane")

    def add(self, batch: list[Arm]) -> None:
        if self.project.canary and batch[0].lane not in self.canaries:
            self.catch_canary(self.project.canary, batch[0].lane)
        self.built = self.built + batch

    def fuzz_while_building(self, batch: list[Arm], build: Build,
                            every_second: Callable[[], None]) -> None:
        """The build is given up if a finding ends the run."""
        def builder() -> None:
            self.attempt(lambda: build(batch, self.is_fuzzing))
            if self.is_fuzzing():
                self.attempt(lambda: self.add(batch))
            self.fuzzing_ends = 0

        self.fuzzing_ends = math.inf
        self.schedule = Schedule(self.built, math.inf)
        thread = threading.Thread(target=builder)
        thread.start()
        thread.join(QUICK_BUILD)
        if thread.is_alive():
            self.chores = [partial(self.try_again, *each) for each in self.earlier]
            self.work_on_all(every_second, max(1, self.settings.jobs // 2))
        thread.join()

    def work_on_all(self, every_second: Callable[[], None], jobs: int) -> None:
        workers = [threading.Thread(target=self.work, args=[number]) for number in range(jobs)]
        for worker in workers:
            worker.start()
        try:
            for worker in workers:
                while worker.is_alive():
                    with self.lock:
                        self.progress.note(self.elapsed(), sum(arm.features for arm in self.arms),
                                           sum(arm.found for arm in self.arms))
                        every_second()
                    worker.join(1)
        except BaseException:
            self.processes.stopped = True
            raise

    def work(self, worker: int) -> None:
        while not self.processes.stopped:
            with self.lock:
                task = self.next_task(worker)
            if not task:
                return
            self.attempt(task)

    def attempt(self, task: Callable[[], None]) -> None:
        try:
            task()
        except Exception as error:  # a full disk, say: it must not look like a pass
            with self.lock:
                self.troubles.append(str(error) if isinstance(error, Trouble) else repr(error))

    def next_task(self, worker: int) -> Callable[[], None] | None:
        # One at a time is shrunk, so that the others go on fuzzing.
        if self.unshrunk and not self.shrinking:
            self.shrinking = True
            return partial(self.shrink, self.unshrunk.pop(0))
        if self.chores:
            return self.chores.pop(0)
        if not self.is_fuzzing():
            return None
        all_have_run = all(arm.turns for arm in self.schedule.arms)
        for target, corpus in self.corpora.items() if all_have_run else []:
            # A merge would drop the inputs that fail.
            free = target not in self.merging and not self.findings.of(target)
            if free and self.lanes_of(target, self.built) and corpus.wants_merging():
                self.merging.add(target)
                return partial(self.merge, target)
        turn = self.schedule.begin(self.fuzzing_ends - self.elapsed())
        return partial(self.fuzz, turn, worker) if turn else None

    def catch_canary(self, canary: Target, lane: str) -> None:
        log = self.project.scratch / "canary.log"
        quiet = {name: "symbolize=0" for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS")}
        status = self.processes.replay(self.project.command(canary, lane, "-runs=3000", "-seed=1"),
                                       log, environment=quiet)
        if status is None:
            return
        if status == 0 or "engine canary" not in log.read_text(errors="replace"):
            raise Trouble(f"the canary's bug was not caught in the {lane} lane, so a pass would "
                          f"mean nothing; see {log}")
        self.canaries.append(lane)

    def merge(self, target: Target) -> None:
        try:
            self.corpora[target].merge(self.is_fuzzing)
        finally:
            self.merging.discard(target)

    def try_again(self, target: Target, earlier: Path) -> None:
        log = self.project.scratch / (earlier.name + ".again")
        lanes = self.lanes_of(target, self.built)
        for lane in lanes:
            status = self.processes.replay(self.project.command(target, lane, earlier), log,
                                           self.fuzzing_ends - self.elapsed() + 5, SANITIZER)
            if status is None:
                return
            if status != 0:
                self.earlier.remove((target, earlier))
                output = log.read_text(errors="replace")
                return self.found(target, lane, name_of(output) or "crash", earlier, output)
        if lanes != self.lanes_of(target, self.arms):
            return  # it may yet fail in a lane that is not built
        with self.lock:
            self.earlier.remove((target, earlier))
            self.findings.mended.append(earlier.name)
            self.findings.retire(earlier)

    def fuzz(self, turn: Turn, worker: int) -> None:
        arm, target, began = turn.arm, turn.arm.target, time.monotonic()
        output, log = (Tail(self.project.scratch / f"{worker}.{name}")
                       for name in ("output", "log"))
        failing = self.project.unread / f"{target.name}-{time.time_ns()}-{worker}"
        status, marks_before = Status(), set(self.progress.marks)

        def go_on() -> bool:
            with self.lock:
                inputs, starting = status.inputs, status.at_start is None
                status.read(output.read())
                arm.inputs += status.inputs - inputs
                arm.features = max(arm.features, status.features)
                arm.at_first = arm.at_first or status.at_start
                if starting:
                    arm.start_up = time.monotonic() - began
                for name in self.progress.read(log.read()):
                    self.findings.symptoms[target.name, name].count += 1
                # Even the shortest run lets a target that has been started play an input.
                return self.is_fuzzing() or (not arm.inputs and time.monotonic() < began + 1)

        with self.lock:
            known = "\n".join(each.name for each in self.findings.of(target))
            seed = self.settings.seed and self.settings.seed + 1000 * arm.turns + worker
        command = self.project.command(
            target, arm.lane, f"-max_total_time={math.ceil(turn.seconds)}", f"-seed={seed}",
            f"-exact_artifact_path={failing}", "-print_final_stats=1", "-print_funcs=0",
            "-report_slow_units=1000000",  # it would leave those where it leaves a failing input
            self.corpora[target].folder)
        # libFuzzer ends the turn itself, unless the input in hand hangs.
        exit_status = self.processes.run(
            command, output.path, min(turn.seconds + 60, turn.most), go_on=go_on,
            environment={**SANITIZER, "FUNSEQSET_LOG": str(log.path), "FUNSEQSET_KNOWN": known})
        go_on()
        with self.lock:
            grew = status.features > 1.001 * (status.at_start or math.inf)
            self.schedule.end(turn, time.monotonic() - began,
                              grew or self.progress.marks != marks_before)
        text = output.path.read_text(errors="replace")
        if is_false_leak(text):
            failing.unlink(missing_ok=True)
        elif failing.exists():
            with self.lock:
                self.corpora[target].set_aside(failing.read_bytes())
            self.found(target, arm.lane, name_of(text) or "crash", failing, text)
        elif exit_status:
            raise Trouble(f"{target.name} did not run in the {arm.lane} lane:\n{text[-2000:]}")

    def found(self, target: Target, lane: str, name: str, failing: Path, output: str) -> None:
        with self.lock:
            symptom = self.findings.add(target, lane, name, failing, output)
            if not symptom:
                return
            if len(self.findings.of(target)) <= MOST_SHRUNK:
                self.unshrunk.append(symptom)
                self.unshrunk.sort(key=lambda each: self.findings.of(each.target).index(each))
            if len(self.finding_of(symptom).symptoms) == 1:
                say(f"FOUND in {target.name}, after {self.elapsed():.0f} s: {name}\n"
                    f"  replay: {self.findings.replay(symptom)}")

    def finding_of(self, symptom: Symptom) -> Finding:
        return next(each for each in self.findings.grouped() if symptom in each.symptoms)

    def shrink(self, symptom: Symptom) -> None:
        with self.lock:
            left = self.run_ends - self.elapsed()
            # Past the end, only a finding that has no trace yet gets a moment.
            wanted = not self.finding_of(symptom).best.trace
            seconds = max(min(SHRINKING if wanted else SHRINKING / 4,
                              left / (2 + len(self.unshrunk))),
                          2 if left > -5 and (wanted or left > 0) else 0)
        try:
            if seconds > 0:
                self.findings.shrink(symptom, self.lanes_of(symptom.target, self.built), seconds,
                                     self.processes)
        finally:
            self.shrinking = False
        with self.lock:
            finding = self.finding_of(symptom)
            if symptom.trace and finding.best is symptom:
                shown = "".join("    " + line
                                for line in symptom.trace.read_text().splitlines(True))
                how = self.findings.verify(symptom) or symptom.trace
                say(f"{finding.signature}, in {symptom.lines} lines: {how}\n"
                    + (shown if symptom.lines <= 30 else ""))
