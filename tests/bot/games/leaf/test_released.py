"""Cards that were open before pairings shared their rounds play on from their own buttons."""

import pytest

from bot.cards.address import Address, code, token
from storage import Scene
from tests.bot.games.leaf.helpers import contests, life, live, marks

WARY = {"source": "Trait", "name": "Wary", "worth": 1, "struck": False}
SIDE = {"name": "", "member": None, "run_by": "owner", "claims": [], "allies": 0, "spent": 0}
ROUND = {"passed": [], "played_by": None, "use": None, "cancelled": False, "damage": 0}
HIT = {**ROUND, "tokens": ["attack", "move"], "gained": False, "proxies": [None, None]}
MOVED = {**HIT, "tokens": ["move", "defend"]}
COMBAT, FIRST, SECOND = 1001, 1002, 1003


def pairing(attacker, target, earned=(0, 0), **changes):
    sides = [
        {**SIDE, "character": who, "earned": held, "pick": None, "proxy": None, "claims": [WARY]}
        for who, held in zip((attacker, target), earned, strict=True)
    ]
    state = {"version": 1, "kind": "melee", "sides": sides, "note": "", "points": {}, "shot": None}
    rest = {"unaware": False, "hidden": False, "stage": "pick", "rounds": [], "current": None}
    return {**state, **rest, "ending": None, "out": None, **changes}


class Released:
    """Stores scenes as that release did, and presses the buttons that it drew."""

    def __init__(self, table, ids):
        self.table, self.ids = table, ids

    async def store(self, scene_id, kind, state, **more):
        campaign = await self.table.read(lambda ledger: ledger.campaign)
        place = {"campaign_id": campaign.id, "guild_id": campaign.guild_id}
        place["channel_id"] = self.table.channel.id
        scene = Scene(id=scene_id, kind=f"leaf.{kind}", title="Old", state=state, **place, **more)
        await self.table.env.bot.database.write(lambda store: store.add(scene))

    async def fight(self, *pairings):
        cast = dict.fromkeys(side["character"] for each in pairings for side in each["sides"])
        fighters = [{"id": c, "fled": False, "wounds": 0, "used": [], "habit": []} for c in cast]
        pairs = [
            {"attacker": a["character"], "target": t["character"], "ranged": p["kind"] == "ranged"}
            for p in pairings
            for a, t in [p["sides"]]
        ]
        state = {"version": 1, "fighters": fighters, "pairs": pairs, "bot_plays": None}
        await self.store(COMBAT, "combat", {**state, "over": False})
        for scene_id, each in enumerate(pairings, FIRST):
            await self.store(scene_id, "contest", each)
        self.cards = dict(enumerate((await self.table.gm.slash("resume")).messages, COMBAT))

    async def press(self, member, scene_id, action, *args, card=None):
        campaign = await self.table.read(lambda ledger: ledger.campaign)
        panel = code("leaf.combat" if scene_id == COMBAT else "leaf.contest")
        where = code(action), campaign.id, campaign.clock, panel, scene_id
        custom_id = Address(*where, args=tuple(map(token, args))).encode()
        click = member.use(
            card or self.cards[scene_id], {"custom_id": custom_id, "component_type": 2}
        )
        (answer,) = await self.table.together(click)
        assert not answer.refused, answer
        return answer


@pytest.fixture
async def old(gang):
    names = ("Wren", "Footpad 1", "Footpad 2")
    return Released(gang, [(await gang.character(name)).id for name in names])


async def test_each_pairings_card_goes_on_serving_its_own_pairing(old):
    table, (wren, first, second) = old.table, old.ids
    await old.fight(pairing(wren, first), pairing(wren, second))
    await old.press(table.ana, SECOND, "leaf.pick", "attack")
    await old.press(table.gm, SECOND, "leaf.pick", "attack")
    assert [len(each.rounds) for each in await contests(table)] == [0, 1]
    assert "Round 1" in live(table).text and not old.cards[SECOND].button("Attack")
    for member in (table.ana, table.gm):
        await member.press("Attack", on=old.cards[FIRST])
    assert "Round 2" in live(table).text
    for member in (table.ana, table.gm):
        await member.press("Attack", on=old.cards[SECOND])
    assert [len(each.rounds) for each in await contests(table)] == [1, 2]


@pytest.mark.parametrize(
    ("stage", "earned", "current", "presses", "left"),
    [
        ("turn", (0, 1), HIT, [("gm", "leaf.hold", 1)], 4),
        ("turn", (0, 1), HIT, [("gm", "leaf.play", 1)], 5),
        ("turn", (1, 0), {**HIT, "tokens": ["attack"] * 2}, [("ana", "leaf.play", 0)], 5),
        ("press", (1, 0), HIT, [("ana", "leaf.play", 0)], 3),
        ("press", (1, 0), HIT, [("ana", "leaf.hold", 0)], 4),
        ("press", (1, 0), MOVED, [("ana", "leaf.play", 0), ("ana", "leaf.reward", 0, "damage")], 3),
        ("answer", (0, 1), {**HIT, "played_by": 0, "use": "damage"}, [("gm", "leaf.play", 1)], 4),
        ("reward", (0, 0), MOVED, [("ana", "leaf.reward", 0, "advantage")], 5),
    ],
)
async def test_a_revealed_round_lands_once(old, stage, earned, current, presses, left):
    table, (wren, first, _) = old.table, old.ids
    await old.fight(pairing(wren, first, earned, stage=stage, current=current))
    for who, *press in presses:
        await old.press(getattr(table, who), FIRST, *press)
    assert (await contests(table))[0].stage == "pick" and await life(table, "Footpad 1") == left
    await old.press(table.gm, COMBAT, "leaf.peace")
    assert await life(table, "Footpad 1") == left and await marks(table, "Wren") == ["Wary"]


async def test_ending_it_as_the_first_move_settles_its_pairings(old):
    table, (wren, first, _) = old.table, old.ids
    await old.fight(pairing(wren, first, (1, 0), stage="press", current=HIT))
    await old.press(table.gm, COMBAT, "leaf.peace")
    assert not await contests(table) and await life(table, "Footpad 1") == 4


async def test_a_hidden_pairing_without_a_combat_plays_on_and_joins_one_when_revealed(old):
    table, (wren, first, _) = old.table, old.ids
    state = pairing(wren, first, hidden=True)
    state["sides"][0]["run_by"] = "gm"
    await old.store(FIRST, "contest", state, hidden=True)
    card = (await table.gm.slash("resume")).card
    for each in ("attack", "move") * 2:
        await old.press(table.gm, FIRST, "leaf.pick", each, card=card)
    assert await life(table, "Footpad 1") == 3
    await table.gm.press("Reveal")
    assert "Wren · Life 11/11 · fights Footpad 1" in live(table).text
    assert "You picked Move for Wren" in (await table.ana.press("Move")).text


async def test_a_finished_hidden_action_gets_its_mark_when_revealed(old):
    table, won = old.table, {"kind": "challenge", "stage": "over", "rounds": [HIT] * 3}
    state = pairing(*old.ids[:2], hidden=True, **won)
    await old.store(FIRST, "contest", state, hidden=True, status="closed")
    await table.gm.slash("reveal")
    await table.gm.choose("Open one", "Old")
    await table.gm.press("Reveal")
    assert await marks(table, "Wren") == ["Wary"]
