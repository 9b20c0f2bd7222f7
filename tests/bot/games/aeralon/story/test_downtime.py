from tests.bot.games.aeralon.helpers import (
    change,
    numbers,
    sheet,
)


async def test_two_rests_a_day_repair_and_recover(party):
    await change(party, "Hedda", hit_dice=1, resolve=1, shield_lost=True)
    await party.ana.slash("aeralon rest")
    await party.ana.slash("aeralon rest", repair=True)
    assert await numbers(party, "Hedda") == (5, 3) and not (await sheet(party, "Hedda")).shield_lost
    await party.refused(party.ana.slash("aeralon rest"), "two Rests today")
    await party.refused(party.ana.slash("aeralon rest", characters="Osric"), "or a GM")
    text = (await party.gm.slash("aeralon rest")).text
    assert "Hedda has had two Rests" in text and "Osric Rests" in text
    await party.gm.slash("aeralon recover", overnight=False)
    assert (
        await numbers(party, "Hedda") == (9, 5) and (await sheet(party, "Hedda")).rests_today == 2
    )
    await party.gm.slash("aeralon day")
    assert (await sheet(party, "Hedda")).rests_today == 0
    await change(party, "Osric", armour_dice_lost=2)
    await party.gm.slash("aeralon armour repair")
    assert (await sheet(party, "Osric")).armour_dice_lost == 0


async def test_a_rest_or_a_loss_that_changes_nothing_says_so(party):
    text = (await party.ana.slash("aeralon rest", repair=True)).text
    assert "Hedda Rests, with nothing to regain" in text and "repaired" not in text
    taken = party.gm.slash("aeralon award", characters="Hedda", amount=-1)
    await party.refused(taken, "no Affinity Dice to lose")
