import pytest

from rules.blessed import policy
from rules.blessed.characters.ready_made import CHARACTERS, OPPONENTS
from rules.blessed.endeavors import prospects, rounds
from rules.blessed.play import carry_on
from rules.blessed.playing import attacks, reactions, rolling, stakes
from tests.rules.blessed.bench import ANA, BO, CY, HAG, IMP, Bench


def table(foe):
    heroes = [CHARACTERS[name] for name in ("Marisol", "Tobiah", "Odile")]
    return Bench(*heroes[:2], OPPONENTS[foe], cy=heroes[2], hag=OPPONENTS["Gutter Imp"])


def test_the_stat_for_position():
    stage = table("Moth Choir").begin().stage
    stats = [policy.position_stat(stage, who) for who in (ANA, BO, CY, IMP, HAG)]
    assert stats == ["Heart", "Hurt", "Hurt", "Hurt", "Hand"]
    assert policy.position_stat(table("Moth Choir").begin(monstrous=False).stage, BO) == "Hand"


def step(stage):
    if stage.open_check and stage.check.phase == "reactions":
        who = next(iter(stakes.deciding(stage, stage.in_view)), None)
        if who is None:
            stage.check = stage.check.but(closed=True)
        elif move := policy.reaction(
            stage, stakes.choices(stage, reactions.amendments(stage, [who]))
        ):
            move.play()
        else:
            reactions.keep(stage, who)
    elif stage.open_check:
        attacks.assume_defence(stage)
    elif waiting := rounds.unpositioned(stage):
        stat = policy.position_stat(stage, waiting[0])
        rounds.take_position(stage, rolling.plainly(stage, waiting[0], stat))
    else:
        offered = prospects.likeliest(stage)
        who = offered[0].who
        policy.move_of(stage, who, [move for move in offered if move.who == who]).play()
    carry_on(stage)
    if stage.open_check and stage.check.finished:
        stage.open_check = None


@pytest.mark.parametrize("foe", OPPONENTS)
@pytest.mark.parametrize("seed", range(2))
def test_the_policy_plays_a_fight_to_a_win(foe, seed):
    stage = table(foe).begin().stage
    stage.dice.seed(seed)
    while not stage.endeavor.finished and stage.endeavor.round < 40:
        step(stage)
    assert stage.endeavor.winner
