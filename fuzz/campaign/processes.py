"""Child processes that never outlive this one, however it ends."""

import contextlib
import math
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from pathlib import Path

# A watcher in the child's process group holds a pipe from us, and ends the group when that closes.
GUARD = ("exec 3<&0 </dev/null; "
         "{ trap '' TERM; read -r _ <&3; kill -TERM 0; sleep 0.3; kill -KILL 0; } "
         '>/dev/null 2>&1 & exec "$@" 3<&-')


def is_false_leak(output: str) -> bool:
    """LeakSanitizer may look while libFuzzer's own thread is still starting. It then reports the
    blocks in which glibc keeps that thread's attributes. A suppression would need their functions'
    names, which only a machine with glibc's debug symbols has."""
    blocks = re.findall(r"leak of (\d+) byte.*\n.*\n(.*)", output)
    return bool(blocks) and all(
        size in ("32", "152") and re.search(r"#1 \w+ +(in _*pthread_\w*attr|\(\S*/libc\.so)", frame)
        for size, frame in blocks)


class Processes:
    def __init__(self, folder: Path) -> None:
        self.folder = folder  # in which they run
        self.stopped = False  # it ends every child, now and later

    def run(self, command: list[str], output: Path | None, seconds: float = math.inf,
            environment: Mapping[str, str] | None = None,
            go_on: Callable[[], bool] = lambda: True) -> int | None:
        """The exit status, or None if it was ended. `go_on` is asked five times a second. Without a
        file, the output goes to our standard error."""
        if self.stopped:
            return None
        deadline = time.monotonic() + seconds
        ours = environment or {}
        # The user's own options for a sanitizer come last, and so hold.
        both = {name: f"{value}:{os.environ[name]}" for name, value in ours.items()
                if name.endswith("SAN_OPTIONS") and name in os.environ}
        with contextlib.ExitStack() as stack:
            if output:
                output.write_bytes(b"")
            sink = stack.enter_context(output.open("ab")) if output else sys.stderr.buffer
            child = stack.enter_context(subprocess.Popen(
                ["sh", "-c", GUARD, "sh", *command], stdin=subprocess.PIPE, stdout=sink,
                stderr=sink,
                env={**os.environ, **ours, **both}, start_new_session=True, cwd=self.folder))
            try:
                while not self.stopped and time.monotonic() < deadline and go_on():
                    with contextlib.suppress(subprocess.TimeoutExpired):
                        return child.wait(0.2)
                self.send(child.pid, signal.SIGTERM)
                with contextlib.suppress(subprocess.TimeoutExpired):
                    child.wait(2)
            finally:
                self.send(child.pid, signal.SIGKILL)
        return None

    def replay(self, command: list[str], output: Path, seconds: float = math.inf,
               environment: Mapping[str, str] | None = None,
               go_on: Callable[[], bool] = lambda: True) -> int | None:
        """`run`, for a target on given inputs. A false leak has it started again."""
        for _ in range(3):
            status = self.run(command, output, seconds, environment, go_on)
            if not status or not is_false_leak(output.read_text(errors="replace")):
                break
        return status

    @staticmethod
    def send(group: int, number: int) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(group, number)
