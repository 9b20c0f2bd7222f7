from tests.bot.games.blessed.helpers import direct, fields, fight, live, story


async def special(party, foes):
    """Marisol is on 0 with 4 temporary Blessings, Tobiah on 9, and each Hulk on 10 (3)."""
    faces = [8, 2, *[2] * foes]
    await fight(party, "Marisol, Tobiah", "Heart Head Head", faces, recovery="3", count=foes)
    await direct(party, "Move on the track", {"Who": "Tobiah", "By how": 9})
    for member in (party.bo, *[party.gm] * foes, party.ana):
        await member.press("Pass", on=live(party))


async def test_one_form_takes_every_amount_and_comes_back_if_they_do_not_add_up(party):
    await special(party, 2)
    assert "trades your side's ground for the foes'" in live(party).text
    form = (await party.ana.press("Combo, with my amounts")).form
    assert {label: field.get("value") for label, field in fields(form).items()} == {
        "Marisol gives ground": "4",
        "Tobiah gives ground": "2",
        "Hulk 1 is pushed": None,
        "Hulk 2 is pushed": None,
    }
    await party.refused(
        party.ana.fill({"Marisol": 1, "Hulk 2": 5}), "gives 3, and the pushes come to 5"
    )
    await party.ana.press("Open it again")
    await party.ana.fill({"Hulk 2": 2})
    for line in (
        "Marisol · on 3",
        "Tobiah · on 7",
        "Hulk 1 · foe on 9",
        "Hulk 2 · foe on 8",
        "Round 2",
    ):
        assert line in live(party).text
    await party.gm.slash("undo")
    await party.refused(party.bo.press("Combo, with my", on=live(party)), "can act for Marisol")


async def test_many_foes_share_one_field(party):
    await special(party, 4)
    form = (await party.ana.press("Combo, with my amounts")).form
    assert fields(form)["Is pushed"]["value"].startswith("Hulk 1: \nHulk 2: ")
    await party.ana.fill({"Marisol": 0, "Tobiah": 9, "Is pushed": "Hulk 1: 0\nhulk 4: 8"})
    assert "Hulk 4 recovers, and returns to 10" in story(party)
    assert "Hulk 1 · foe on 10" in live(party).text and "Hulk 2 · foe on 9" in live(party).text


async def test_a_player_can_keep_their_ground_out_of_a_friends_combo(party):
    await party.bo.slash("answers")
    await party.bo.choose("More answers", "Only I give up my ground")
    await special(party, 2)
    assert "Marisol gives 4 for it" in live(party).text
    await party.ana.press("Combo: Hulk 1 onto Recovery, Hulk 2 down 1")
    assert "Tobiah · on 9" in live(party).text
