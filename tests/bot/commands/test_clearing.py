"""No heap of cards or characters is without a way back."""

import pytest

from bot.games.leaf import GAME
from storage import Character, Scene


@pytest.fixture
def three_cards(monkeypatch):
    monkeypatch.setattr("bot.play.clearing.MOST_OPEN", 3)


async def titles(table):
    return await table.read(lambda ledger: [scene.title for scene in ledger.current(Scene)])


async def everyone(table):
    return await table.read(lambda ledger: [each.name for each in ledger.current(Character)])


async def test_a_characters_next_roll_settles_their_last(party):
    party.dice.seed(1)
    for _ in range(3):
        await party.ana.slash("aa roll", affinity="Acuity")
    assert len(await titles(party)) == 1
    await party.gm.slash("screen")
    await party.gm.press("Settle all cards")
    assert await titles(party) == []


@pytest.mark.parametrize("games", [["leaf"]])
async def test_whoever_floods_the_table_loses_their_own_oldest_card(table, three_cards):
    table.dice.seed(1)
    await table.start("leaf", "Wren", "Oswin")
    await table.bo.slash("leaf action", obstacle="Gate", qualities="none")
    for obstacle in ("Ash", "Birch", "Cedar", "Dune"):
        await table.ana.slash("leaf action", obstacle=obstacle, qualities="none")
    assert [title.split()[-1] for title in await titles(table)] == ["Gate", "Cedar", "Dune"]


@pytest.mark.parametrize("games", [["leaf"]])
async def test_a_flood_in_a_fight_costs_nobody_else_a_card(table, monkeypatch):
    monkeypatch.setattr("bot.play.clearing.MOST_OPEN", 6)
    table.dice.seed(1)
    await table.start("leaf", "Wren", "Oswin")
    await table.bo.slash("leaf action", obstacle="Gate", qualities="none")
    await table.gm.slash("leaf combat", characters="Wren", foes=GAME.opponents[0].name)
    for number in range(6):
        await table.ana.slash("leaf action", obstacle=f"Ash {number}", qualities="none")
    left = await titles(table)
    assert len(left) == 6 and left[0].endswith("Gate")


@pytest.mark.parametrize("games", [["leaf"]])
async def test_a_flood_takes_nobodys_answer_away(table, three_cards):
    table.dice.seed(1)
    await table.start("leaf", "Wren", "Oswin")
    challenge = (await table.ana.slash("leaf challenge", target="Oswin")).card
    await table.ana.press("Attack", on=challenge)
    for obstacle in ("Ash", "Birch", "Cedar"):
        await table.ana.slash("leaf action", obstacle=obstacle, qualities="none")
    assert [title.split()[-1] for title in await titles(table)] == ["Oswin", "Birch", "Cedar"]


@pytest.mark.parametrize("games", [["blessed"]])
async def test_a_players_traps_keep_nobody_from_rolling(table, three_cards):
    table.dice.seed(1)
    await table.start("blessed", "Marisol", "Tobiah")
    for trigger in ("A wire", "A pit", "A net"):
        await table.ana.slash("blessed trap", trigger=trigger)
    traps = await table.read(lambda ledger: ledger.current(Scene))
    assert not (await table.bo.slash("blessed check", stat="Head")).refused
    assert (await table.read(lambda ledger: ledger.current(Scene)))[:-1] == traps[1:]


@pytest.mark.parametrize("games", [["aeralon"]])
async def test_a_stale_card_gives_way_though_another_has_more_that_last(table, three_cards):
    table.dice.seed(1)
    await table.start("aeralon", "Hedda", "Osric")
    for _ in range(2):
        await table.gm.slash("aeralon journey", miles=50)
    await table.ana.slash("aeralon act", tier="basic")
    await table.bo.slash("aeralon act", tier="basic")
    assert ["Osric" in title for title in await titles(table)] == [False, False, True]


@pytest.mark.parametrize("games", [["leaf"]])
async def test_a_channel_with_no_gm_is_never_full(table, three_cards):
    cards = [(await table.ana.slash("leaf quick", member=table.bo)).card for _ in range(4)]
    assert [bool(card.buttons) for card in cards] == [False, True, True, True]


@pytest.mark.parametrize("games", [["aeralon"]])
async def test_a_gm_closes_what_lasts_in_one_move(table, three_cards):
    table.dice.seed(1)
    await table.start("aeralon", "Hedda")
    for _ in range(3):
        await table.gm.slash("aeralon journey", miles=50)
    await table.refused(table.gm.slash("campaign tidy"), "meant to last")
    await table.refused(table.gm.slash("aeralon journey", miles=50), "3 cards are open")
    await table.gm.press("Close all but fights")
    assert await titles(table) == []
    await table.gm.slash("undo")
    assert len(await titles(table)) == 3


@pytest.mark.parametrize(
    ("games", "names", "command", "options"),
    [
        (["aa"], ("Brannoch", "Quill"), "aa call", {"affinity": "Acuity"}),
        (["blessed"], ("Marisol", "Tobiah"), "blessed call", {"stat": "Head"}),
        (["aeralon"], ("Hedda", "Osric"), "aeralon call", {"required": 3}),
        (["3d20"], ("Hesper", "Corvin"), "3d20 cooperative", {"skill": "Sneak"}),
    ],
)
async def test_a_card_goes_on_without_a_departed_player(table, games, names, command, options):
    await table.start(*games, *names)
    card = (await table.gm.slash(command, **options)).card
    before = await table.state()
    assert table.ana.mention in card.markdown
    assert names[0] in (await table.gm.slash("character clear", member=table.ana)).text
    await table.gm.press("Clear away 1 character")
    assert await everyone(table) == [names[1]]
    assert table.ana.mention not in card.markdown and table.bo.mention in card.markdown
    await table.gm.slash("undo")
    assert await table.state() == before and table.ana.mention in card.markdown


async def test_rolls_that_nobody_threw_are_dropped_and_not_thrown(party):
    cards = [(await party.gm.slash("aa call", affinity=name)).card for name in ("Acuity", "Fire")]
    await party.refused(party.ana.slash("campaign tidy"), "Only a GM")
    await party.gm.slash("campaign tidy")
    assert await titles(party) == [] and not party.dice.rolled
    assert not any(card.buttons for card in cards)


async def test_a_group_goes_at_once_and_the_hidden_go_unannounced(party):
    await party.gm.slash("character opponent", name="Toll Bandit", count=3)
    await party.gm.slash("character hide", character="Toll Bandit 3")
    await party.refused(party.ana.slash("character clear"), "Only a GM")
    await party.gm.slash("character clear")
    await party.gm.choose("A whole group", "All NPCs that are in no fight")
    await party.gm.press("Clear away 3 characters")
    assert await everyone(party) == ["Brannoch", "Ilsabet", "Quill"]
    assert party.ana.sees()[-1].text == "Toll Bandit 1 and Toll Bandit 2 were cleared away."
    assert "Bandit 3" not in (await party.ana.slash("log")).text.split("is hidden")[-1]


async def test_a_stale_confirmation_clears_nobody_whom_it_did_not_name(party):
    await party.gm.slash("character clear", member=party.ana)
    await party.gm.slash("character give", character="Quill", member=party.ana)
    await party.refused(party.gm.press("Clear away 1 character"), "has changed since")


@pytest.mark.parametrize("games", [["aeralon"]])
async def test_a_journey_goes_on_with_those_who_are_left(table):
    await table.start("aeralon", "Hedda", "Osric")
    await table.gm.slash("aeralon journey", miles=50)
    await table.gm.slash("character clear", characters="Hedda")
    (journey,) = await table.read(lambda ledger: ledger.current(Scene))
    assert journey.state["travellers"] == [(await table.character("Osric")).id]
