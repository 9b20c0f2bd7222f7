"""Combat through the bot."""

import pytest

from rules.leaf.sheet import Sheet
from tests.bot.games.leaf.helpers import play
from tests.rules.leaf.plays import DEFEND, MOVE
from tests.support.offered import play_offered


@pytest.fixture
async def ambush(party):
    """A Footpad: tally 3, 5 Life Points, armed, in leather."""
    await party.gm.slash("character opponent", name="Footpad")
    return party


async def life(table, name):
    return (await table.sheet(name, Sheet)).life


async def test_two_against_one_with_a_dm_and_a_restart(ambush):
    ana, bo, gm = ambush.ana, ambush.bo, ambush.gm
    await ana.slash("leaf dm")
    await gm.slash("leaf combat", foes="Footpad", characters="Wren, Oswin")
    await ana.choose("Attack…", "Footpad")
    wren = ana.card("Wren fights Footpad")
    await ana.dm.choose("Wren: claim", "Wary", "Hardy")
    assert "Footpad · 1 Advantage" in wren.text
    await bo.choose("Attack…", "Footpad")
    oswin = bo.card("Oswin fights Footpad")
    await bo.choose("Oswin: claim", "Spear", "Footwork")
    assert "Tally 3: Wary, Hardy, 1 ally" in wren.text and "Footpad · to pick" in wren.text
    assert "Tally 4: Spear, Footwork, better armour, 1 ally" in oswin.text

    await ana.dm.press("Move")
    await bo.press("Attack", on=oswin)
    await ambush.restart()
    await gm.press("Defend", on=wren)
    await gm.press("Move", on=oswin)
    await ana.dm.press("Deal 1 damage")
    await bo.press("Add 1 damage")
    assert await life(ambush, "Footpad") == 2
    assert "Footpad · 3 damage taken · fights Wren and Oswin" in ana.card("Combat\nWren").text

    await play(bo, gm, "MA", "AM", on="Oswin fights Footpad")
    await ana.dm.press("Attack")
    await gm.press("Move", on=wren)
    assert (await life(ambush, "Footpad"), await life(ambush, "Oswin")) == (0, 11)
    wren, oswin = (ana.card(f"Combat · {name} fights") for name in ("Wren", "Oswin"))
    for card in (wren, oswin):
        assert card.text.startswith("Footpad is defeated") and not card.buttons
    assert not ana.card("Combat is over").buttons
    assert ana.card("Wren earns a mark").menus == {"Mark…": ["Wary", "Hardy"]}
    assert bo.card("Oswin earns a mark").menus == {"Mark…": ["Spear", "Footwork"]}

    await gm.slash("undo")
    assert await life(ambush, "Footpad") == 1 and "Attack" in oswin.buttons


async def test_advantages_cancel_on_the_card(ambush):
    ana, gm = ambush.ana, ambush.gm
    card = (await ana.slash("leaf attack", target="Footpad", using="Wary, Hardy")).messages[1]
    await play(ana, gm, "DA")
    await gm.press("Take the loss")
    await play(ana, gm, "MM")
    assert "Wren: Turn it into a win" in card.buttons and "Footpad: Leave it tied" in card.buttons
    await ambush.refused(ana.press("Flee", on=ana.card("Combat\nWren")), "still being decided")
    await gm.press("Footpad: Turn it")
    await ana.press("Cancel it")
    assert ana.card("but Wren cancels it. A tie.") and await life(ambush, "Wren") == 11


async def test_one_mark_for_several_pairings_and_claims_carry_over(party):
    ana, gm = party.ana, party.gm
    await gm.slash("character opponent", name="Fen Wolf", count=3)
    await gm.slash("leaf combat", foes="Fen Wolf", characters="Wren")
    await gm.choose("Attack…", "Wren")
    await gm.choose("Pick one", "Fen Wolf 1", "Fen Wolf 2")
    first, second = (ana.card(f"Fen Wolf {n} fights Wren") for n in (1, 2))
    await ana.choose("Wren: claim", "Wary", "Hardy", on=first)
    assert "Tally 3: Wary, Hardy, better armour" in second.text and "1 ally" in second.text
    await play(gm, ana, "MA", on=first)
    await play(gm, ana, "MA", on=second)
    await gm.press("Flee", on=first)
    assert first.text.startswith("Fen Wolf 1 flees") and "1 ally" not in second.text
    await party.refused(ana.slash("leaf attack", target="Fen Wolf 1"), "back into the combat")
    await gm.slash("leaf damage", characters="Fen Wolf 2", amount=2)
    assert second.text.startswith("Fen Wolf 2 is defeated")
    await ana.choose("Attack…", "Fen Wolf 3")
    assert "Wary, Hardy" in ana.card("Wren fights Fen Wolf 3").text
    await ana.press("Flee")
    assert sum("earns a mark" in shown.text for shown in ana.sees()) == 1


async def test_shooting_and_closing_in(ambush):
    ana, gm = ambush.ana, ambush.gm
    await gm.slash("leaf combat", foes="Footpad")
    await ambush.refused(ambush.bo.choose("Shoot at…", "Footpad"), "no ranged weapon")
    await ana.choose("Shoot at…", "Footpad")
    card = ana.card("Wren shoots at Footpad")
    assert "Ranged combat · bow" in card.text and "Tally 1: better weapon" in card.text
    await gm.press("GM…", on=card)
    await gm.choose("Footpad: claim", "Ambush")
    await gm.press("Make the target unaware")
    assert "Tally 0: unaware" in card.text
    await gm.press("Make the target aware")
    await play(ana, gm, "DA", "MA", on=card)
    card = ana.card("Ranged combat")
    assert "Wren hits for 1 damage" in card.text and "Footpad avoids the shot" in card.text
    assert (await life(ambush, "Wren"), await life(ambush, "Footpad")) == (11, 4)
    await ambush.refused(ambush.bo.press("Stop shooting"), "can act for Wren")
    await gm.slash("leaf attack", character="Footpad", target="Wren")
    assert card.text.startswith("Broken off")
    await ambush.refused(ana.slash("leaf attack", target="Footpad", ranged="Bow"), "paired already")


async def test_the_gm_gives_the_three_points(ambush):
    card = (await ambush.ana.slash("leaf attack", target="Footpad")).messages[1]
    await ambush.gm.press("GM…", on=card)
    both = ambush.gm.choose("Points", "Wren: better weapon", "Footpad: better weapon")
    await ambush.refused(both, "one side, or to neither")
    await ambush.gm.choose("Points", "Wren: better weapon", "Wren: better situation")
    assert "Tally 2: better weapon, better situation" in card.text


async def test_the_bot_fights_to_a_players_defeat_and_a_healer_helps(ambush):
    ana, gm = ambush.ana, ambush.gm
    await gm.slash("character set", character="Wren", what="Life Points", to=3)
    card = (await ana.slash("leaf attack", target="Footpad", using="Wary")).messages[1]
    await gm.slash("leaf combat", bot=True)
    ambush.dice.script(MOVE, DEFEND)
    await ana.press("Defend", on=card)
    assert "Footpad deals 2 damage" in card.text
    await ana.press("Defend", on=card)
    assert card.text.startswith("Wren is defeated") and ana.card("Wren marks Wary")
    await ambush.refused(ana.slash("leaf attack", target="Footpad"), "/leaf recover")
    healed = await gm.slash("leaf recover", characters="Wren", amount=4)
    assert "recovers 4. Life 4/11" in healed.text


async def test_the_gm_ends_a_combat(ambush):
    await ambush.ana.slash("leaf attack", target="Oswin", using="Wary")
    await ambush.bo.choose("Oswin: claim", "Calm")
    await ambush.ana.choose("Wren: claim", "Wary", "Poacher")
    await play(ambush.ana, ambush.bo, *["AA"] * 6)
    assert len((await ambush.cy.press("All rounds")).text.splitlines()) == 1 + 6
    await ambush.gm.slash("leaf combat")
    await ambush.gm.press("End combat")
    assert not ambush.cy.card("Broken off").buttons
    assert ambush.cy.card("Wren marks Wary") and ambush.cy.card("Oswin marks Calm")


async def test_refusals(ambush):
    ana = ambush.ana
    await ambush.refused(ana.slash("leaf attack", target="Wren"), "someone else")
    await ambush.refused(ana.slash("leaf attack", target="Footpad", unaware=True), "ranged")
    await ambush.refused(ana.slash("leaf attack", target="Footpad", using="Rope"), "no entry")
    await ana.slash("leaf attack", target="Footpad")
    await ambush.refused(ana.slash("leaf attack", target="Footpad"), "paired already")
    await ambush.refused(ambush.cy.press("Flee"), "you play neither")
    await ambush.refused(ana.press("GM…"), "for GMs")
    elsewhere = ambush.guild.create_text_channel("annex")
    await ambush.gm.slash("campaign channel", where=elsewhere)
    await ambush.refused(
        ambush.gm.at(elsewhere).slash("leaf combat", foes="Footpad"), "in another combat"
    )


async def test_sixty_npcs_and_thirty_fighters(party):
    gm, long = party.gm, "W" * 36
    for name in (long, "Bystander"):
        await gm.slash("leaf npc", name=name, count=30, abilities="a, b", ranged="Bow")
    card = (await gm.slash("leaf combat", foes=long)).card
    await party.ana.press("Next ▶", on=card)
    await party.ana.choose("Attack…", f"{long} 30")
    await gm.choose("Attack…", "Wren", on=(await gm.press("Next ▶", on=card)).card)
    await gm.choose("Pick one", *(f"{long} {n}" for n in range(26, 30)))
    assert "4 allies" in party.ana.card(f"Wren fights {long} 30").text
    await party.ana.choose("Post a pairing", f"Wren and {long} 30", on=card)
    assert "Wren fights" in party.cy.sees()[-1].text
    assert len((await gm.slash("leaf combat")).card.menus["Add to the combat"]) == 25


@pytest.mark.parametrize("seed", [5])
async def test_a_combat_played_from_offered_controls(party, seed):
    await party.gm.slash("character opponent", name="Fen Wolf", count=2)
    await party.gm.slash("leaf combat", foes="Fen Wolf", characters="Wren")

    async def over():
        return any("Combat is over" in shown.text for shown in party.cy.sees())

    rarely = ["GM…", "Flee", "Pick by DM", "Stop shooting", "End", "Have someone", "Add to the"]
    assert await play_offered(party, seed, until=over, rarely=rarely, most=1500)
