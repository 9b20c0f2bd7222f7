"""Any input gives a result or a clear refusal, and whatever is exported can be imported."""

import json
import re
from dataclasses import replace
from functools import cache

import pytest

from bot.cards.address import Address, code, token
from bot.commands import SHARED
from bot.core.catalog import Catalog
from bot.games import PACKAGES, load_games
from bot.transfer.arriving import try_file
from bot.transfer.formats import CharacterFile
from bot.transfer.vetting import vetted
from rules.core import Refusal, notation
from storage import Character, Scene
from tests.bot.play.test_laws import enrolled
from tests.support.dice import Scripted
from tests.support.fuzzing import AWKWARD, SEEDS, Monkey, capped, misedited, spliced
from tests.support.sandbox import PLAYERS, Seeded, World

ROLLS = ("2d6+1", "4d6kh3 # x", "(3d6!>=4)*2/d4", "-d%dl", "200d2!", "((((d1))))*999999*999999")
SIGNS = (*"dD0123456789+-*/()!<>=# %khl", "²", "٣", "ｄ", "ﷺ", "−", "\x00", "\ud800", "9" * 40)
SLIPS = (*(bytes([each]) for each in b'{}[]",:\\/*\n0-.e\x00\xff'), b"null", b"1e999", b"\\ud800")
LIBRARYS_WORDS = re.compile("Input|tuple|pattern|instance|Expecting|validation|constrained")

every_game = pytest.mark.parametrize("games", [[key] for key in PACKAGES], ids=PACKAGES)
every_seed = pytest.mark.parametrize("seed", SEEDS)


@every_seed
def test_dice(seed):
    draw, rolled = Seeded(seed), 0
    for _ in range(2000):
        typed, dice = spliced(draw, draw.choice([*ROLLS, *AWKWARD]), SIGNS), Scripted().seed(seed)
        with capped(repr(typed)):
            try:
                result = notation.evaluate(notation.parse(typed), dice)
            except Refusal as refusal:
                assert refusal.message.endswith(".")
                continue
            assert sum(len(pool.faces) for pool in result.pools) == len(dice.rolled) <= 400
            rolled += 1
    assert rolled > 100


@cache
def catalog_for(game):
    return Catalog(SHARED, load_games([game]), 30)


async def begin(table, game, seed):
    game = catalog_for(game).games[game]
    table.dice.seed(seed)
    await table.start(game.key, *(made.name for made in game.ready_made[:2]))
    await table.gm.slash("character opponent", name=game.opponents[0].name, count=2)
    if seed % 2 == 0:
        await table.gm.slash(f"{game.key} combat", foes=game.opponents[0].name)
    return Monkey(table, game.key, seed)


async def export(gm):
    (data,) = (await gm.slash("campaign export")).card.files.values()
    return data


def in_play(data):
    """An export less its log."""
    file = json.loads(data)
    scenes = [{**each, "title": " ".join(each["title"].split())} for each in file["scenes"]]
    return {**file, "scenes": scenes, "log": None}


@every_game
@every_seed
async def test_whatever_is_played_is_exported_and_imported(table, games, seed):
    monkey, catalog = await begin(table, games[0], seed), catalog_for(games[0])
    for step in range(60 if seed else 12):
        monkey.did.clear()
        with capped(monkey.did):
            await monkey.move()
            if step % 20 == 19:
                try_file(await export(table.gm), catalog)
    data, gm = await export(table.gm), table.gm.at(table.guild.create_text_channel("there"))
    await table.env.settle()
    assert not (preview := await gm.slash("campaign import", file=("c", data))).refused, preview
    await gm.press("Import")
    assert in_play(await export(gm)) == in_play(data)
    for character in (await table.read(lambda ledger: ledger.current(Character)))[:2]:
        name = character.name + " (hidden)" * character.hidden
        (file,) = (await table.gm.slash("character export", character=name)).card.files.items()
        assert "It is the same as" in (await table.gm.slash("character import", file=file)).text


@every_game
@every_seed
async def test_custom_ids(table, games, seed):
    monkey = await begin(table, games[0], seed)
    for step in range(80 if seed else 15):
        records = await table.read(lambda each: each.current(Character) + each.current(Scene))
        with capped(monkey.did):
            await monkey.forge(catalog_for(games[0]), [each.id for each in records])
            if step % 5 == 0:
                await monkey.move()
        monkey.did.clear()
    assert "Something went wrong" not in table.everything_shown_to(table.gm)


def read(data, catalog, then=lambda _file: None):
    """Whether it was taken."""
    with capped(data):
        try:
            then(try_file(data, catalog).checked.file)
        except Refusal as refusal:
            assert not LIBRARYS_WORDS.search(refusal.message), refusal.message
            return False
    return True


@pytest.mark.parametrize("key", PACKAGES)
@every_seed
def test_characters_files(key, seed):
    world, draw = World(*enrolled(key), Seeded(seed), fight=seed % 2 == 1), Seeded(seed)
    over = world.box.ledger.get(Character, world.characters[0].id)
    file = {"tableside": "character", "version": 2, "game": key, "name": "Z", "sheet": over.sheet}

    def vet(given):
        assert isinstance(given, CharacterFile)
        for each in (None, over):
            world.box.move(PLAYERS[0], lambda table, each=each: vetted(table, given.sheet, each))

    taken = [
        read(data, world.catalog, vet)
        for _ in range(60)
        for data in (
            json.dumps(misedited(draw, file)).encode(),
            spliced(draw, json.dumps(file, indent=1).encode(), SLIPS),
        )
    ]
    assert any(taken) and not all(taken)


@every_game
@every_seed
async def test_campaigns_files(table, games, seed):
    monkey = await begin(table, games[0], seed)
    for _ in range(30 if seed else 4):
        await monkey.move()
    file, catalog = json.loads(await export(table.gm)), catalog_for(games[0])
    file["log"] = file["log"][:2]
    edits = (misedited(monkey.draw, file) for _ in range(150 if seed else 20))
    assert False in {read(json.dumps(each).encode(), catalog) for each in edits}


@pytest.mark.parametrize("games", [["leaf"]])
async def test_a_claim_for_someone_outside_the_contest_is_refused(table):
    names = [made.name for made in catalog_for("leaf").games["leaf"].ready_made]
    await table.start("leaf", *names)
    await table.ana.slash("leaf challenge", target=names[1])
    *_, outsider = await table.read(lambda ledger: ledger.current(Character))
    card = table.cy.card(names[1])
    address = Address.decode(card.button("Attack")["custom_id"])
    forged = replace(address, action=code("leaf.wield"), args=(token(outsider.id),)).encode()
    (answer,) = await table.together(table.cy.use(card, {"custom_id": forged, "component_type": 2}))
    assert answer.refused and "no part in this contest" in answer.text
