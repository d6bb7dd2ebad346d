"""How soon the fuzzers notice a mutant, starting from no corpus."""

import configparser
import json
import os
import re
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from mutants import ROOT, Mutant
from workshop import Workshop, output_of

BUDGETS = (1, 10, 60)
MISSED = "missed"
OUTSIDE = "in no target"


def preset_options() -> list[str]:
    presets = json.loads((ROOT / "CMakePresets.json").read_text())["configurePresets"]
    variables = next(preset for preset in presets if preset["name"] == "fuzz")["cacheVariables"]
    variables["CMAKE_CXX_FLAGS"] += " -w -Wno-narrowing"
    return [f"-D{name}={value}" for name, value in variables.items()]


def processor_seconds(process: subprocess.Popen[bytes]) -> float:
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def has_ended(process: subprocess.Popen[bytes]) -> bool:
    """Leaves it unreaped, so that its time can still be read."""
    return os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) is not None


class Fuzzers:
    """Built and run as `scripts/fuzz` does."""

    def __init__(self, mutants: list[Mutant], jobs: int, seed: int) -> None:
        self.workshop = Workshop("fuzzers", preset_options(), jobs)
        self.switched = self.workshop.build_switched(mutants, ["fuzzers"])
        self.seed = seed
        self.compiled = {
            path.stem: set(map(int, re.findall(
                r"funseqset_mutation::reached<(\d+)l>",
                output_of("nm", "--demangle", self.workshop.build / "bin" / path.stem))))
            for path in sorted(self.workshop.tree.glob("fuzz/targets/*.options"))}

    def command(self, target: str) -> list[str]:
        options = configparser.ConfigParser()
        options.read(self.workshop.tree / f"fuzz/targets/{target}.options")
        words = self.workshop.tree / f"fuzz/targets/{target}.dict"
        return [str(self.workshop.build / "bin" / target), f"-seed={self.seed}", "-timeout=5",
                "-rss_limit_mb=1024", "-entropic_scale_per_exec_time=1",
                *(f"-{name}={value}" for name, value in options["libfuzzer"].items()),
                *([f"-dict={words}"] if words.exists() else [])]

    def judge(self, mutant: Mutant) -> str:
        targets = [target for target, numbers in self.compiled.items() if mutant.number in numbers]
        return self.race(targets, mutant.number) if targets else OUTSIDE

    def race(self, targets: list[str], number: int) -> str:
        """The targets run at once, and share the budget: it is the sum of their processor times."""
        with tempfile.TemporaryDirectory() as scratch:
            reached = Path(scratch, "reached")
            reached.touch()
            environment = {
                **os.environ, "FUNSEQSET_MUTANT": str(number), "FUNSEQSET_REACHED": str(reached),
                "ASAN_OPTIONS": "malloc_context_size=2:quarantine_size_mb=10:symbolize=0"}
            running = {target: subprocess.Popen(self.command(target), cwd=scratch, env=environment,
                                                stdout=subprocess.DEVNULL,
                                                stderr=subprocess.DEVNULL) for target in targets}
            try:
                while (spent := sum(map(processor_seconds, running.values()))) <= BUDGETS[-1]:
                    for target, process in running.items():
                        if has_ended(process):
                            return f"{spent:.2f} s by {target}"
                    time.sleep(0.01)
            finally:
                for process in running.values():
                    process.send_signal(signal.SIGKILL)
                    process.wait()
            return MISSED + ("" if str(number) in reached.read_text().split() else " (not reached)")
