import pytest

from rules.blessed import policy
from rules.blessed.characters.ready_made import CHARACTERS, OPPONENTS
from rules.blessed.playout import play_out
from rules.blessed.state import State
from tests.rules.blessed.bench import ANA, BO, CY, HAG, IMP, Bench


def table(foe):
    heroes = [CHARACTERS[name] for name in ("Marisol", "Tobiah", "Odile")]
    return Bench(*heroes[:2], OPPONENTS[foe], cy=heroes[2], hag=OPPONENTS["Gutter Imp"])


def test_the_stat_for_position():
    stage = table("Moth Choir").begin().stage
    stats = [policy.position_stat(stage, who) for who in (ANA, BO, CY, IMP, HAG)]
    assert stats == ["Heart", "Hurt", "Hurt", "Hurt", "Hand"]
    assert policy.position_stat(table("Moth Choir").begin(monstrous=False).stage, BO) == "Hand"


@pytest.mark.parametrize("foe", OPPONENTS)
@pytest.mark.parametrize("seed", range(2))
def test_the_policy_plays_a_fight_to_a_win(foe, seed):
    stage = table(foe).begin().stage
    sheets = {who: stage.sheet(who) for who in stage.roles}
    ending = play_out(State(stage.roles, sheets, endeavor=stage.endeavor), stage.dice.seed(seed))
    assert ending.decided and (ending.down >= {ANA, BO, CY} or ending.down >= {IMP, HAG})
