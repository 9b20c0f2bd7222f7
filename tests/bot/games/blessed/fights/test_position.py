from tests.bot.games.blessed.helpers import live
from tests.support.screen import nodes


async def begin(party, *foes):
    for name in foes:
        await party.gm.slash("character opponent", name=name)
    await party.gm.slash("blessed combat", foes=", ".join(foes), characters="Marisol, Tobiah")


async def test_the_card_says_which_stat_one_press_rolls(party):
    await begin(party, "Gutter Imp")
    assert "Best: Marisol Heart d8 and Tobiah Hurt d8" in live(party).text
    head = live(party).menu("Roll for position with")["options"][0]
    assert head["description"] == "Marisol d4 and Tobiah d4"
    party.dice.script(7)
    await party.bo.press("Roll my best Stat")
    assert "Tobiah · on 0 · Hurt 7" in live(party).text and party.dice.rolled == [(8, 7)]
    await party.refused(party.cy.press("Roll my best Stat"), "not for any character of yours")


async def test_a_gms_press_on_the_shared_control_rolls_for_no_player(party):
    await begin(party, "Gutter Imp")
    party.dice.script(7, 3)
    await party.bo.press("Roll my best Stat")
    await party.gm.choose("Roll for position: Gutter Imp", "Hurt")
    await party.refused(party.gm.choose("Roll for position with", "Hand"), "/screen")


async def test_the_screen_takes_each_monstrositys_stat_in_one_form(party):
    await begin(party, "Gutter Imp", "Rust Warden")
    screen = await party.gm.slash("screen")
    assert "Hand d8, Heart d2, Home d6, Hurt d8, others d4" in screen.text
    form = (await party.gm.press("Choose each foe's Stat", on=screen.card)).form
    assert [n["label"] for n in nodes(form) if n.get("default")] == ["Hand d6", "Hurt d8"]
    party.dice.script(5, 8)
    await party.gm.fill({"Gutter Imp": "Hurry d6"})
    assert "foe on 5 · Hurry 5" in live(party).text and "foe on 12 · Hurt 8" in live(party).text
