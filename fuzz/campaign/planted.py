"""Times the fuzzers on planted bugs. scripts/plant-bugs starts it, and describes the options."""

import argparse
import configparser
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from marks import ROOT

BUGS = ROOT / "fuzz/planted_bugs.ini"
COPY = ROOT / "build/planted"
# It stands before each file that has a bug.
SWITCH = """#ifndef planted
#include <cstdlib>
inline const unsigned long long planted_bugs = std::strtoull(std::getenv("PLANTED"), nullptr, 10);
#define planted(number) ((planted_bugs >> (number) & 1U) != 0)
#endif
"""


def plant(lists: list[Path]) -> tuple[list[str], dict[str, str]]:
    """The bugs' names, and the text of each file that has some."""
    bugs = configparser.ConfigParser(interpolation=None)
    for path in lists:
        bugs.read_string(path.read_text())
    texts: dict[str, str] = {}
    for number, name in enumerate(bugs.sections()):
        bug = bugs[name]
        file = os.path.normpath("src/funseqset/detail/" + bug["file"])
        text = texts.get(file) or SWITCH + (ROOT / file).read_text()
        if text.count(bug["right"]) != 1:
            raise ValueError(f"{name}: {file} does not have its text exactly once")
        texts[file] = text.replace(bug["right"], bug["wrong"].replace("BUG", f"planted({number})"))
    return bugs.sections(), texts


def copy_project(changed: dict[str, str]) -> None:
    """It touches only what differs, so that little is compiled again."""
    shutil.rmtree(COPY / "corpus", ignore_errors=True)
    listed = subprocess.check_output(["git", "ls-files", "-zco", "--exclude-standard"], cwd=ROOT)
    for name in os.fsdecode(listed).split("\0"):
        source, copy = ROOT / name, COPY / name
        if not source.is_file():
            continue
        data = changed[name].encode() if name in changed else source.read_bytes()
        if not copy.exists() or copy.read_bytes() != data:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(data)
            shutil.copymode(source, copy)


def hunt(numbers: list[int], options: list[str]) -> tuple[int, str]:
    """The number of findings, and what to say of them."""
    shutil.rmtree(COPY / "build/fuzzing", ignore_errors=True)
    run = subprocess.run([str(COPY / "scripts/fuzz"), "--for", "120", "--seed", "1", *options],
                         env={**os.environ, "PLANTED": str(sum(1 << each for each in numbers))},
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if run.returncode not in (0, 1):
        raise ValueError("the run failed:\n" + run.stdout)
    findings = json.loads((COPY / "build/fuzzing/report.json").read_text())["findings"]
    first = re.search(r"FOUND (in \w+, after \d+ s)", run.stdout)
    return len(findings), "; ".join([f"found {first[1]}" if first else "MISSED", *(
        f"{row['signature']}, " + (f"in {row['lines']} lines" if "lines" in row else "no trace")
        for row in findings)])


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/plant-bugs", allow_abbrev=False)
    parser.add_argument("--bugs", type=Path, action="append", default=[BUGS])
    parser.add_argument("--only", type=lambda text: [int(each) for each in text.split(",")])
    parser.add_argument("--together", action="store_true")
    options, others = parser.parse_known_args()
    names, changed = plant(options.bugs)
    chosen = options.only or list(range(len(names)))
    if not all(0 <= number < len(names) <= 64 for number in chosen):
        parser.error(f"the bugs are numbered from 0 to {len(names) - 1}, and 64 is the most")
    copy_project(changed)
    print(f"building and fuzzing in {COPY}", file=sys.stderr, flush=True)
    # This builds both lanes, so that no bug gets the time that their build takes.
    if hunt([], [*others, "--for", "1"])[0]:
        raise ValueError("there is a finding without any planted bug")
    found = 0
    for numbers in [chosen] if options.together else [[number] for number in chosen]:
        count, outcome = hunt(numbers, others + ["--keep-going"] * options.together)
        found += min(count, len(numbers))
        print(", ".join(f"{each} ({names[each]})" for each in numbers) + ": " + outcome, flush=True)
    print(f"{found} of {len(chosen)} were found")
    return int(found < len(chosen))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, ValueError, KeyError, configparser.Error) as error:
        print(f"funseqset: {error}", file=sys.stderr)
        sys.exit(2)
