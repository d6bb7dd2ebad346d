"""Who gets the time. The seconds here are counted, and no clock runs."""

import math

import pytest
from checkout import LANES, Checkout
from marks import ROOT
from planted import BUGS, plant
from progress import MOST_POINTS, Progress
from project import Target
from schedule import Arm, Schedule


def play(arms, total, each=math.inf, gains=lambda arm: False, lasts=lambda turn: turn.seconds):
    schedule, now = Schedule(arms, total, each), 0
    while turn := schedule.begin(total - now):
        now += max(lasts(turn), 0.01)
        schedule.end(turn, lasts(turn), gains(turn.arm))
    return now


def usual_arms():
    return [Arm(target, lane) for lane in LANES for target in Checkout(ROOT).targets.values()
            if target.tests_library or lane == "sanitized"]


@pytest.mark.parametrize("seconds", [60, 240, 3600])
def test_every_target_and_lane_has_a_turn_within_the_time(seconds):
    arms = usual_arms()
    assert seconds - 1 <= play(arms, seconds) <= seconds
    assert len(arms) == 33 and min(arm.turns for arm in arms) >= 1
    assert sum(arm.seconds for arm in arms if arm.lane == "plain") > seconds / 2


def test_corpora_that_take_minutes_to_read_cost_no_arm_its_first_turn():
    arms = usual_arms()
    play(arms, 60, lasts=lambda turn: min(turn.most, 300) if turn.arm.target.histories else 1)
    assert min(arm.turns for arm in arms) == 1


def test_time_goes_to_what_still_gains_and_nothing_starves():
    gaining, stuck = arms = [Arm(Target(name, histories=True), "plain") for name in "ab"]
    play(arms, 20_000, gains=lambda arm: arm is gaining)
    assert 2.5 < gaining.seconds / stuck.seconds < 3.1


def test_a_target_that_fails_at_once_gets_no_more_than_its_share():
    failing, sound = arms = [Arm(Target(name, histories=True), "plain") for name in "ab"]
    play(arms, 2000, lasts=lambda turn: 0.1 if turn.arm is failing else turn.seconds)
    assert sound.seconds > 1500


def test_each_target_has_its_seconds_over_all_its_lanes():
    arms = usual_arms()
    play(arms, 10**6, each=100)
    for target in {arm.target for arm in arms}:
        assert 99 <= sum(arm.seconds for arm in arms if arm.target == target) <= 100


def test_a_turn_is_long_enough_to_repay_reading_the_corpus():
    assert Schedule([Arm(Target("reader"), "sanitized", start_up=30)],
                    10**4).begin(999).seconds == 150


def test_the_history_of_a_long_run_stays_short_and_reaches_its_end():
    progress = Progress()
    for second in range(100_000):
        progress.note(second, second, 0)
    assert MOST_POINTS / 3 < len(progress.history) <= MOST_POINTS
    assert progress.history[0][0] == 0 and progress.history[-1][0] > 99_000


def test_each_planted_bug_still_fits_its_file(tmp_path):
    names, texts = plant([BUGS])
    assert len(names) == 50 and all(f"planted({i})" in "".join(texts.values()) for i in range(50))
    (tmp_path / "stale.ini").write_text("[stale]\nfile = tour/ids.hpp\nright = @\nwrong = BUG\n")
    with pytest.raises(ValueError, match="stale: "):
        plant([tmp_path / "stale.ini"])
