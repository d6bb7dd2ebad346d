"""A forest as weighted adjacency lists, served by the module. Usage: weighted.py [FAULT]"""

import sys

import funseqset

FAULT = sys.argv[1] if len(sys.argv) > 1 else ""


class Weighted:
    def __init__(self, count):
        self.near = [{} for _ in range(count)]
        self.values = [0] * count

    def clone(self):
        other = Weighted(0)
        other.near, other.values = [dict(each) for each in self.near], self.values[:]
        return other

    def add_vertex(self):
        self.near.append({})
        self.values.append(0)

    def link(self, u, v, weight=0):
        self.near[u][v] = self.near[v][u] = weight

    def cut(self, u, v):
        del self.near[u][v], self.near[v][u]

    def set_weight(self, u, v, weight):
        self.near[u][v] = weight
        if FAULT != "one-way-weight":
            self.near[v][u] = weight

    def weight(self, u, v):
        return self.near[u][v]

    def _search(self, v, avoid=None):
        came_from, queue = {v: v}, [v]
        for x in queue:
            for y in self.near[x]:
                if y not in came_from and y != avoid:
                    came_from[y] = x
                    queue.append(y)
        return came_from

    def connected(self, u, v):
        return v in self._search(u)

    def path(self, u, v):
        came_from, way = self._search(v), [u]
        while way[-1] != v:
            way.append(came_from[way[-1]])
        return way

    def edges_max(self, u, v):
        way = self.path(u, v)
        weights = [self.near[a][b] for a, b in zip(way, way[1:])]
        return max(weights + [0] if FAULT == "max-from-zero" else weights)

    def path_sum(self, u, v):
        way = self.path(u, v)
        # As when a high degree is split into a chain, and each part keeps the value.
        twice = [x for x in way[1:-1] if FAULT == "high-degree" and len(self.near[x]) > 3]
        return sum(self.values[x] for x in way + twice)

    def set(self, v, value):
        self.values[v] = value

    def subtree_add(self, v, p, more):
        for x in self._search(v, p):
            if FAULT != "side-without-top" or x != v or len(self.near[v]) == 1:
                self.values[x] += more

    def subtree_xor(self, v, p):
        total = 0
        for x in self._search(v, p):
            total ^= self.values[x]
        return total


funseqset.serve(Weighted)
