"""Erasing one member: out of play and out of sight at once, and then out of the past, in pieces.

The job first withdraws them from each campaign, which leaves an `Erasure` there. It then takes each
of those through the campaign's scenes and its journal, from the newest back.
"""

import time

from bot.commands.scrubbing import Scrubber
from bot.commands.withdrawing import withdraw
from bot.core import Feature, Table
from bot.core.catalog import Catalog, catalog_of
from bot.core.drafts import NoDice
from bot.core.erased import Erased
from bot.core.history import ERASED
from bot.core.jobs import need_no_job
from bot.core.mover import Origin, Presence
from bot.core.nudges import Nudge
from bot.core.replying import outcome_of
from storage import Campaign, Job, Scene, Status, Store, Summons, formerly, housekeeping, traces
from storage.records import Erasure

ERASING = Feature("erasing")

AT_ONCE = 2
"""Beside this channel's, the campaigns that they leave in the move itself, which also brings the
cards up to date."""
_MOVE_SECONDS = 0.025
"""Of the processor's time. A move that has taken so long leaves all the rest to the job."""


def _locked(store: Store, campaign_id: int) -> Campaign | None:
    campaign = store.campaign(campaign_id)
    if campaign and store.lock(campaign.guild_id or campaign.id):
        return store.campaign(campaign_id)
    return campaign


def erase_member(table: Table) -> None:
    """In this server or, from a direct message, everywhere."""
    store, origin = table.ledger.store, table.origin
    need_no_job(table)
    housekeeping.drop_uploads(store, origin.guild_id or None, origin.user_id)
    housekeeping.drop_drafts(store, origin.guild_id or None, origin.user_id)
    played = traces.playing_in(store, origin.user_id, origin.guild_id, AT_ONCE)
    servers = {each.id: each.guild_id for each in (table.ledger.campaign, *played)}
    until = time.thread_time() + _MOVE_SECONDS
    for campaign_id in sorted(servers, key=servers.__getitem__):  # the order of their locks
        campaign = _locked(store, campaign_id)
        if campaign and (move := withdraw(store, catalog_of(table), campaign, origin, table.dice)):
            table.besides.append(move)
        if campaign and campaign.game and time.thread_time() > until:
            break
    table.record.dice.rolled.clear()  # those were thrown in the campaigns' own moves
    (erasing if time.thread_time() < until else _pausing).begin(table, state={"after": 0})


@ERASING.job("pause", "Erasing your data")
def _pausing(_store: Store, _catalog: Catalog, job: Job) -> Job:
    """A job that changes its kind goes on in a new transaction."""
    return job.but(kind=erasing.name)


@ERASING.job("member", "Erasing your data")
def erasing(store: Store, catalog: Catalog, job: Job) -> Job | None:
    if "after" in job.state:
        return _withdraw_from_next(store, catalog, job)
    if (erasure := traces.next_erasure(store, job.id)) is None:
        return None
    campaign = _locked(store, erasure.campaign_id)
    if campaign is None:  # it is being deleted
        store.remove(erasure)
        return job
    erased = Erased(store, erasure)
    step = _scrub_scenes if erasure.scenes_before else _scrub_moves
    left, rows = step(erased, Scrubber(catalog, campaign, erased))
    if left.moves_before:
        store.replace(erasure, left)
    else:
        _finish(store, campaign, erasure)
    return job.but(done=job.done + rows)


def _withdraw_from_next(store: Store, catalog: Catalog, job: Job) -> Job:
    """In a server, others' moves may have their ID where nothing else has. Searching all servers'
    journals for that would take hours.
    """
    found, after = traces.campaigns(
        store, job.user_id, job.guild_id, job.state["after"], doubtful=bool(job.guild_id)
    )
    for campaign_id in found:
        if store.get(Erasure, campaign_id, job.id) or not (campaign := _locked(store, campaign_id)):
            continue
        presence = Presence(now=int(time.time() * 1000))
        origin = Origin(job.id, job.user_id, job.guild_id, job.channel_id, presence=presence)
        move = withdraw(store, catalog, campaign, origin, NoDice())
        for nudge in outcome_of(move, None).nudges if move else ():
            _make_due(store, nudge, presence.now)
        return job.but(state={"after": campaign_id})
    return job.but(state={"after": after} if after else {})


def _make_due(store: Store, nudge: Nudge, now: int) -> None:
    """A job sends nothing, so the ping is left for the pinger."""
    drawing = nudge.drawing
    for was in filter(None, (store.get(Summons, drawing.campaign_id, u) for u in nudge.ping)):
        store.replace(was, was.but(untold=(*was.untold, drawing.subject), pinged_at=0, due=now))


def _scrub_scenes(erased: Erased, scrubber: Scrubber) -> tuple[Erasure, int]:
    """Those that were in play have been dealt with, and may have something new of theirs."""
    store, erasure = erased.store, erased.erasure
    scenes, stretch = traces.scenes(store, erasure, erased.needles)
    gone = list[Scene]()
    for scene in (s for s in scenes if s.status != Status.OPEN and s.changed_at < erasure.before):
        if rest := scrubber.scene(scene):
            store.replace(scene, rest)
        else:
            gone.append(scene)
    scrubber.bury(gone)
    traces.drop_direct_cards(store, erasure, stretch)
    return erasure.but(scenes_before=stretch.first), stretch.rows


def _scrub_moves(erased: Erased, scrubber: Scrubber) -> tuple[Erasure, int]:
    store, erasure = erased.store, erased.erasure
    entries, stretch = traces.moves(store, erasure, erased.needles)
    for entry in entries:
        if rest := scrubber.entry(entry):
            store.replace(entry, rest)
    traces.drop_moves(store, erasure, stretch)
    return erasure.but(moves_before=stretch.first), stretch.rows


def _finish(store: Store, campaign: Campaign, erasure: Erasure) -> None:
    """A direct message's lobby goes too, unless others have rolled in it, as in a group chat."""
    formerly.forget(store, campaign.id, erasure.characters)
    store.remove(erasure)
    if not campaign.guild_id and not traces.has_moves_but(store, campaign.id, ERASED):
        store.remove(campaign)
