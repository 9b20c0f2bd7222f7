from rules.blessed.characters.names import UpgradedEthic
from rules.blessed.characters.sheet import Mark, Sheet
from tests.support.erasure import assert_no_trace, erase, stored, summaries


async def test_marks_favorability_and_debts_forget_an_erased_character(party):
    gm, marisol = party.gm, await party.character("Marisol")
    party.dice.seed(1)
    marks = [
        Mark(name="Famous", text="Marisol", about=marisol.id),
        Mark(name=UpgradedEthic.POWER, text="Marisol"),
    ]
    await party.put_sheet("Odile", (await party.sheet("Odile", Sheet)).but(marks=marks))
    await gm.slash("blessed award", characters="Odile", amount=2, creditor="marisol")
    for toward in ("The Guild", "Someone", "Marisol"):
        await gm.slash("blessed favor", toward=toward, characters="Odile")
    await party.ana.slash("character rename", character="Marisol", name="The Guild")

    await erase(party.ana)
    odile = await party.sheet("Odile", Sheet)
    assert [each.text for each in odile.marks] == ["Someone", "Someone"]
    assert [each.name for each in odile.favorability] == ["The Guild", "Someone", "Someone 2"]
    assert [(each.name, each.amount) for each in odile.debts] == [("Someone", 2)]
    assert "Odile: +1 favorability with The Guild, now 1." in await summaries(party)
    assert_no_trace(await stored(party), party.ana.id, "Marisol")
    await gm.slash("undo")
    assert len((await party.sheet("Odile", Sheet)).favorability) == 2


async def test_a_sheet_that_owes_another_character_travels_in_a_file(party):
    await party.gm.slash("blessed favor", toward="Marisol", characters="Odile")
    ((name, data),) = (await party.cy.slash("character export")).card.files.items()
    assert not (await party.gm.slash("character import", file=(name, data))).refused
