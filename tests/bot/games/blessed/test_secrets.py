import re
from functools import partial

import pytest

from rules.blessed.characters.names import Tag
from tests.bot.games.blessed.helpers import all_that_is_shown, by_hand, house_rule, line_up, live
from tests.rules.blessed.bench import monster
from tests.support.secrets import received_by_others


async def test_no_tag_aptitude_or_hidden_fighter_shows_before_it_acts(party):
    gm, ana = party.gm, party.ana
    nature = {"sp": 20, "recovery": "9", "tags": ", ".join(Tag), "aptitudes": "Gnawing"}
    await gm.slash("blessed npc", name="Eel", **nature)
    await gm.slash("blessed npc", name="Lurker", sp=90, hidden=True)
    await gm.slash("blessed combat", foes="Eel, Lurker", characters="Marisol")
    party.dice.script(4, 4, 2, *[3] * 4)
    await ana.choose("Roll for position", "Hurt")
    await gm.choose("Roll for position", "Head")
    await ana.press("Attack Eel")
    await ana.press("Keep it")
    assert "Unique Skill" not in str(ana.card("Eel's turn").components)
    panel = (await gm.press("GM…")).card
    assert "Unique Skill" in panel.buttons and "Lurker (hidden) · waits" in panel.text
    await gm.press("Advance", on=panel)
    await gm.press("Claim Gnawing", on=panel)
    assert "+2 aid (Aptitude)" in ana.card("Eel advances").text
    assert await ana.suggest("blessed check", "aptitude", character="Eel") == []
    shown = await all_that_is_shown(party, ana)
    assert not re.search("|".join([*list(Tag)[1:], "Gnawing", "Lurker"]), shown)

    await gm.slash("character hide", character="Lurker", hidden=False)
    assert "Lurker · foe on 90" in ana.card("Round 1:").text


async def test_an_npcs_awards_and_conditions_stay_with_the_gm(party):
    await party.gm.slash("character opponent", name="Gutter Imp")
    seen = party.everything_shown_to(party.ana)
    party.dice.script(5)
    await party.gm.slash("blessed award", characters="Gutter Imp")
    await party.gm.slash("blessed condition", characters="Gutter Imp", condition="Taxed")
    await party.gm.slash("sheet", character="Gutter Imp")
    await party.gm.press("Edit")
    await party.gm.choose("As the GM", "SP and tags")
    answer = await party.gm.fill({"Recovery": "2", "Secret tags": "Horde"})
    assert "SP 5 (2)" in answer.text and party.everything_shown_to(party.ana) == seen
    assert not re.search("Taxed|Horde|Imp gains", await all_that_is_shown(party, party.ana))


async def test_a_haunting_is_the_gms_secret_until_a_roll_shows_it(party):
    await house_rule(party, "Optional Stat: Haunted")
    party.dice.script(2)
    await party.ana.slash("blessed check", stat="Head")
    seen = party.everything_shown_to(party.ana)
    await party.gm.slash("blessed use", character="Marisol")
    await party.gm.choose("Use…", "The haunting is present")
    assert party.everything_shown_to(party.ana) == seen
    assert "haunt" not in (await party.ana.slash("sheet")).text.replace("Haunted d10", "").lower()
    assert "🔒 The haunting is present" in (await party.gm.slash("sheet", character="Marisol")).text
    await party.gm.slash("blessed endeavor")
    party.dice.script(8, 3, 8)
    await party.ana.press("Roll my best Stat")
    assert "Heart 5 (with -3 Haunted)" in live(party).text
    await party.gm.slash("blessed scene")
    assert (await party.ana.slash("blessed check", stat="Heart")) and party.bo.card("d8: 8")


async def between_fights(table, secret):
    """Marisol's player and the GM know the secrets."""
    gm, ana = table.gm, table.ana
    await table.start("blessed", "Marisol", "Tobiah", "Odile")
    await house_rule(table, "Optional Stat: Haunted")
    await gm.slash(
        "blessed npc", name="Guard", die=("d4", "d6")[secret], aptitudes=("Dice", "Law")[secret]
    )
    await table.put_sheet("Guard", _guard(secret))
    await gm.slash("blessed npc", name=("Lurker", "Spy")[secret], sp=5 + secret, hidden=True)
    table.dice.script(2, (3, 8)[secret], 8, (2, 6)[secret], 2 + secret, 2, (4, 6)[secret])
    await table.bo.slash("blessed check", stat="Head")
    yield
    await gm.slash("blessed use", character=("Tobiah", "Odile")[secret])
    await gm.choose("Use…", "The haunting is present")
    yield
    await ana.slash(
        "blessed trap", trigger=("A wire", "A letter")[secret], stat=("Hurt", "Heart")[secret]
    )
    await ana.slash("blessed check", stat="Heart", hidden=True)
    yield
    await ana.slash("blessed attack", target="Guard", stat="Heart")
    yield
    await gm.slash("blessed award", characters="Guard")
    await gm.slash("blessed condition", characters="Guard", condition=("Taxed", "Cursed")[secret])
    await gm.slash("blessed check", stat="Head", character=("Lurker", "Spy")[secret])
    yield
    await gm.slash("blessed check", stat="Hand", character="Guard")
    yield
    await gm.slash("blessed call", stat="Heart", characters="Marisol", hidden=True)
    await ana.press("Roll")
    yield
    await gm.slash("blessed trap", trigger="A pit", die=("d8", "d10")[secret])
    await gm.choose("Spring it on", "Marisol")
    await ana.press("Defend with Hurry")
    yield


def _guard(secret, known=()):
    """Both have a d4 in what they roll, a defence that is smaller than a d8.

    With `known` tags both have an Aptitude too, so that the GM gets the same private messages.
    """
    if not secret:
        return monster(9, [6], known, aptitudes=[{"name": "Watching"}] * bool(known))
    aptitudes = [
        {"name": f"Art {n}", "specialization": {"name": name}}
        for n, name in enumerate(("Kinetic", "Resolved", "Resistant", "Mischievous"))
    ]
    tags = ["Unique", "Immunity", "Revenge", "Unrelenting"]
    return monster(9, [6], tags, aptitudes=aptitudes, items=["Horn"], Hurry=6, Heart=6, History=10)


async def in_a_fight(table, secret, *, by_hand_too=False, known=("Immunity",)):
    """Tobiah is the opponent, and Odile looks on."""
    gm, ana, bo = table.gm, table.ana, table.bo
    await table.start("blessed", "Marisol", "Tobiah", "Odile")
    await gm.slash("blessed npc", name="Guard", count=2)
    for name in ("Guard 1", "Guard 2"):
        await table.put_sheet(name, _guard(secret, known))
    lurker = ("Lurker", "Spy")[secret]
    await gm.slash("blessed npc", name=lurker, sp=(5, 80)[secret], hidden=True)
    await gm.slash("blessed combat", foes=f"Guard, {lurker}", characters="Marisol, Tobiah")
    yield
    await line_up(table, "Heart Hurt Hurt", [8, 6, 3, 3], 9)
    table.dice.script(4, 4)
    yield
    if by_hand_too:
        await by_hand(table, "Guard 1")
    await gm.press("Attack Marisol", on=live(table))
    yield
    if by_hand_too:
        await gm.press("Choose for Guard 1", on=live(table))
        await gm.press("Keep it: fails")
    await gm.press("Run the foes", on=live(table))
    yield
    table.dice.script(2 + secret)
    await gm.slash("character set", character=lurker, what="Starting Position", to=3 + secret)
    await gm.slash("character set", character="Guard 2", what="Starting Position", to=20 + secret)
    await gm.slash("blessed check", stat="Head", character=lurker)
    yield
    await bo.press("Attack Guard 2", on=live(table))
    yield
    await ana.press("Advance", on=live(table))
    await ana.press("How this works")
    yield
    await ana.press("Combo, with my amounts", on=live(table))
    await ana.fill({"Marisol": 1})
    await bo.press("My Blessings")
    yield


@pytest.mark.parametrize(
    ("scene", "ids"),
    [
        (between_fights, True),
        (in_a_fight, True),
        (partial(in_a_fight, by_hand_too=True), True),
        (partial(in_a_fight, known=()), False),  # a word to the GM takes a message's ID
    ],
    ids=["between fights", "in a fight", "with a foe played by hand", "with Immunity or without"],
)
async def test_no_secret_differs_in_what_others_receive(tmp_path, scene, ids):
    one, other = [await received_by_others(tmp_path, "blessed", scene, n, ids=ids) for n in (0, 1)]
    assert one == other


async def test_a_call_does_not_show_among_its_options_that_the_haunting_is_present(party):
    await house_rule(party, "Optional Stat: Haunted")
    answers = [await party.gm.slash("blessed call", stat="Head", darkness=d) for d in (False, True)]
    assert [bool(each.record.ephemeral) for each in answers] == [False, True]
    plain, haunted = (repr(each) for each in party.ana.sees() if each.button("Roll"))
    assert plain == haunted
