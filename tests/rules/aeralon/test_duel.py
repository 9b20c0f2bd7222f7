import pytest

from rules.aeralon import duel
from rules.aeralon.duel import Argument, Phase, Stake, Stance
from rules.aeralon.pool import Effort, Terms, gather, throw
from rules.core import Refusal
from tests.rules.aeralon.helpers import figure, scoring
from tests.support.dice import Scripted


def speakers(first="ranger", second="ranger", **more):
    return figure(5, character_class=first), figure(5, id=2, character_class=second, **more)


def argued(pair, stances, rolled):
    state = duel.begin(*pair)
    for each, stance in zip(pair, stances, strict=True):
        state = duel.choose_stance(state, each.id, Stance(stance))
    return duel.compare(state, list(map(scoring, rolled)), [each.sheet for each in pair])


@pytest.mark.parametrize(
    ("who", "stance", "margin", "damage"),
    [
        ("ranger", "discern", 1, 1),
        ("ranger", "assert", 1, 2),
        ("combatant", "assert", 1, 3),
        ("ranger", "assert", 3, 3),
        ("ranger", "reason", 3, 0),
        ("ranger", "assert", 0, 0),
    ],
)
def test_social_damage(who, stance, margin, damage):
    state = argued(speakers(who), (stance, "reason"), (1 + margin, 1))
    assert state.exchange.damage == damage
    assert state.phase == (Phase.DEFENCE if damage else Phase.STANCES)


def test_reason_wins_a_die_for_one_round():
    pair = speakers()
    state = argued(pair, ("reason", "assert"), (2, 1))
    state = duel.choose_stance(duel.choose_stance(state, 1, Stance.ASSERT), 2, Stance.ASSERT)
    assert duel.terms(state.sides[0].but(research=3), pair[0].sheet).bonuses["Preparation"] == 4
    state = duel.compare(state, [scoring(1)] * 2, [each.sheet for each in pair])
    assert not state.sides[0].reasoned


@pytest.mark.parametrize(
    ("who", "stance", "conditions", "threshold", "dice"),
    [
        ("ranger", "assert", {}, 3, 3),
        ("ranger", "discern", {}, 3, 2),
        ("ranger", "reason", {"evidence": 1, "audience": 1}, 2, 4),
        ("ranger", "reason", {"evidence": -1, "audience": -1}, 4, 2),
        ("sovereign", "assert", {}, 2, 3),
        ("sovereign", "assert", {"evidence": -1}, 3, 3),
        ("sovereign", "reason", {}, 3, 3),
        ("scholar", "reason", {"evidence": 1}, 2, 4),
    ],
)
def test_a_speakers_pool(who, stance, conditions, threshold, dice):
    pair = speakers(who)
    side = duel.begin(*pair).sides[0].but(stance=stance, **conditions)
    pool = gather(pair[0].sheet, duel.terms(side, pair[0].sheet), Effort())
    assert (pool.threshold, pool.number()) == (threshold, dice)


@pytest.mark.parametrize(
    ("who", "stance", "faces", "sides", "lost"),
    [
        ("ranger", "reason", (5, 4, 6), 6, 1),
        ("ranger", "assert", (5, 5), 6, 1),
        ("combatant", "reason", (4, 4, 3), 6, 1),
        ("sovereign", "reason", (8, 1, 1), 8, 2),
    ],
)
def test_composure_defends(who, stance, faces, sides, lost):
    pair, dice = speakers(second=who), Scripted(*faces)
    state, _ = duel.defend(argued(pair, ("discern", stance), (4, 1)), pair[1], dice)
    assert dice.rolled == [(sides, face) for face in faces]
    assert state.sides[1].speaker.composure_lost == lost


@pytest.mark.parametrize(
    ("left", "resolve", "stake"),
    [
        (4, 5, Stake.NOTHING),
        (3, 5, Stake.MINOR_CONCESSION),
        (1, 5, Stake.MAJOR_CONCESSION),
        (0, 5, Stake.TOTAL_DEFEAT),
        (1, 2, Stake.BROKEN),
    ],
)
def test_damage_past_composure_takes_resolve_and_sets_the_stake(left, resolve, stake):
    pair = speakers(resolve=resolve)
    state = argued(pair, ("discern", "reason"), (4, 1))
    state = state.having(1, state.sides[1].speaking(composure_lost=4 - left))
    state, loser = duel.defend(state, pair[1], Scripted(1, 1, 1))
    assert loser.sheet.resolve == resolve - max(0, 3 - left)
    assert duel.stake(state.sides[1], {2: loser.sheet}) == stake


def test_home_ground_adds_a_composure_die():
    pair = speakers()
    assert duel.full_composure(duel.begin(*pair).sides[0].but(home_ground=True), pair[0].sheet) == 5


@pytest.mark.parametrize(("faces", "lost"), [((3, 3, 2), 1), ((6, 6, 6), 0), ((3, 1, 1), 3)])
def test_counsel(faces, lost):
    pair, ally = speakers(), figure(5, id=3)
    state = duel.join_counsel(duel.begin(*pair), ally, 0)
    state = state.having(0, state.sides[0].speaking(composure_lost=3))
    pool = throw(gather(ally.sheet, Terms(threshold=3), Effort()), Scripted(*faces))
    state = duel.counsel(state, Argument(character=3, pool=pool), pair[0].sheet)
    assert state.sides[0].speaker.composure_lost == lost
    with pytest.raises(Refusal, match="this round"):
        duel.counsel_terms(state, ally, 0)
    with pytest.raises(Refusal, match="other side"):
        duel.counsel_terms(state, ally, 1)


def test_a_speaker_who_returns_as_champion_keeps_their_losses():
    pair = speakers()
    state = argued(pair, ("discern", "reason"), (4, 1))
    state = state.having(1, state.sides[1].speaking(composure_lost=2))
    state = duel.champion(state, figure(id=3))
    assert state.speakers == (1, 3) and state.sides[1].speaker.composure_lost == 0
    assert duel.champion(state, pair[1]).sides[1].speaker.composure_lost == 2


@pytest.mark.parametrize("rule", ["pool", "layered"])
def test_no_house_rule_touches_composure(rule):
    pair = speakers(setup={"defence": rule})
    state = argued(pair, ("discern", "reason"), (3, 1))
    state, loser = duel.defend(state, pair[1], Scripted(5, 1))
    assert (state.sides[1].speaker.composure_lost, loser.sheet.resolve) == (1, 5)


def test_the_stakes_go_by_social_damage_alone_whatever_was_regained():
    pair = speakers()
    state = argued(pair, ("discern", "reason"), (2, 1))
    state = state.having(1, state.sides[1].speaking(composure_lost=4))
    state, _ = duel.defend(state, pair[1], Scripted())
    assert duel.stake(state.sides[1], {2: pair[1].sheet}) == Stake.MAJOR_CONCESSION
    assert duel.stake(state.sides[0], {1: pair[0].sheet.but(resolve=2)}) == Stake.NOTHING


def test_a_duel_that_kept_no_count_goes_by_the_resolve_lost_once_composure_is_gone():
    side, sheet = duel.begin(*speakers()).sides[0], figure(5, resolve=4).sheet
    for lost, stake in ((0, Stake.NOTHING), (4, Stake.MAJOR_CONCESSION)):
        assert (
            duel.stake(side.speaking(resolve_lost=None, composure_lost=lost), {1: sheet}) == stake
        )
