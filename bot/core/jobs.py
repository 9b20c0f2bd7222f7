"""Writing that grows with a campaign's history, done a slice at a time.

The move that begins a job makes its effect true for all who look, or else keeps it out of sight
until the last step. The `Job` row is saved with each slice, so any process can go on from it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from bot.cards import Card
from bot.core.errands import Progress, one_slice
from bot.core.facts import Offered
from bot.core.mover import Mover
from rules.core import Refusal
from storage import Job, Store, jobs

STILL_WORKING = "I am still working on your last request. Try this when that is done."

Step = Callable[[Store, Any, Job], Job | None]
"""Is given the catalog, and does a few milliseconds of work. Returns the job as it then stands,
or None when it is done. It may hand the job over to another kind."""


@dataclass(frozen=True, kw_only=True)
class JobKind:
    """Declared with `Feature.job`. Its name is stored, and so stays."""

    name: str
    doing: str
    """Heads its progress, as in "Importing"."""
    step: Step
    prepare: Callable[[Any, Job, bytes], Step] | None = None
    """Makes a step from the upload that has the ID of the job's campaign, outside any transaction.
    The kind's own `step` is then for a job whose upload has gone."""
    news: Callable[[Job], Card | None] = lambda _job: None
    """For the job's channel, if it ends when its member can no longer be answered. With any, all
    that the move has for the table waits until the job is done.
    """

    def begin(self, mover: Mover, **fields: Any) -> None:
        """Start on it in this move, whose answer waits until it is done. `fields` are `Job`'s."""
        origin, store = mover.origin, mover.ledger.store
        need_no_job(mover)
        job = Job(
            id=origin.interaction_id,
            kind=self.name,
            guild_id=origin.guild_id,
            channel_id=origin.channel_id,
            user_id=origin.user_id,
            **fields,
        )
        jobs.add(store, job)
        mover.reply.job = job
        if self.prepare is None:
            advance(store, mover.catalog, job, self.step)

    def progress(self, job: Job) -> Progress:
        return Progress(self.doing, job.done, job.total, "records")


def need_no_job(mover: Mover) -> None:
    """In a direct message any server's counts: an import would outlast an erasure from there."""
    if jobs.of_member(mover.ledger.store, mover.origin.guild_id, mover.origin.user_id):
        raise Refusal(STILL_WORKING)


def advance(store: Store, catalog: Offered, known: Job, step: Step) -> Job | None:
    """Do a slice of a job, unless it has ended or changed its kind. Returns it as it now stands."""
    store.lock(known.lock)
    job = stored = jobs.get(store, known.id)
    for _ in one_slice():
        if job is None or job.kind != known.kind:
            break
        job = step(store, catalog, job)
    if stored and job:
        store.replace(stored, job)
    elif stored:
        store.remove(stored)
    return job
