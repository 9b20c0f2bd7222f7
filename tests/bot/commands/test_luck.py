from itertools import product

from bot.commands.luck import verdict
from rules.core.luck import Luck


async def test_luck_shows_faces_against_expectation(party):
    party.dice.script(1, 1, 4, 20, 6, 6)
    await party.ana.slash("roll", dice="3d6+d20")
    await party.bo.slash("roll", dice="2d6")
    luck = await party.bo.slash("luck", member=party.ana)
    assert "Over 3 d6s the average is 2.00, against 3.50 expected, but that is too few" in luck.text
    assert "1: 2× · 2: 0×" in luck.text and luck.card.files["picture0.png"].startswith(b"\x89PNG")
    assert "average is 20.00" in (await party.bo.choose("Another die", "d20")).text
    assert "Over 5 d6s the average is 3.60" in (await party.bo.press("The whole table")).text
    assert "No dice" in (await party.cy.slash("luck")).text


def test_the_verdict():
    assert "ordinary" in verdict(Luck(6, dict(product(range(1, 7), [10]))))
    assert "a low run" in verdict(Luck(6, {1: 25, 6: 5}))
