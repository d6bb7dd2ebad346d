"""An Euler-tour forest on lists that speaks every operation, with one planted fault or none.

Usage: planted.py [FAULT]
"""

import os
import sys

FAULT = sys.argv[1] if len(sys.argv) > 1 else ""
BASE = 1 if FAULT == "one-based" else 0
if FAULT == "flaky":  # fails in every third process
    with open("runs", "a") as runs:
        RUN = runs.write(".") + runs.tell()


class Forest:
    def __init__(self, count):
        self.tour = [[(v, v)] for v in range(count)]
        self.value = [0] * count
        self.linked = set()
        self.sums = {}

    def copy(self):
        other = Forest(0)
        other.tour, other.linked = self.tour[:], set(self.linked)
        other.value = self.value if FAULT == "shared-values" else self.value[:]
        return other

    def keep(self, tour):
        self.sums.clear()
        for u, _ in tour:
            self.tour[u] = tour

    def rotated(self, v):
        at = self.tour[v].index((v, v))
        return self.tour[v][at:] + self.tour[v][:at]

    def reroot(self, v):
        if FAULT != "idle-reroot":
            self.keep(self.rotated(v))

    def link(self, u, v):
        if self.tour[u] is self.tour[v] and not (FAULT == "self-loop" and u == v):
            return
        if FAULT == "edge-not-erased" and (u, v) in self.linked:
            return
        if FAULT == "degree-overflow" and sum(a == v for a, _ in self.tour[v]) > 16:
            os.abort()
        host, guest = self.tour[v], self.rotated(u)
        if FAULT == "no-reroot":
            guest = self.tour[u]
        if FAULT == "one-configuration" and (len(self.tour), u, v, len(host)) == (5, 3, 1, 7):
            return
        self.linked.add((u, v))
        self.linked.discard((v, u))
        at = host.index((v, v)) + 1
        self.keep(host[:at] + [(v, u)] + guest + [(u, v)] + host[at:])

    def cut(self, u, v):
        if not self.has_edge(u, v) or (FAULT == "ordered-ends" and (u, v) not in self.linked):
            return
        tour = self.tour[u]
        first, last = sorted((tour.index((u, v)), tour.index((v, u))))
        if FAULT == "arc-order" and tour[last] not in self.linked:
            raise IndexError("the arcs are not in link order")
        while FAULT == "endless-loop" and last - first > 2 and last == len(tour) - 1:
            pass
        self.keep(tour[first + 1:last])
        self.keep(tour[:first] + tour[last + 1:])

    def set(self, v, value):
        self.value[v] = value
        if FAULT != "stale-sum":
            self.sums.clear()

    def connected(self, u, v):
        if FAULT == "query-restructures" and self.tour[u] is not self.tour[v]:
            self.tour[u] = self.tour[u][:]
        if FAULT == "flaky" and self.has_edge(u, v) and RUN % 3 == 0:
            return False
        return self.tour[u] is self.tour[v]

    def has_edge(self, u, v):
        return u != v and (u, v) in self.tour[u]

    def root(self, v):
        return self.tour[v][0][0] + BASE

    def size(self, v):
        size = (len(self.tour[v]) + 2) // 3
        return size % 256 if FAULT == "narrow-size" else size

    def total(self, tour):
        total = sum(self.value[u] for u, v in tour if u == v)
        return (total + 2**31) % 2**32 - 2**31 if FAULT == "narrow-sum" else total

    def sum(self, v):
        if v not in self.sums:
            self.sums[v] = self.total(self.tour[v])
        return self.sums[v]

    def side(self, v, p):
        tour = self.rotated(p)
        return tour[tour.index((p, v)) + 1:tour.index((v, p))]

    def subtree_size(self, v, p):
        return (len(self.side(v, p)) + 2) // 3

    def subtree_sum(self, v, p):
        return self.total(self.side(v, p))

    def trees(self):
        return len({id(tour) for tour in self.tour})


def main():
    forest, saved = None, {}
    for line in sys.stdin:
        word, *words = line.split()
        answer = None
        if word == "vertices":
            old, forest = forest, Forest(int(words[0]))
            if FAULT == "no-reset" and old and len(old.tour) == len(forest.tour):
                forest = old
        elif word == "save":
            saved[words[0]] = forest.copy()
        elif word == "load":
            forest = saved[words[0]].copy()
        elif word == "drop":
            del saved[words[0]]
        elif word == "set":
            forest.set(int(words[0]) - BASE, int(words[1]))
        elif word == "tour":  # rotated, because any valid tour must do
            tour = forest.rotated(int(words[0]) - BASE)
            answer = " ".join(f"{u + BASE}-{v + BASE}" for u, v in tour)
        else:
            answer = getattr(forest, word.replace("-", "_"))(*(int(w) - BASE for w in words))
        if FAULT == "debug-print" and word == "cut":
            print("cutting", *words)
        if answer is not None and not (FAULT == "silent-on-equal" and len(set(words)) == 1):
            print(answer)


main()
