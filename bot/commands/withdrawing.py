"""The moment of an erasure: a member leaves one campaign's play, which goes on without them."""

from collections.abc import Callable
from functools import partial

from bot.cards.people import seat
from bot.commands.scrubbing import Scrubber
from bot.core import Table
from bot.core.catalog import Catalog, catalog_of
from bot.core.erased import Erased
from bot.core.history import ERASED
from bot.core.ids import ids_in
from bot.core.mover import Origin
from bot.core.nudges import NUDGE
from bot.core.referee import settle
from bot.play.deadlines import settle_act
from bot.play.kinds import open_fights
from rules.core import Dice, Refusal
from storage import Campaign, Character, Ledger, Member, Post, Scene, Store, Summons, formerly
from storage.records import Erasure
from storage.traces import LAST_ID, knows


def withdraw(
    store: Store, catalog: Catalog, campaign: Campaign, origin: Origin, dice: Dice
) -> Table | None:
    """Leaves an `Erasure` for what is past. Returns the move, if the table is to hear of it."""
    ledger, user_id = Ledger(store, campaign, stored=True, at=origin.interaction_id), origin.user_id
    member = ledger.get(Member, user_id)
    members = (user_id, *(member.seats if member else ()))
    characters = {each.id for each in ledger.current(Character) if each.owner_id in members}
    erasure = Erasure(
        campaign_id=campaign.id,
        id=origin.interaction_id,
        guild_id=campaign.guild_id,
        members=members,
        characters=tuple(sorted(characters | formerly.deleted_of(store, campaign.id, members))),
        before=0,
        scenes_before=0,
        moves_before=LAST_ID,
    )
    known = knows(store, campaign.id, user_id)
    table = Table(ledger, catalog, _as_the_bot(origin, campaign), dice)
    erased = Erased(store, erasure)
    erased.names += [
        (each.id, each.name) for each in ledger.current(Character) if each.id in characters
    ]
    scrubber = Scrubber(catalog, campaign, erased)
    posts = store.posts(campaign.id, [scene.id for scene in ledger.current(Scene)])
    table.log("A member erased their data.")
    _remove_them(table, scrubber, members)
    if moved := known or bool(ledger.changes()):
        _play_on(table)
        _save(table, scrubber, posts, user_id)
    formerly.disown(store, campaign.id, members)
    end = ledger.campaign.clock + 1
    store.add(erasure.but(before=end, scenes_before=end))
    playable = not campaign.ended and campaign.game in (None, *catalog.games)
    return table if moved and playable else None


def _as_the_bot(origin: Origin, campaign: Campaign) -> Origin:
    channel_id = next(iter(campaign.channels), campaign.id)
    user_id = seat(origin.interaction_id)
    return Origin(
        origin.interaction_id, user_id, campaign.guild_id, channel_id, presence=origin.presence
    )


def _in_play(table: Table) -> list[Scene]:
    """The open scenes, and those that they refer to."""
    ledger, shape_of = table.ledger, table.catalog.shape
    there = ledger.current(Scene)
    parts = (
        ids_in({"state": s.state, "play": s.play}, shape_of(ledger.campaign, s)) for s in there
    )
    ids = {scene.id for scene in there}.union(*parts) - {c.id for c in ledger.current(Character)}
    return list(filter(None, (ledger.get(Scene, each) for each in sorted(ids))))


def _remove_them(table: Table, scrubber: Scrubber, members: tuple[int, ...]) -> None:
    ledger, scenes = table.ledger, _in_play(table)
    for scene in filter(scrubber.could_bring_back, ledger.current(Scene)):
        if scene.kind in table.catalog.kinds and scrubber.scene(scene):
            _try(table, partial(settle_act, table, scene.id))
    ledger.campaign = scrubber.campaign(ledger.campaign)
    for character in ledger.current(Character):
        if character.owner_id in members:
            ledger.remove(character)
        elif (left := scrubber.character(character)) != character:
            ledger.put(left)
    for member in filter(None, (ledger.get(Member, each) for each in members)):
        ledger.remove(member)
    for summons in filter(
        None, (ledger.store.get(Summons, ledger.campaign.id, m) for m in members)
    ):
        ledger.store.remove(summons)
    ids = dict.fromkeys(each.id for each in (*scenes, *ledger.written(Scene)))
    for scene in filter(None, [ledger.get(Scene, each) for each in ids]):
        if (rest := scrubber.scene(scene)) is None:
            ledger.remove(scene)
        elif rest != scene:
            with table.record.aside(ledger, scene):
                ledger.put(_stepped(table, scene, rest))
    gone = {scene.id for scene in ledger.removed(Scene)}
    for scene in (each for each in ledger.current(Scene) if each.host_id in gone):
        with table.record.aside(ledger, scene):
            ledger.put(scene.but(host_id=None, inside=False))


def _stepped(table: Table, was: Scene, now: Scene) -> Scene:
    """If it has moved on to someone else's decision, the cards from before are out of date."""
    kind, clock = catalog_of(table).kinds.get(was.kind), table.ledger.now
    moved = kind and kind.model.load(was.state).step != kind.model.load(now.state).step
    return now.but(changed_at=clock, step_at=clock if moved else was.step_at)


def _try(table: Table, step: Callable[[], None]) -> None:
    """An erasure is never refused. What the game will not do now waits for the next move."""
    then, lines, shown = table.ledger.so_far(), len(table.record.lines), len(table.reply.shown)
    try:
        step()
    except Refusal:
        table.ledger.back_to(then)
        table.record.forget_since(lines)
        del table.reply.shown[shown:]


def _play_on(table: Table) -> None:
    """What follows from their absence: wards end, and the turn passes."""
    ledger = table.ledger
    if ledger.campaign.game not in table.catalog.games:
        return
    if any((ledger.removed(Character), ledger.written(Scene))):
        fights = (fight for _, fight in open_fights(table, ledger) if not fight.hidden)
        table.channel_id = next((fight.channel_id for fight in fights), table.channel_id)
        _try(table, lambda: settle(table))


def _save(table: Table, scrubber: Scrubber, posts: list[Post], user_id: int) -> None:
    """The move keeps no states, so it cannot be undone."""
    ledger, earlier = table.ledger, table.ledger.earlier()
    about = {"interaction_id": 0, "move": ERASED, "undoable": False}
    table.record.channel_id = table.channel_id
    entries = table.record.entries(
        ledger, [], table.user_id, follows=earlier.campaign.clock, **about
    )
    ledger.flush()
    ledger.store.add(*entries)
    gone = {scene.id for scene in ledger.removed(Scene)}
    scrubber.bury(ledger.removed(Scene))
    for post in posts:
        if post.viewer_id == user_id:
            ledger.store.remove(post)
        elif post.scene_id in gone:
            (table.reply.withdrawn if post.panel == NUDGE else table.reply.voided).append(post)
