"""Which target and lane runs next, and for how long.

Each has a weight, and gets time in proportion to it. One that has stopped gaining reach falls to a
third of its weight, and never lower. Nothing here looks at a clock.
"""

import math
from dataclasses import dataclass

from project import Target

FLOOR = 1 / 3
SHORTEST = 1.0


@dataclass
class Arm:
    """One target in one lane."""

    target: Target
    lane: str
    seconds: float = 0
    turns: int = 0
    inputs: int = 0
    features: int = 0  # libFuzzer's count of what the corpus reaches
    at_first: int | None = None  # those that it reached before any fuzzing
    gain: float = 1  # from 0 to 1: how many of its recent turns reached something new
    start_up: float = 0  # the seconds that reading its corpus last took
    debt: float = 0  # its seconds, each divided by its share at the time
    running: int = 0

    @property
    def weight(self) -> float:
        """Deep states need many long histories, which only the plain lane has time for."""
        if self.target.calls:
            return (2 if self.lane == "plain" else 0.75) * self.target.weight
        if not self.target.histories:
            return 0.25 * self.target.weight
        return (1 if self.lane == "sanitized" else 5) * self.target.weight

    @property
    def found(self) -> int:
        return 0 if self.at_first is None else self.features - self.at_first

    @property
    def share(self) -> float:
        return self.weight * (FLOOR + (1 - FLOOR) * self.gain)


@dataclass(frozen=True)
class Turn:
    arm: Arm
    seconds: float
    share: float
    most: float = math.inf  # seconds, even if it is still reading its corpus


class Schedule:
    def __init__(self, arms: list[Arm], total: float, each: float = math.inf) -> None:
        """`total` is the seconds of all workers together, and `each` the most for one target.
        What the arms have had before counts for neither."""
        self.arms = arms
        self.total = total
        self.most = {arm.target: each + self.spent_on(arm.target) for arm in arms}

    def spent_on(self, target: Target) -> float:
        return sum(arm.seconds for arm in self.arms if arm.target == target)

    def left_for(self, target: Target) -> float:
        return self.most[target] - self.spent_on(target)

    def begin(self, time_left: float) -> Turn | None:
        """The turn is charged in full until it ends."""
        waiting = [arm for arm in self.arms if self.left_for(arm.target) >= SHORTEST / 2]
        if not waiting or time_left < SHORTEST / 2:
            return None
        first = [arm for arm in waiting if arm.turns == 0]
        # Those that play histories are slow to start under the sanitizers, so they come last.
        arm = (max(first, key=lambda each: (each.lane == "plain", not each.target.histories,
                                            each.weight)) if first
               else min(waiting, key=lambda each: (each.running, each.debt)))
        # The first round is short, since the stored corpus finds most bugs. Later turns grow, to
        # repay reading the corpus, but no round takes more than half of the time.
        planned = self.total * arm.weight / sum(each.weight for each in self.arms) / 2
        usual = arm.weight * (1, 6, 12, 24)[min(arm.turns, 3)]
        seconds = max(min(planned, usual), 5 * arm.start_up, SHORTEST)
        seconds = min(seconds, time_left, self.left_for(arm.target))
        # A large corpus must not cost the others their first turn.
        slow = sum(each.target.histories for each in first)
        turn = Turn(arm, seconds, arm.share,
                    max(time_left / slow, seconds + SHORTEST) if slow > 1 else math.inf)
        arm.turns += 1
        arm.running += 1
        self.charge(turn, turn.seconds)
        return turn

    def end(self, turn: Turn, seconds: float, gained: bool) -> None:
        """A target that fails at once is charged a little more, so that it cannot spin."""
        turn.arm.running -= 1
        turn.arm.gain = (turn.arm.gain + gained) / 2
        self.charge(turn, max(seconds, SHORTEST / 2) - turn.seconds)

    @staticmethod
    def charge(turn: Turn, seconds: float) -> None:
        turn.arm.seconds += seconds
        turn.arm.debt += seconds / turn.share
