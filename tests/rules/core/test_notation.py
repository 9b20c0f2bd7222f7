import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.core import Refusal
from rules.core.notation import evaluate, parse
from tests.support.dice import Scripted


@pytest.mark.parametrize(
    ("typed", "faces", "total", "comment"),
    [
        ("2d6+1", [3, 4], 8, ""),
        ("d20", [17], 17, ""),
        ("4d6kh3", [1, 5, 3, 5], 13, ""),
        ("2d20kl1", [15, 4], 4, ""),
        ("4d6dl1", [2, 2, 6, 3], 11, ""),
        ("3d6!", [6, 6, 1, 2, 3], 18, ""),
        ("6d6>=4", [1, 4, 6, 3, 5, 2], 3, ""),
        (" 4 D 6 KH 3 + 2  Strength ", [1, 2, 3, 4], 11, "Strength"),
        ("(d4+1)*2-7/2 # fire", [3], 5, "fire"),
        ("d% kick the door", [42], 42, "kick the door"),
        ("d6 dodge", [2], 2, "dodge"),
        ("d6 - to hide", [2], 2, "- to hide"),
        ("２ｄ６ − 1 ½ price", [1, 1], 1, "½ price"),
        ("-d4", [3], -3, ""),
    ],
)
def test_notation(typed, faces, total, comment):
    dice, expression = Scripted(*faces), parse(typed)
    assert (evaluate(expression, dice).total, expression.comment) == (total, comment)
    assert not dice.left


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("fireball", "cannot read “fireball”"),
        ("2d6+", "cannot read"),
        ("2d6 +", "cannot read"),
        ("2d6r1", "cannot read “r1”"),
        ("2d6 1d4", "cannot read “1d4”"),
        ("2d6+str", "cannot read"),
        ("d20+5>=12", "cannot read"),
        ("1.5d6", "cannot read"),
        ("(d6", "unfinished"),
        ("201d6", "from 1 to 200"),
        ("150d6+150d6", "to 200"),
        ("d0", "from 1 to 1000"),
        ("2d6kh3", "from 1 to 2"),
        ("d1!", "for ever"),
        ("(" * 11 + "1" + ")" * 11, "10 deep"),
        ("1/0", "divides by zero"),
    ],
)
def test_what_is_refused(typed, cause):
    with pytest.raises(Refusal) as refusal:
        evaluate(parse(typed), Scripted())
    assert cause in refusal.value.message


def test_explosions_end():
    assert evaluate(parse("d6!"), Scripted(*[6] * 201)).total == 6 * 201


pools = st.tuples(st.integers(1, 8), st.integers(1, 20), st.sampled_from("+-"))


@given(st.lists(pools, min_size=1, max_size=5), st.sampled_from(["", " "]), st.integers())
def test_a_sum_is_the_sum_of_its_faces(terms, gap, seed):
    dice = Scripted().seed(seed)
    typed = "".join(gap.join([sign, str(number), "D", str(sides)]) for number, sides, sign in terms)
    total = evaluate(parse(typed), dice).total
    signs = [(int(sign + "1"), sides) for number, sides, sign in terms for _ in range(number)]
    assert [sides for sides, _ in dice.rolled] == [sides for _, sides in signs]
    assert total == sum(
        sign * face for (sign, _), (_, face) in zip(signs, dice.rolled, strict=True)
    )


@given(st.text("0123456789dDkhl!<>=+-*/()% #x²٣", max_size=30))
def test_any_text_is_rolled_or_refused_within_the_limits(typed):
    dice = Scripted().seed(1)
    with contextlib.suppress(Refusal):
        evaluate(parse(typed), dice)
    assert len(dice.rolled) <= 400
