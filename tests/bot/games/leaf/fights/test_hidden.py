"""Face-down tokens and hidden attacks in a combat."""

import re

from tests.bot.games.leaf.helpers import contests, life, live, play, story
from tests.support.table import open_table


async def _seen_by_others(folder, token):
    """Two players pick, and the foes are run around a token that stays face down."""
    async with open_table(f"sqlite+aiosqlite:///{folder / token}.db", ["leaf"]) as table:
        await table.start("leaf", "Wren", "Oswin", "Tamsin")
        ana, bo, cy, gm = *table.players, table.gm
        table.dice.seed(3)
        await gm.slash("character opponent", name="Footpad", count=2)
        await gm.slash("leaf combat", foes="Footpad")
        await gm.slash("leaf dm")
        await ana.choose("Attack…", "Oswin")
        seen = []
        for step in (
            lambda: ana.press(token),
            lambda: cy.press("Attack"),
            lambda: gm.press("Run the foes"),
            lambda: bo.press("My pairings"),
            lambda: gm.slash("screen"),
            lambda: gm.choose("Open…", "Act for Wren"),
            lambda: gm.slash("log"),
            lambda: gm.slash("luck"),
        ):
            await step()
            seen += [table.everything_shown_to(member) for member in (bo, cy, gm)]
        assert (await contests(table))[0].sides[0].pick.token == token.lower()
        return seen, table.dice.rolled, [each.rewound() for each in await contests(table)]


async def test_neither_the_policy_nor_anyone_else_can_tell_which_token_lies_face_down(tmp_path):
    runs = [await _seen_by_others(tmp_path, token) for token in ("Defend", "Attack", "Move")]
    assert runs[0] == runs[1] == runs[2] and runs[0][1]


async def test_a_hidden_npc_leaves_no_trace_until_it_attacks(ambush):
    ana, gm = ambush.ana, ambush.gm
    await gm.slash("character opponent", name="Tower Archer", hidden=True)
    await ana.slash("leaf attack", target="Footpad")
    before = ambush.everything_shown_to(ana)
    await gm.slash("leaf combat", foes="Tower Archer")
    await gm.choose("Attack…", "Wren")
    await ambush.refused(gm.slash("leaf call", obstacle="x", characters="Tower Archer"), "hidden")
    assert ambush.everything_shown_to(ana) == before
    await play(ana, gm, "AA", on=live(ambush))
    assert "Round 2" in live(ambush).text


async def test_a_hidden_archers_target_picks_for_herself_and_is_told_of_the_hit(party):
    ana, gm = party.ana, party.gm
    await gm.slash("character opponent", name="Tower Archer", hidden=True)
    shot = {"character": "Tower Archer", "target": "Wren", "ranged": "Longbow"}
    await gm.slash("leaf attack", **shot)
    card = gm.card("Tower Archer shoots at Wren")
    await gm.press("Attack", on=card)
    assert "Something unseen waits for Wren" in live(party).text
    await ana.press("Answer…")
    await ana.press("Move")
    assert await life(party, "Wren") == 9 and "Something unseen hits Wren" in story(party)
    told = party.everything_shown_to(ana) + (await ana.slash("log")).text
    assert not re.search("Tower|longbow", told)

    await gm.slash("character hide", character="Tower Archer", hidden=False)
    await gm.press("Reveal", on=card)
    assert "shoots at Wren" in live(party).text and live(party).button("Attack")
    assert "longbow" not in party.everything_shown_to(ana)


async def test_a_hidden_attack_takes_the_turn_like_any_other(gang):
    ana, gm = gang.ana, gang.gm
    await gm.slash("leaf combat", foes="Footpad")
    await ana.slash("leaf attack", target="Footpad 2", ranged="Bow", hidden=True)
    await ana.press("Attack")
    await gm.slash("screen")
    await gm.choose("Open…", "🔒 Wren shoots")
    await gm.press("Move")
    assert await life(gang, "Footpad 2") == 4 and "Wren acts unseen." in story(gang)
    assert "shoots" not in story(gang)
    await gang.refused(ana.slash("leaf attack", target="Footpad 1"), "has had their turn")


async def test_a_hidden_attack_outside_a_combat_shows_nothing_until_one_is_begun(ambush):
    ana, gm = ambush.ana, ambush.gm
    before = ambush.everything_shown_to(ambush.bo)
    (card,) = (await ana.slash("leaf attack", target="Footpad", using="Wary", hidden=True)).messages
    await ana.press("Attack")
    await gm.slash("screen")
    await gm.press("Attack")
    assert ambush.everything_shown_to(ambush.bo) == before
    await gm.slash("leaf combat")
    assert "Round 2" in live(ambush).text and "Oswin" in live(ambush).text
    await ana.press("Reveal", on=card)
    assert "Wren · Life 11/11 · fights Footpad" in live(ambush).text


async def test_an_npcs_hidden_damage_is_shown_once_the_attack_is_revealed(ambush):
    ana, gm = ambush.ana, ambush.gm
    await gm.slash("leaf combat", foes="Footpad")
    card = (await ana.slash("leaf attack", target="Footpad", ranged="Bow", hidden=True)).card
    await play(ana, gm, "AM")
    assert "Footpad · 1 damage taken" in card.text and "damage taken" not in story(ambush)
    await ana.press("Reveal", on=card)
    assert "Footpad · 1 damage taken" in live(ambush).text


async def test_the_menu_of_targets_does_not_leave_out_whoever_is_shot_at_in_secret(gang):
    await gang.gm.slash("leaf combat", foes="Footpad")
    before = live(gang).menus["Shoot at…"]
    await gang.ana.slash("leaf attack", target="Footpad 2", ranged="Bow", hidden=True)
    assert "Footpad 2" in before and live(gang).menus["Shoot at…"] == before
