"""A player in a hidden contest that is not their own."""

from tests.bot.games.leaf.helpers import marks
from tests.rules.leaf.plays import ATTACK, MOVE

HOUR = 3600


async def answer(member, label):
    await member.press("Answer…")
    return await member.press(label)


async def test_one_card_calls_on_them_and_they_learn_each_round_but_not_against_whom(party):
    ana, bo, cy = party.players
    known, before = len(bo.sees()), len(cy.sees())
    await ana.slash("leaf challenge", target="Oswin", hidden=True)
    await bo.press("Answer…")
    await bo.choose("Oswin: claim", "Calm")
    assert "Oswin's token against someone can be changed" in (await bo.press("Move")).text
    await ana.press("Attack")
    asked = await bo.press("Answer…")
    assert "0–0, first to 3, with 1 Advantage. Someone's Attack beats Oswin's Move." in asked.text
    await bo.press("Take the loss")
    for _ in range(3):
        await answer(bo, "Defend")
        await ana.press("Attack")
    told = "\n".join(each.text for each in bo.sees()[known:])
    assert "Oswin wins, 3–1." in told and "Wren" not in told
    assert await marks(party, "Oswin") == ["Calm"]
    assert [each.text for each in cy.sees()[before:]] == ["Something unseen has been settled."]


async def test_they_are_asked_again_when_a_reveal_is_undone(party):
    ana, bo = party.ana, party.bo
    await ana.slash("leaf challenge", target="Oswin", using="Wary", hidden=True)
    await answer(bo, "Defend")
    await ana.press("Attack")
    card = party.cy.card("Something unseen")
    assert card.text == "Something unseen is not yet done with Oswin."
    await party.gm.slash("undo")
    assert bo.mention in card.markdown and not (await answer(bo, "Move")).refused


async def test_one_who_plays_by_direct_message_does_so_here_too(party):
    bo, gm = party.bo, party.gm
    await bo.slash("leaf dm")
    await gm.slash("leaf npc", name="Pickpocket", hidden=True)
    await gm.slash("leaf challenge", character="Pickpocket", target="Oswin")
    for _ in range(3):
        await answer(bo.dm, "Move")
        await party.env.advance_time(HOUR)
        await gm.slash("screen")
        await gm.press("Attack")
    assert bo.dm.sees()[-1].text.endswith("Someone wins, 3–0.")
    assert "Pickpocket" not in party.everything_shown_to(bo)


async def test_no_refusal_tells_them_who_it_is(party):
    ana, bo = party.ana, party.bo
    await ana.slash("leaf challenge", target="Oswin", hidden=True)
    await answer(bo, "Move")
    await ana.press("Move")
    assert not (await bo.slash("leaf challenge", target="Wren")).refused


async def test_the_end_of_a_session_settles_it_and_tells_them_how(party):
    await party.gm.slash("leaf obstacle", name="Tripwire", hidden=True)
    await party.gm.slash("leaf call", obstacle="Tripwire", characters="Wren", hidden=True)
    party.dice.script(*[ATTACK, MOVE] * 3)
    assert "Still open" not in (await party.gm.slash("campaign session")).text
    assert party.ana.sees()[-1].text.endswith("Exceptional success, 3–0.")
