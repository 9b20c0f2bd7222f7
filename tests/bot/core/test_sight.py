from rules.aptitude.sheet import Sheet


async def test_a_players_hidden_roll_shows_to_them_and_the_gm_until_revealed(party):
    party.dice.script(6, 6, 6)
    hidden = await party.ana.slash("aa roll", affinity="Acuity", note="Sneaky", hidden=True)
    assert hidden.private
    for command in ("resume", "reveal", "campaign status"):
        await party.bo.slash(command)
    assert "Sneaky" not in party.everything_shown_to(party.bo)
    assert "Acuity roll" not in party.everything_shown_to(party.bo)
    assert (await party.sheet("Brannoch", Sheet)).aptitude("Acuity") == 1
    await party.gm.slash("reveal")
    assert "Sneaky" in (await party.gm.choose("Open one", "Brannoch's")).text
    await party.ana.press("Reveal")
    assert "🎲 6 6 6" in party.bo.card("Sneaky").text
    assert (await party.sheet("Brannoch", Sheet)).aptitude("Acuity") == 1


async def test_an_npcs_sheet_is_for_gms(party):
    await party.gm.slash("character opponent", name="Kiln Warden")
    await party.refused(party.ana.slash("sheet", character="Kiln"), "GMs' eyes only")
    await party.refused(party.gm.slash("sheet", character="Kiln", public=True), "never shown")
    await party.ana.slash("character list")
    party.dice.seed(1)
    await party.gm.slash("aa roll", affinity="Fire", character="Kiln")
    assert await party.ana.suggest("aa roll", "item", character="Kiln Warden") == []
    assert await party.ana.suggest("character set", "what", character="Kiln Warden") == []
    seen = party.everything_shown_to(party.ana)
    assert "Kiln Warden" in seen
    assert not any(secret in seen for secret in ("18/18", "Fire 7", "Scalding", "Aptitude left"))


async def test_a_hidden_npc_cannot_be_found_out(party):
    nobody = (await party.ana.slash("aa attack", target="Lurker")).text
    await party.gm.slash("aa npc", name="Lurker", hidden=True)
    assert (await party.ana.slash("aa attack", target="Lurker")).text == nobody
    assert await party.ana.suggest("aa attack", "target", "lur") == []
    assert await party.gm.suggest("aa attack", "target", "lur") == ["Lurker (hidden)"]
    assert not (await party.ana.slash("character rename", character="Bran", name="Lurker")).refused


async def test_undoing_a_secret_move_is_secret(party):
    await party.gm.slash("aa npc", name="Lurker", hidden=True)
    assert (await party.gm.slash("undo")).private
    assert "Lurker" not in party.everything_shown_to(party.ana)
