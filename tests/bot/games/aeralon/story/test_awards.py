from tests.bot.games.aeralon.helpers import sheet


async def test_affinity_dice(party):
    answer = await party.gm.slash("aeralon award", characters="Hedda", amount=3, note="the bridge")
    assert "gains 2 Affinity Dice for the bridge" in answer.text
    await party.refused(party.gm.slash("aeralon award", characters="Hedda"), "new day")
    await party.refused(
        party.ana.slash("aeralon share", target="Osric", amount=3), "2 Affinity Dice"
    )
    await party.ana.slash("aeralon share", target="Osric")
    await party.gm.slash("aeralon award", characters="Hedda", betrayed=True)
    assert [(await sheet(party, name)).affinity_dice for name in ("Hedda", "Osric")] == [0, 1]


async def test_levels_wards_and_npcs(party):
    text = (await party.gm.slash("aeralon level")).text
    assert "Hedda reaches level 4: Proficiency 2, 11 of 11 Hit Dice" in text
    await party.ana.slash("aeralon armour ward", amount=2, die="d6", layer="Temporary")
    await party.gm.press("Allow it")
    assert "Temporary 2d6 ◆◆" in (await party.ana.slash("sheet")).text
    text = (await party.gm.slash("aeralon npc", name="Wyrm", hit_dice=6, die="d12", actions=3)).text
    assert "Body 6d12" in text and "3 actions" in text
