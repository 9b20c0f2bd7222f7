from tests.bot.games.aeralon.helpers import FULLEST


async def test_the_fullest_sheet_can_be_read_and_played(party):
    await party.put_sheet("Hedda", FULLEST)
    card = (await party.ana.slash("sheet")).card
    read = card.text
    while card.button("Next"):
        read += (await party.ana.press("Next", on=card)).text
    assert all(ability.name in read for ability in FULLEST.abilities)
    party.dice.seed(1)
    await party.ana.slash("aeralon attack", target="Osric", affinity=10, extra=10)
    assert "Hit for 55 damage" in (await party.ana.press("Exert 5")).text
