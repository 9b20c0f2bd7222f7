"""`/log` and `/luck`."""

from itertools import product
from math import comb

import pytest

from bot.commands.luck import verdict
from rules.core.luck import Luck


async def test_the_log_has_pages_and_filters(party):
    party.dice.seed(1)
    for number in range(12):
        await party.ana.slash("roll", dice=f"d6 first {number}")
    await party.gm.slash("campaign session")
    await party.bo.slash("roll", dice="d6 second")
    newest = await party.cy.slash("log")
    assert newest.private and "second" in newest.text and "first 3)" not in newest.text
    assert "first 3)" in (await party.cy.press("◀ Older")).text
    assert "first" not in (await party.cy.slash("log", session=2)).text
    assert "second" not in (await party.cy.slash("log", character="Brannoch")).text


async def test_the_transcript_is_markdown_with_users_text_kept_as_text(party):
    party.dice.script(2, 5)
    await party.ana.slash("roll", dice="2d6 a <b>**hi**")
    await party.gm.slash("undo")
    await party.cy.slash("log")
    text = (await party.cy.press("Transcript")).card.files["transcript.md"].decode()
    assert text.startswith("# Affinity and Aptitude\n") and "\n## Session 1, 2026-01-01\n" in text
    assert r"~~Brannoch rolled 2d6 (a \<b>\*\*hi\*\*): 7.~~ (undone) *d6: 2 5*" in text


async def test_a_viewer_gets_only_what_they_may_see(party):
    party.dice.script(13)
    await party.ana.slash("roll", dice="d20 sneaky", hidden=True)
    await party.gm.slash("aa npc", name="Lurker", hidden=True)

    async def known_to(member):
        text = (await member.slash("log")).text
        text += (await member.press("Transcript")).card.files["transcript.md"].decode()
        text += (await member.slash("luck", everyone=True)).text
        return [secret for secret in ("sneaky", "Lurker", "13.00") if secret in text]

    assert await known_to(party.bo) == []
    assert await known_to(party.ana) == ["sneaky", "13.00"]
    assert await known_to(party.gm) == ["sneaky", "Lurker", "13.00"]
    await party.ana.press("Reveal")
    assert await known_to(party.bo) == ["sneaky", "13.00"]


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


@pytest.mark.parametrize("highs", [20, 23, 27, 30])
def test_the_chance_of_straying_agrees_with_the_binomial(highs):
    exact = sum(comb(40, k) for k in range(41) if abs(k - 20) >= highs - 20) / 2**40
    assert Luck(2, {2: highs, 1: 40 - highs}).chance == pytest.approx(exact, abs=0.003)


def test_the_verdict():
    assert "ordinary" in verdict(Luck(6, dict(product(range(1, 7), [10]))))
    assert "a low run" in verdict(Luck(6, {1: 25, 6: 5}))
