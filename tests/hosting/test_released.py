"""What was stored and posted with a release works with this one. See record_release.py."""

import json
import shutil

import pytest

from bot.cards.address import Address
from bot.commands import SHARED
from bot.core.catalog import Catalog
from bot.games import PACKAGES, load_games
from tests.hosting.databases import every_row, migrated
from tests.hosting.record_release import FIRST, GM, PEOPLE, PLAY, RELEASED, SECOND
from tests.support.process import running, tableside
from tests.support.screen import nodes
from tests.support.stand_in import Message, member

EPHEMERAL = 64


@pytest.fixture(params=sorted(RELEASED.iterdir()), ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def games():
    return list(PACKAGES)


def stored(release, name):
    return json.loads((release / f"{name}.json").read_bytes())


def assert_keeps(new, old, where="file"):
    """Every old value is in its place. There may be new fields."""
    if isinstance(old, dict):
        for key in old.keys() - {"version"}:
            assert_keeps(new[key], old[key], f"{where}.{key}")
    elif isinstance(old, list):
        for place, pair in enumerate(zip(new, old, strict=True)):
            assert_keeps(*pair, f"{where}[{place}]")
    else:
        assert new == old, where


def exported(card):
    (file,) = card.files.values()
    return json.loads(file)


async def press_as_anyone(people, card):
    """A public card's likeliest button; or a private one's last, which on a sheet is Edit."""
    label, refusals = card.buttons[-1 if card.flags & EPHEMERAL else 0], []
    for person in reversed(people):
        answer = await person.press(card, label)
        if not answer.refused:
            return
        refusals.append(answer.text)
    raise AssertionError(f"nobody can press {label!r} on {card}: {refusals}")


@pytest.mark.both_engines
async def test_the_database_opens_whole_and_its_cards_play_on(
    release, discord, tmp_path, database_url
):
    shutil.copy(release / "tableside.sqlite", tmp_path / "table.db")
    if database_url.startswith("postgresql"):
        status, log = await tableside(tmp_path, "copy-db", "table.db", database_url)
        assert status == 0, log
        await migrated(file := f"sqlite:///{tmp_path / 'table.db'}")
        assert await every_row(database_url) == await every_row(file)
    discord.messages = {row[0]: Message(*row) for row in stored(release, "messages")}
    async with running(discord, tmp_path, DATABASE_URL=database_url) as bot:
        for guild, key in enumerate(PLAY):
            if not (release / f"{key}-campaign.json").exists():
                continue
            people = [member(discord, guild, number) for number in PEOPLE]
            cards = [c for c in discord.in_channel(people[GM].channel_id) if c.buttons]
            file = exported(await people[GM].slash("campaign export"))
            assert_keeps(file, stored(release, f"{key}-campaign"))
            assert file["scenes"] and len(cards) > 1
            if key == "leaf":  # the first player's token was picked, but not yet revealed
                (contest,) = [card for card in cards if card.button("Defend")]
                cards.remove(contest)
                await people[SECOND].press(contest, "Defend")
                assert "Attack" in (await people[FIRST].slash("log")).text
            for card in cards:
                await press_as_anyone(people, card)
    assert "Traceback" not in bot.log, bot.log


def test_every_posted_control_still_has_its_action_and_panel(release):
    catalog = Catalog(SHARED, load_games(list(PACKAGES)), 30)
    posted = [n["custom_id"] for n in nodes(stored(release, "messages")) if "custom_id" in n]
    addresses = [Address.decode(custom_id) for custom_id in posted]
    assert addresses
    assert {address.action for address in addresses} <= {"", *catalog.actions}
    assert {address.panel for address in addresses} <= {"", *catalog.panels}


def assert_accepts(new, old, path=""):
    """Whatever could be typed for the old options can be typed for the new ones."""
    new = {option["name"]: option for option in new}
    for was in old:
        where = f"{path} {was['name']}"
        now = new.pop(was["name"], None)
        assert now and now["type"] == was["type"], where
        assert now.get("required", False) <= was.get("required", False), where
        values = [{choice["value"] for choice in o.get("choices", ())} for o in (was, now)]
        assert not values[1] or set() < values[0] <= values[1], where
        assert_accepts(now.get("options", ()), was.get("options", ()), where)
    assert not any(option.get("required") for option in new.values()), path


async def test_every_command_and_option_is_still_there(release, table):
    tree = table.env.bot.tree
    assert_accepts(
        [each.to_dict(tree) for each in tree.get_commands()], stored(release, "commands")
    )


async def test_the_exports_import_whole(release, table):
    paths = sorted(release.glob("*-campaign.json"))
    assert paths
    for path in paths:
        key = path.name.removesuffix("-campaign.json")
        gm = table.gm.at(table.guild.create_text_channel(key))
        await gm.slash("campaign import", file=(path.name, path.read_bytes()))
        await gm.press("Import")
        file, old = exported((await gm.slash("campaign export")).card), stored(release, path.stem)
        assert_keeps(file["setup"], old["setup"])
        for part, field in (("characters", "sheet"), ("scenes", "title")):
            assert_keeps(*([each[field] for each in f[part]] for f in (file, old)))

        old = {**stored(release, f"{key}-character"), "name": "Copy"}
        await gm.slash("character import", file=("copy.json", json.dumps(old).encode()))
        await gm.press("Import")
        assert_keeps(exported((await gm.slash("character export", character="Copy")).card), old)
