from rules.leaf.sheet import Sheet
from tests.bot.games.leaf.helpers import fullest, play


async def test_a_sheet_with_every_field_at_its_limit(party):
    ana, bo, gm, sheet = party.ana, party.bo, party.gm, fullest()
    for name in ("Wren", "Oswin"):
        await party.put_sheet(name, sheet)
    assert "Page 1 of" in (await ana.slash("sheet")).text
    await ana.press("Edit")
    await ana.press("Equipment")
    assert not (await ana.fill({})).refused and await party.sheet("Wren", Sheet) == sheet

    await ana.slash("sheet")
    await ana.press("Start an Action")
    await ana.fill({"What is": "Cliff", "More that applies": [sheet.equipment[-1]]})
    assert "Tally 1: " in ana.card("Wren against Cliff").text

    card = (await ana.slash("leaf challenge", target="Oswin", note="@everyone " * 20)).card
    for member, name in ((ana, "Wren"), (bo, "Oswin")):
        for prompt in (f"{name}: claim what applies", f"{name}: more to claim"):
            await member.choose(prompt, *card.menus[prompt], on=card)
    assert "Tally 45" in card.text
    await gm.press("GM…", on=card)
    await gm.press("Play for a side")
    await play(ana, bo, "AM", "AM", "AM", on="Tally 45")
    assert len(ana.card("earns a mark").menus["Mark…"]) == 12
