"""Samples mutants, has the tests or the fuzzers judge them, and keeps the verdicts."""

import argparse
import math
import os
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

from by_fuzzers import BUDGETS, MISSED, OUTSIDE, Fuzzers
from by_tests import BROKEN, SURVIVED, Rebuilt, Switched
from mutants import Key, Mutant, code_of, shuffled
from workshop import WORK, output_of

EXPLAINED = Path(__file__).with_name("survivors.tsv")
SPARE = 1.25  # so many more are switched in, since some will not compile


def read_table(path: Path) -> dict[Key, str]:
    """Rows of file, line before, line after, and a verdict or reason. The last row counts."""
    rows = [line.split("\t") for line in path.read_text().splitlines()] if path.exists() else []
    return {tuple(row[:3]): row[3] for row in rows if len(row) == 4}


class Verdicts(dict[Key, str]):
    def __init__(self, name: str, jobs: int) -> None:
        self.path = WORK / name
        self.jobs = jobs
        super().__init__(read_table(self.path))

    def collect(self, mutants: list[Mutant], judge: Callable[[Mutant], str]) -> None:
        pool = ThreadPoolExecutor(self.jobs)
        try:
            # Only this thread records, so a test that Ctrl-C stopped never counts as a kill.
            for mutant, verdict in zip(mutants, pool.map(judge, mutants)):
                self[mutant.key] = verdict
                with self.path.open("a") as results:
                    print(*mutant.key, verdict, sep="\t", file=results)
                print(f"{mutant}: {verdict}", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)


class Sample:
    def __init__(self, options: argparse.Namespace) -> None:
        old = output_of("git", "grep", "-h", "", options.since, "--", "src",
                        "oracle") if options.since else ""
        old_lines = {code_of(line).strip() for line in old.split("\n")}
        self.counts: dict[str, int] = {"src": options.count, "oracle": options.oracle}
        self.order = {folder: shuffled(folder, options.seed, old_lines) for folder in self.counts}
        if options.new_only:
            self.order = {folder: [m for m in order if m.before.strip() not in old_lines]
                          for folder, order in self.order.items()}
        self.verdicts = Verdicts("results.tsv", options.jobs)

    def of(self, folder: str) -> list[Mutant]:
        usable = [m for m in self.order[folder] if self.verdicts.get(m.key) != BROKEN]
        return usable[:self.counts[folder]]

    def unjudged(self) -> list[Mutant]:
        return [m for folder in self.counts for m in self.of(folder) if m.key not in self.verdicts]

    def with_spares(self) -> list[Mutant]:
        return [m for folder, count in self.counts.items()
                for m in self.order[folder][:int(SPARE * count)]]


def show(mutant: Mutant, verdict: str) -> None:
    print(f"{mutant.file}:{mutant.line}: {verdict}\n-{mutant.before}\n+{mutant.after}")


def run_tests(sample: Sample, options: argparse.Namespace) -> int:
    reasons, verdicts = read_table(EXPLAINED), sample.verdicts
    for key, verdict in list(verdicts.items()):
        if options.retry and verdict == SURVIVED and key not in reasons:
            del verdicts[key]
    switched = cache(lambda: Switched(sample.with_spares(), options.jobs))
    rebuilt = cache(lambda: Rebuilt(options.jobs))
    while left := sample.unjudged():
        if quick := [m for m in left if switched().reaching(m)]:
            verdicts.collect(quick, lambda m: switched().judge(m, options.longest))
        else:
            verdicts.collect(sorted(left, key=lambda m: m.file), rebuilt().judge)

    status = 0
    for folder in sample.counts:
        run = sample.of(folder)
        survivors = [m for m in run if verdicts[m.key] == SURVIVED]
        for mutant in survivors:
            if mutant.key not in reasons:
                show(mutant, SURVIVED)
                status = 1
        kinds = Counter(reasons.get(m.key, "unexplained").split(":")[0] for m in survivors)
        print(f"{folder}: {len(run)} mutants in {len({m.file for m in run})} files, "
              f"{len(run) - len(survivors)} killed; survivors: {dict(kinds)}")
    return status


def run_fuzzers(sample: Sample, options: argparse.Namespace) -> int:
    killed = [m for m in sample.of("src") if sample.verdicts.get(m.key, SURVIVED) != SURVIVED]
    if not killed:
        sys.exit("no mutant is known to be killed: run without --fuzzers first")
    fuzzers = Fuzzers([m for m in sample.with_spares() if m.file.startswith("src/")],
                      options.jobs, options.seed)
    half = [m for m in killed if options.fuzzers in ("all", ("even", "odd")[m.number % 2])]
    run = [m for m in half if m in fuzzers.switched]
    verdicts = Verdicts("fuzzed.tsv", options.jobs)
    verdicts.collect([m for m in run if options.retry or m.key not in verdicts], fuzzers.judge)

    inside = [m for m in run if verdicts[m.key] != OUTSIDE]
    missed = [m for m in inside if verdicts[m.key].startswith(MISSED)]
    for mutant in missed:
        show(mutant, verdicts[mutant.key])
    print(f"{len(half)} killed by the tests: {len(half) - len(run)} cannot be switched, "
          f"{len(run) - len(inside)} are {OUTSIDE}, and {len(inside)} were fuzzed")
    for budget in BUDGETS:
        found = sum(float(verdicts[m.key].split()[0]) <= budget for m in inside if m not in missed)
        print(f"within {budget} s: {found} ({found / max(len(inside), 1):.0%})")
    return 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate")
    parser.add_argument("--count", type=int, default=250)
    parser.add_argument("--oracle", type=int, default=60)
    parser.add_argument("--seed", type=int, default=2026)
    parser.add_argument("--since")
    parser.add_argument("--new-only", action="store_true")
    parser.add_argument("--longest", type=float, default=math.inf)
    parser.add_argument("--fuzzers", choices=["all", "even", "odd"], nargs="?", const="all")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--retry", action="store_true")
    options = parser.parse_args()
    if options.new_only and not options.since:
        parser.error("--new-only needs --since")
    print(f"seed {options.seed}", flush=True)
    WORK.mkdir(parents=True, exist_ok=True)
    return (run_fuzzers if options.fuzzers else run_tests)(Sample(options), options)


if __name__ == "__main__":
    sys.exit(main())
