"""A served class that cuts a child, undoes, and lists members."""

import funseqset


class Parents:
    funseqset_operations = "link cut members save load"
    funseqset_rollback = True

    def __init__(self, n):
        self.up, self.log = [None] * n, []

    def link(self, v, parent):
        self.log.append((v, self.up[v]))
        self.up[v] = parent

    def cut(self, v):
        self.link(v, None)

    def top(self, v):
        return v if self.up[v] is None else self.top(self.up[v])

    def members(self, v):
        return [u for u in range(len(self.up)) if self.top(u) == self.top(v)]

    def snapshot(self):
        return len(self.log)

    def rollback(self, mark):
        while len(self.log) > mark:
            v, self.up[v] = self.log.pop()


funseqset.serve(Parents)
