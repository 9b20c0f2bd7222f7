"""Who is pinged, and when: at once if they are away, a little later if they are at the table."""

import zlib
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from bot.cards import dotted
from bot.cards.people import is_seat
from bot.core.catalog import Catalog
from bot.core.drawing import QUIET, redraw
from bot.core.nudges import NUDGE, Nudge
from bot.core.outcome import Outcome
from bot.core.table import Table
from storage import Ledger, Post, Scene, Store, Summons

_AT_TABLE_FOR = 5 * 60_000 << 22
"""After a member's last interaction, as a difference of IDs."""
_ONE_PING_COVERS = 12 * 3_600_000
"""Milliseconds for which further cards add no ping to one that has not been answered."""

Cards = Mapping[int, Sequence[Nudge]]
"""By scene, each copy of its card as a ping on it would have it, with everyone whom it awaits."""


def _at_table(table: Table, user: int) -> bool:
    ledger, presence = table.ledger, table.origin.presence
    since = ledger.now - _AT_TABLE_FOR
    return presence.last_seen(user) > since or ledger.store.moved_since(
        ledger.campaign.id, user, since
    )


def _for(user: int, copies: Iterable[Nudge]) -> list[Nudge]:
    """Their direct message first, since they asked to play there."""
    own = (c for c in copies if user in c.ping and c.drawing.viewer_id in (None, user))
    return sorted(own, key=lambda copy: not copy.drawing.direct)


def _wanted(table: Table, was: Summons, cards: Cards) -> Summons:
    """What waits for the member now, and which of that is news to them."""
    ledger, user = table.ledger, was.id
    there = {scene.id: scene for scene in ledger.current(Scene)}
    played = {each for scene in ledger.written(Scene) for each in (scene.id, scene.host_id)}
    wishes = {key: wish for key, wish in was.wishes.items() if key in there and key not in cards}
    untold = [key for key in was.untold if key in there]
    for key, copies in cards.items():
        if own := _for(user, copies) if key in there else []:
            wishes[key] = zlib.crc32(own[-1].drawing.card.wish.encode())
            other = key in played and (wishes[key] != was.wishes.get(key) or user == table.user_id)
            if key not in was.wishes or other or user in table.reply.reminded:
                untold.append(key)
    untold = [key for key in dict.fromkeys(untold) if key in wishes]
    answered = user in (table.user_id, *table.reply.reminded) or len(untold) == len(wishes)
    return was.but(wishes=wishes, untold=tuple(untold), pinged_at=0 if answered else was.pinged_at)


def _told(summons: Summons, scene_id: int, now: int) -> Summons:
    untold = tuple(each for each in summons.untold if each != scene_id)
    return summons.but(untold=untold, pinged_at=now, due=0)


def _timed(table: Table, was: Summons, now: Summons, cards: Cards) -> tuple[Summons, int]:
    """With when to ping them, and the scene to ping them for at once, or 0."""
    presence, user = table.origin.presence, now.id
    covered = now.pinged_at and presence.now - now.pinged_at < _ONE_PING_COVERS
    if not now.untold or covered or (user == table.user_id and not presence.patience):
        return now.but(due=0), 0
    reminded = user in table.reply.reminded and user != table.user_id
    if was.due and set(now.untold) <= set(was.untold) and user != table.user_id and not reminded:
        return now, 0
    present = user == table.user_id or (presence.patience and _at_table(table, user))
    first = next((key for key in now.untold if key in cards), 0)
    if first and (reminded or not present):
        return _told(now, first, presence.now), first
    return now.but(due=presence.now + presence.patience), 0


def _keep(store: Store, was: Summons | None, now: Summons) -> None:
    if was and now.wishes:
        store.replace(was, now)
    elif now.wishes:
        store.add(now)
    elif was:
        store.remove(was)


def _gathered(called: Iterable[tuple[int, Sequence[Nudge]]]) -> list[Nudge]:
    """One message for all who are pinged on a card."""
    pings: dict[int, list[int]] = defaultdict(list)
    copies = {}
    for user, own in called:
        for copy in own:
            copies[id(copy)] = copy
            pings[id(copy)].append(user)
    nudges = (replace(copy, ping=tuple(pings[key])) for key, copy in copies.items())
    return sorted(nudges, key=lambda nudge: not nudge.drawing.direct)


def summon(table: Table, cards: Cards, pings: Iterable[Post], outcome: Outcome) -> None:
    """Add the pings to send, to delete and to wake for. `pings` are those on these cards."""
    campaign, store = table.ledger.campaign, table.ledger.store
    known = {each.id: each for each in store.every(Summons, campaign.id)} if cards else {}
    awaited = (user for copies in cards.values() for copy in copies for user in copy.ping)
    called, standing, dues = [], set(), []
    for user in dict.fromkeys([*awaited, *known]):
        was = known.get(user) or Summons(
            campaign_id=campaign.id, id=user, guild_id=campaign.guild_id
        )
        now = _wanted(table, was, cards)
        standing |= now.wishes.keys() - set(now.untold)
        now, scene_id = _timed(table, was, now, cards)
        called += [(user, _for(user, cards[scene_id]))] if scene_id else []
        dues += [now.due] if now.due else []
        _keep(store, known.get(user), now)
    outcome.nudges += _gathered(called)
    outcome.answered_nudges += [ping for ping in pings if ping.scene_id not in standing]
    outcome.next_ping = (campaign.id, min(dues, default=0)) if known or dues else None
    words = (word for word in table.reply.told if not is_seat(word.user_id))
    for word in sorted(words, key=lambda each: not each.urgent):
        urgent = word.urgent and not table.prefers(word.user_id, QUIET)
        place, here = dotted(campaign.server, campaign.name), _at_table(table, word.user_id)
        scene = table.ledger.get(Scene, word.about) if word.about else None
        home = scene.channel_id if scene else table.channel_id
        home = home if word.channel_id is None else word.channel_id
        said = replace(word, campaign_id=campaign.id, channel_id=home)
        if word.news or all(o.news or word.user_id != o.user_id for o in outcome.told):
            outcome.told.append(replace(said, urgent=urgent, at_table=here, place=place))


def _copies(ledger: Ledger, catalog: Catalog, scene: Scene) -> list[Nudge]:
    posts = [p for p in ledger.store.posts(ledger.campaign.id, [scene.id]) if p.panel != NUDGE]
    if not scene.hidden and all(post.viewer_id for post in posts):
        posts.append(Post(id=0, scene_id=scene.id, channel_id=scene.channel_id, panel=scene.kind))
    drawn = ((post, redraw(ledger, catalog, post)) for post in posts)
    return [Nudge(d, d.mentions, post.channel_id, post if post.id else None) for post, d in drawn]


def call_due(store: Store, catalog: Catalog, campaign_id: int, now: int, again: int) -> list[Nudge]:
    """The pings that are due by `now`. Until `confirm` has them as sent, they are due `again`."""
    campaign = store.campaign(campaign_id)
    if campaign and store.lock(campaign.guild_id or campaign.id):
        campaign = store.campaign(campaign_id)
    if campaign is None:
        return []
    ledger, called = Ledger(store, campaign, stored=True), []
    playable = not campaign.ended and campaign.game in (None, *catalog.games)
    there = {s.id: s for s in ledger.current(Scene) if playable and s.kind in catalog.kinds}
    cards: dict[int, list[Nudge]] = {}
    for was in (each for each in store.every(Summons, campaign_id) if 0 < each.due <= now):
        for key in (key for key in was.untold if key in there and key not in cards):
            cards[key] = _copies(ledger, catalog, there[key])
        own = next(filter(None, (_for(was.id, cards.get(key, ())) for key in was.untold)), [])
        store.replace(was, was.but(due=again if own else 0))
        called.append((was.id, own))
    return _gathered(called)


def confirm(store: Store, nudge: Nudge, ping: Post | None, now: int) -> bool:
    """Note a ping that `call_due` gave as sent. Returns whether it still asks for anything."""
    drawing, wanted = nudge.drawing, False
    store.lock(drawing.guild_id or drawing.campaign_id)
    for user in nudge.ping:
        was = store.get(Summons, drawing.campaign_id, user)
        if was and drawing.subject in was.untold:
            store.replace(was, _told(was, drawing.subject, now))
            wanted = True
    if ping and wanted:
        store.add(ping)
    return wanted
