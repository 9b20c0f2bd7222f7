"""Anyone who sees a command's reply can open its options, so a secret one gets a private reply."""

import pytest

from tests.support.table import open_table


def shows_its_options(answer):
    return not answer.record.ephemeral


def public(table):
    return [shown for shown in table.cy.sees() if not shown.private]


@pytest.fixture
async def lurking(table, game):
    await table.start(game.key, game.ready_made[0].name)
    for made, hidden in zip(game.opponents, (False, True), strict=False):
        await table.gm.slash("character opponent", name=made.name, hidden=hidden)
    await table.gm.slash("character rename", character=game.opponents[1].name, name="Lurker")
    table.dice.seed(1)
    return table


@pytest.mark.parametrize("typed", ["Lurker", "Lurker (hidden)", "lu"])
async def test_a_hidden_foe(lurking, game, typed):
    before = len(public(lurking))
    answer = await lurking.gm.slash(f"{game.key} combat", foes=f"{game.opponents[0].name}, {typed}")
    card, *_ = public(lurking)[before:]
    assert card.buttons and "Lurker" not in lurking.everything_shown_to(lurking.ana)
    assert not shows_its_options(answer) and not answer.record.followup_ids


async def test_foes_in_view_need_no_private_reply(lurking, game):
    answer = await lurking.gm.slash(f"{game.key} combat", foes=game.opponents[0].name[:5])
    assert shows_its_options(answer)


async def test_a_hidden_one_among_several(lurking, game):
    names = f"{game.ready_made[0].name}, Lurker"
    if game.key == "blessed":
        answer = await lurking.gm.slash("blessed award", characters=names)
    else:
        answer = await lurking.gm.slash(f"{game.key} damage", characters=names, amount=1)
    assert answer.refused or not shows_its_options(answer)
    assert answer.refused or any(game.ready_made[0].name in s.text for s in public(lurking)[-2:])


async def test_coming_into_view_is_no_secret(lurking):
    answer = await lurking.gm.slash("character hide", character="Lurker (hidden)", hidden=False)
    assert shows_its_options(answer)


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("leaf challenge", {"using": "poi"}),
        ("leaf challenge", {"using": "Care"}),
        ("leaf attack", {"ranged": "Bow"}),
    ],
)
@pytest.mark.parametrize("named", [True, False])
async def test_what_is_on_an_npcs_sheet(database_url, command, options, named):
    async with open_table(database_url, ["leaf"]) as table:
        await table.start("leaf", "Wren")
        await table.gm.slash("leaf npc", name="Duke", abilities="Poisoner, Care")
        await table.gm.slash("character switch", character="Duke")
        options = options | ({"character": "Duke"} if named else {})
        answer = await table.gm.slash(command, target="Wren", **options)
        assert "Wren" in table.ana.card("Duke").text and not shows_its_options(answer)


async def test_where_the_channel_is_closed_an_earlier_token_posts_it(lurking, game):
    lurking.env.inject_error("POST", "/channels/*/messages", status=403, code=50001)
    before = len(public(lurking))
    answer = await lurking.gm.slash(f"{game.key} combat", foes=f"{game.opponents[0].name}, Lurker")
    assert public(lurking)[before].buttons
    assert not shows_its_options(answer) and not answer.record.followup_ids


@pytest.mark.parametrize(
    ("key", "command", "options", "secret"),
    [
        ("3d20", "roll", {"skill": "Hide"}, False),
        ("3d20", "roll", {"skill": "Hide +1"}, True),
        ("3d20", "attack", {"target": "Hesper", "weapon": "Cudgel +1 (d8, Melee)"}, True),
        ("3d20", "attack", {"target": "Hesper", "bonus": 3, "wait": True}, True),
        ("aeralon", "attack", {"target": "Hedda", "ability": "Cudgel"}, False),
    ],
)
async def test_an_npcs_figures(database_url, key, command, options, secret):
    async with open_table(database_url, [key]) as table:
        await table.start(key, {"3d20": "Hesper", "aeralon": "Hedda"}[key])
        await table.gm.slash("character opponent", name="Ditch Robber")
        table.dice.seed(1)
        answer = await table.gm.slash(f"{key} {command}", character="Ditch Robber", **options)
        assert not answer.refused and shows_its_options(answer) != secret
