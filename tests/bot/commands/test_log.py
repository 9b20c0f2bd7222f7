"""`/log`."""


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
