"""`/resume` and `/reveal`."""

from bot.cards import Card, Choice, Listing, channel, heading, md
from bot.core import Feature, Press, Sight, Table
from bot.core.catalog import catalog_of
from bot.core.drawing import GONE
from bot.core.erased import staying
from bot.play.asking import parts_of
from bot.play.kinds import open_fights
from rules.core import Refusal, count
from storage import Scene, Status

SCENES = Feature("scenes")
OPEN_CARDS = SCENES.panel("open")
HIDDEN_CARDS = SCENES.panel("hidden")

_POSTED_AT_ONCE = 5


def _post(table: Table, scene: Scene) -> None:
    table.reply.show(catalog_of(table).kind(scene.kind).card, scene.id, private=scene.hidden)


@SCENES.command("resume", "Post the open cards again", anywhere=True, reads=True)
def resume(table: Table) -> None:
    scenes = table.sight.open_scenes()
    here = [scene for scene in scenes if scene.channel_id == table.channel_id]
    for scene in here[-_POSTED_AT_ONCE:]:
        _post(table, scene)
    if len(scenes) > len(table.reply.shown):
        table.reply.private(OPEN_CARDS)
    elif any(scene.status == Status.CLOSED for scene in table.sight.hidden_scenes()):
        table.reply.private(HIDDEN_CARDS)
    elif not scenes:
        table.reply.private(Card("Nothing is open: the game is not waiting for anyone."))


def _choices(scenes: list[Scene]) -> list[Choice]:
    return [Choice(s.title, s.id, "Hidden" if s.hidden else "") for s in reversed(scenes)]


@OPEN_CARDS.draws
def open_cards(sight: Sight, _subject: int) -> Card:
    scenes = sight.open_scenes()
    return Card(
        heading(count(len(scenes), "open card")),
        Listing([scene.title for scene in reversed(scenes)]),
        post_again.menu("Post one here", _choices(scenes)),
    )


@SCENES.action("post", anywhere=True)
def post_again(table: Table, press: Press) -> None:
    """A fight's one live card goes to another channel only if a GM moves the fight there. No card
    goes unasked to where other people can look.
    """
    scene = _seen(table, press.pick.number)
    alike = scene.hidden or table.places.alike(scene.channel_id, table.channel_id)
    if (
        scene.hidden
        or scene.channel_id == table.channel_id
        or (alike and not _is_fight(table, scene))
    ):
        _post(table, scene)
    elif alike and _may_bring(table, scene):
        _bring(table, scene)
    else:
        table.reply.private(catalog_of(table).kind(scene.kind).card, scene.id)
        if _may_bring(table, scene):
            template = "That is played in {}. If you move it, it is for whoever can look here."
            offer = bring.button("Move it here", scene.id)
            table.reply.private(Card(md(template, channel(scene.channel_id)), offer))


def _seen(table: Table, scene_id: int) -> Scene:
    scene = table.ledger.get(Scene, scene_id)
    if scene is None or not table.viewer.sees(scene):
        raise Refusal(GONE)
    return scene


def _is_fight(table: Table, scene: Scene) -> bool:
    return any(fight.id == scene.id for _, fight in open_fights(table, table.ledger))


def _has_room(table: Table, scene: Scene) -> bool:
    """A channel has one fight at most."""
    there = {fight.channel_id for _, fight in open_fights(table, table.ledger)}
    return table.channel_id not in there or not _is_fight(table, scene)


def _may_bring(table: Table, scene: Scene) -> bool:
    """A player can bring a card into the open, but cannot take one away from anyone."""
    places, here = table.places, table.channel_id
    wider = places.within(scene.channel_id, here) or (
        places.view(scene.channel_id).looks is None and not places.view(here).private_thread
    )
    return _has_room(table, scene) and (table.viewer.gm or (wider and not _is_fight(table, scene)))


def _move_here(table: Table, scene: Scene) -> None:
    for each in (scene, *parts_of(table.public, scene)):
        if each.channel_id == scene.channel_id:
            table.ledger.put(each.but(channel_id=table.channel_id))


def _bring(table: Table, scene: Scene) -> None:
    _move_here(table, scene)
    table.log(f"{table.scenes.title(scene)} moved to another channel.")
    _post(table, scene)


@SCENES.action("bring")
def bring(table: Table, press: Press) -> None:
    scene = _seen(table, press.arg().number)
    if scene.status != Status.OPEN or scene.hidden or not _may_bring(table, scene):
        raise Refusal(md("That can no longer be moved here. `/resume` shows what is open."))
    table.mark_revealing()
    _bring(table, scene)


@SCENES.command("reveal", "Look at hidden rolls, and reveal them", anywhere=True, reads=True)
def reveal_command(table: Table) -> None:
    table.reply.private(HIDDEN_CARDS)


@HIDDEN_CARDS.draws
def hidden_cards(sight: Sight, before: int) -> Card:
    scenes = sight.hidden_scenes(before)
    older = scenes and sight.hidden_scenes(scenes[0].id)
    return Card(
        heading("Hidden from the table"),
        "Newest first. Each opens privately, with a Reveal button if it is yours to reveal."
        if scenes
        else "Nothing is.",
        post_again.menu("Open one", _choices(scenes)),
        HIDDEN_CARDS.button("Older ones", scenes[0].id) if older else None,
        HIDDEN_CARDS.button("Newest", 0) if before else None,
    )


@SCENES.action("reveal", anywhere=True, any_time=True)
def reveal(table: Table, press: Press) -> None:
    scene = _seen(table, press.subject)
    if not staying(table.ledger.store, scene.campaign_id, [scene]):
        raise Refusal(GONE)
    if not scene.hidden:
        raise Refusal("That has been revealed already.")
    kind = catalog_of(table).kind(scene.kind)
    if kind.gm_reveals:
        table.need_gm("reveal that")
    for character_id in kind.model.load(scene.state).cast:
        character = table.sight.character(character_id)
        if character and character.hidden:
            template = "That would give away {}. Bring it into view with `/character hide` first."
            raise Refusal(md(template, character.name))
    scene = table.ledger.put(scene.but(hidden=False, changed_at=table.ledger.now))
    if not table.direct and table.channel_id != table.origin.channel_id:
        # As when a GM has rolled in a room of their own, and shows the table.
        table.channel_id = table.origin.channel_id
        if _may_bring(table, scene):
            _move_here(table, scene)
        else:
            table.channel_id = scene.channel_id
    table.mark_revealing()
    table.log(f"Revealed: {table.scenes.title(scene)}.")
    table.reply.public(kind.card, scene.id)
    if kind.revealed:
        kind.revealed(table, scene.id)
