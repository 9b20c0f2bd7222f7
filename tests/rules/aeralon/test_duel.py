import pytest

from rules.aeralon import chase, duel, journey, task
from rules.aeralon.chase import Chase, Result, Runner
from rules.aeralon.duel import Argument, Phase, Stake, Stance
from rules.aeralon.journey import Journey, Role, Terrain
from rules.aeralon.pool import Effort, Terms, gather, throw
from rules.aeralon.sheet import Sheet
from rules.aeralon.task import Mode, Share, Task
from rules.aeralon.tiers import Tier
from rules.core import Refusal
from tests.bot.games.aeralon.helpers import figure, scoring
from tests.support.dice import Scripted


def test_a_group_pools_its_successes():
    state = Task(tier=Tier.ADVANCED, required=5, asked=(1, 2, 3))
    for character, rolled in enumerate((3, 1, 2), 1):
        assert not state.finished
        state = task.contribute(state, Share(character=character, pool=scoring(rolled)))
    assert state.finished and state.met and state.total - state.required == 1


@pytest.mark.parametrize(("rolls", "met"), [((2, 3, 2), True), ((2, 2, 1), False)])
def test_a_project_adds_up_its_days_until_the_deadline(rolls, met):
    state = Task(mode=Mode.PROJECT, tier=Tier.EXPERT, required=6, days=3, asked=(1,))
    for day, rolled in enumerate(rolls, 1):
        state = task.contribute(state, Share(character=1, pool=scoring(rolled)))
        assert state.finished == (day == 3)
        state = state if state.finished else task.next_day(state)
    assert (state.met, state.day) == (met, 3)


@pytest.mark.parametrize(
    ("led", "pursued", "result"),
    [
        (3, 2, Result.ESCAPED),
        (2, 3, Result.CAUGHT),
        (2, 2, Result.TRACKED),
        (0, 1, Result.TRACKED),
        (1, 2, Result.CAUGHT),
    ],
)
def test_a_chase(led, pursued, result):
    state = Chase(lead=Runner(id=1, pool=scoring(led)), pursuer=Runner(id=2, pool=scoring(pursued)))
    assert state.result == result


def test_chase_modifiers():
    lead, pursuer = Runner(id=1, familiar=True), Runner(id=2, familiar=True, mount=True)
    state = Chase(lead=lead, pursuer=pursuer, cover=True, crowd=True)
    dice = [gather(Sheet(), chase.terms(state, each), Effort()).number() for each in (1, 2)]
    assert dice == [1 + 1 + 1 - 1, 1 + 1 + 2 - 1]


def test_a_distance_on_a_boundary_is_the_longer():
    miles = (19, 20, 99, 100, 499, 500, 999, 1000)
    assert [journey.distance(each).required for each in miles] == [2, 3, 3, 4, 4, 6, 6, 8]
    assert [len(journey.hurdles_for(each)) for each in miles] == [1, 2, 2, 3, 3, 3, 3, 4]


def test_mounts_ease_the_terrain():
    trips = [Journey(miles=1, travellers=(1,), terrain=each) for each in Terrain]
    assert [each.threshold for each in trips] == [2, 3, 4, 5]
    assert [each.but(mounts=True).threshold for each in trips] == [2, 2, 3, 4]


def test_each_support_adds_a_die_and_each_open_hurdle_takes_one():
    trip = Journey(miles=200, travellers=(1, 2), hurdles=journey.hurdles_for(200), supplies=True)
    trip = journey.take_role(journey.take_role(trip, 1, Role.NAVIGATOR), 2, Role.GUARD)
    assert gather(Sheet(level=5), journey.terms(trip, 1), Effort()).number() == 3 + 1 + 1 - 2
    assert journey.terms(journey.overrule(trip, trip.hurdles[0]), 1).fewer == 3
    assert set(journey.take_role(trip, 2, Role.SCOUT).roles) == {Role.NAVIGATOR, Role.SCOUT}


@pytest.mark.parametrize(
    ("rolled", "aids", "change"),
    [
        (4, {}, 1),
        (3, {}, -1),
        (2, {}, -1),
        (1, {}, -2),
        (1, {"ranger": True}, -1),
        (3, {"ranger": True, "buffer": 2}, 0),
    ],
)
def test_a_journeys_outcome(rolled, aids, change):
    trip = Journey(miles=100, travellers=(1,), pool=scoring(rolled), **aids)
    assert trip.resolve_change == change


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
