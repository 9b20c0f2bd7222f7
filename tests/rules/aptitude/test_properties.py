from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from rules.aptitude import bumps, combat, overflow
from rules.aptitude.bumps import Bump
from rules.aptitude.combat import Combat, Declaration
from rules.aptitude.payment import Payment
from rules.aptitude.pool import Attempt
from rules.aptitude.roll import Phase, finish, reset, throw
from rules.aptitude.setup import STANDARD_TABLE, Setup
from rules.aptitude.sheet import Sheet
from rules.core import Refusal
from tests.support.dice import Scripted

small = st.integers(0, 4)
bump_moves = st.builds(
    Bump,
    pips=st.dictionaries(st.integers(-1, 7), small, max_size=3),
    payment=st.builds(
        Payment,
        generic=small,
        affinity=st.dictionaries(st.sampled_from(["Fire", "Air"]), st.integers(1, 3)),
    ),
)


@st.composite
def rolls(draw):
    faces = draw(st.lists(st.integers(1, 6), max_size=7))
    sheet = Sheet(scores={"Fire": len(faces)}, generic=draw(small), aptitudes={"Fire": draw(small)})
    return throw(1, sheet, Setup(), Attempt(affinity="Fire", cost=draw(small)), Scripted(*faces))


def worth(sheet):
    return sheet.generic + 2 * sheet.aptitude("Fire")


@given(rolls(), st.lists(bump_moves, max_size=8))
def test_bumps_conserve_aptitude_and_a_refused_one_changes_nothing(start, moves):
    roll, sheet = start
    for move in moves:
        before = roll.dump(), sheet.dump()
        try:
            roll, sheet = bumps.bump(roll, sheet, move)
        except Refusal:
            assert (roll.dump(), sheet.dump()) == before
        assert min(sheet.generic, sheet.aptitude("Fire"), roll.spare) >= 0
        assert worth(sheet) + roll.spare + sum(roll.faces) - sum(roll.thrown) == worth(start[1])
    assert reset(roll, sheet) == start


@given(rolls())
def test_reach_the_cost_is_the_cheapest_way_there(start):
    roll, sheet = start
    needs = [sum(max(0, 4 - f) for f in dice) for dice in combinations(roll.faces, roll.cost)]
    payments = [
        g + 2 * a for g in range(sheet.generic + 1) for a in range(sheet.aptitude("Fire") + 1)
    ]
    enough = [each for each in payments if needs and 0 < min(needs) <= each]
    move = bumps.to_cost(roll, sheet)
    assert (move.payment.worth if move else None) == min(enough, default=None)
    assert not move or bumps.bump(roll, sheet, move)[0].overflow >= 0


@given(rolls(), st.lists(st.sampled_from(STANDARD_TABLE[1:]), max_size=8), st.booleans())
def test_a_roll_closes_exactly_when_its_overflow_is_zero(start, entries, tangled):
    roll, sheet = finish(*start)
    roll, left = overflow.choose_ally(roll, 2), sum(f >= 4 for f in roll.faces) - roll.cost
    complication = STANDARD_TABLE[-1]
    for entry in [each for each in entries if each != complication] + [complication] * tangled:
        roll = overflow.take(roll, entry)
        left += 1 if entry.name in ("Take 1 damage", "Complication") else -1
    try:
        closed = overflow.close(roll, {1: sheet, 2: Sheet()}, {}).roll.phase == Phase.CLOSED
    except Refusal:
        closed = False
    assert closed == (left == 0)


@given(st.lists(st.tuples(st.integers(1, 3), st.sampled_from(Declaration)), max_size=30))
def test_nobody_makes_a_move_twice_running_or_acts_twice_in_a_round(declarations):
    state, last = combat.join(Combat(), [1, 2, 3]), set()
    for who, choice in declarations:
        try:
            state = combat.declare(state, who, choice)
        except Refusal:
            assert choice == Declaration.MAKE_A_MOVE and who in last
        if state.undeclared:
            continue
        state, acted = combat.begin(state) if state.stage == "ordering" else state, []
        while state.current:
            acted.append(state.current)
            state = combat.end_turn(state)
        moved = {f.id for f in state.fighters if f.declared == Declaration.MAKE_A_MOVE}
        assert not moved & last
        assert acted == [f.id for f in state.fighters if f.declared != Declaration.WAIT_YOUR_TURN]
        state, last = combat.next_round(state), moved
