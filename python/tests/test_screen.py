"""`screen`: its forms of cases, its threads and Ctrl-C."""

import itertools
import os
import random
import sys
import threading

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import python

from funseqset import Graph

PAIRS = list(nx.gnm_random_graph(300, 380, seed=1).edges)
SOURCES = [0, 1, 2]


@pytest.mark.parametrize("threads", [None, 1, 5])
def test_every_form_of_cases_gives_what_cut_off_does(threads):
    numbers = np.random.default_rng(1).permuted(np.tile(np.arange(380), (400, 1)), axis=1)
    numbers = numbers[:, :300].reshape(-1, 3)  # more than are taken at once
    bare = Graph(PAIRS, range(300))
    numbered = Graph(dict(enumerate(PAIRS)), range(300))
    named = Graph({str(i): pair for i, pair in enumerate(PAIRS)}, range(300))
    right = [len(numbered.cut_off(case, SOURCES)) for case in numbers.tolist()]
    assert len(set(right)) > 4
    pairs = np.array(PAIRS)[numbers]
    for graph, cases in ((numbered, numbers), (numbered, np.asfortranarray(numbers, np.uint16)),
                         (numbered, list(numbers)), (numbered, map(iter, numbers.tolist())),
                         (named, numbers.astype(str)), (bare, pairs), (bare, pairs.tolist())):
        assert graph.screen(cases, SOURCES, threads=threads) == right
    assert bare.screen([], SOURCES) == [] and bare.screen(np.zeros((2, 0)), SOURCES) == [0, 0]


def test_cases_that_take_long_are_resumed_where_they_were_left():
    ring = Graph({i: (i, (i + 1) % 3000) for i in range(3000)})
    rng = random.Random(1)
    cases = [rng.sample(range(3000), 500) for _ in range(1500)]
    assert ring.screen(cases, [0]) == [max(case) - min(case) for case in cases]


def test_a_small_load_is_not_lost_beside_a_large_one():
    path = Graph([(0, 1), (1, 2), (2, 3)])
    assert path.screen([[(2, 3)]], [0], {0: 1e30, 1: float("inf"), 3: 1e-9}) == [1e-9]


@pytest.mark.parametrize("slack", [1e6, 1e20, sys.float_info.max, float("inf")])
def test_an_islands_loss_depends_on_that_island_alone(slack):
    path = Graph([("plant", "town"), ("town", "slack"), ("town", "solar")])
    cases, sources = [[("town", "slack"), ("town", "solar")]], ["plant", "slack"]
    for load, loss in (50.1, 0), (80, 80 - 50.1):
        loads = {"town": load, "slack": 1000.1, "solar": -30}
        capacity = {"plant": 50.1, "slack": slack}
        assert path.screen(cases, sources, loads, capacity=capacity) == [loss]
    assert path.screen(cases, sources, loads, capacity={"slack": slack}) == [0]


def test_hours_of_integers_are_not_rounded():
    with pytest.raises(ValueError, match="exactly"):
        Graph([(0, 1)]).screen([[]], [0], pd.DataFrame({1: [5, 2**53 + 1]}))


@pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="it counts threads in /proc")
def test_it_lets_go_of_the_lock_and_starts_a_thread_for_each_further_core():
    """With a switch interval of a day, the watcher runs only when `screen` lets it."""
    grid, seen, stop = Graph(dict(enumerate(PAIRS))), set(), threading.Event()

    def watch():
        while not stop.wait(0.001):
            seen.add(len(os.listdir("/proc/self/task")))

    interval, watcher = sys.getswitchinterval(), threading.Thread(target=watch)
    watcher.start()
    wanted = len(os.listdir("/proc/self/task")) + min(len(os.sched_getaffinity(0)), 64) - 1
    sys.setswitchinterval(86_400)
    seen.clear()
    try:
        for _ in range(100):
            grid.screen(itertools.combinations(range(200), 2), [PAIRS[0][0]])
            if max(seen, default=0) >= wanted:
                break
        assert max(seen) >= wanted
    finally:
        sys.setswitchinterval(interval)
        stop.set()
        watcher.join()


ENDLESS = """
import itertools, os, signal, threading, funseqset
ring = funseqset.Graph({i: (i, (i + 1) % 9000) for i in range(9000)})
def screen(): ring.screen(itertools.repeat(list(range(0, 9000, 3))), [0])
"""


def test_it_stops_on_ctrl_c():
    result = python(ENDLESS + """
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    screen()
except KeyboardInterrupt:
    print(ring.screen([[0, 2]], [0]))
""")
    assert (result.returncode, result.stdout) == (0, "[2]\n")


def test_the_interpreter_may_exit_while_another_thread_screens():
    result = python(ENDLESS + """
import time
class Slow:
    def __del__(self, sleep=time.sleep): sleep(0.3)
slow = Slow()  # keeps the process alive until the thread asks for the lock
for _ in range(2): threading.Thread(target=screen, daemon=True).start()
time.sleep(0.3)
""")
    assert (result.returncode, result.stderr) == (0, "")


def test_cut_off_with_hundreds_of_islands_and_sources():
    spokes = [("hub", i) for i in range(300)]
    grid = Graph(spokes + [(i, -1 - i) for i in range(300)])
    sources = [-1 - i for i in range(0, 300, 3)]
    assert grid.cut_off(spokes, sources) == {"hub"}.union(
        *({i, -1 - i} for i in range(300) if i % 3))
