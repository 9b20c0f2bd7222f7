"""What a member is told when the bot fails. It says "nothing was changed" only if it knows."""

import logging

from bot.cards import Card, Tone, md
from bot.core.drawing import Drawing
from bot.core.outcome import Message, Outcome, notice
from bot.gateway.draining import CutShort, Saving
from storage import StorageBusy, StorageError, StorageUnsure

log = logging.getLogger(__name__)

RESTARTING = "I am restarting, so nothing was changed. Try again in a moment."
_HOW_TO_SEE = md("Look at `/log` before you try again. `/resume` shows open cards as they are now.")


def _saved_or_not(what: str, *, unsure: bool) -> Outcome:
    card = Card(what, _HOW_TO_SEE, tone=Tone.MIXED)
    return Outcome(messages=[Message(Drawing(card))], counted=True, unsure=unsure)


def mishap(error: Exception, saving: Saving, *, writes: bool) -> Outcome:
    if saving.saved:
        foreseen = isinstance(error, StorageError | CutShort)
        log.error("A move was saved, and failed after that. %s", error, exc_info=not foreseen)
        return _saved_or_not("That counted, but I could not show it.", unsure=False)
    if isinstance(error, StorageUnsure):
        log.error("A move may or may not have been saved. %s", error)
        lost = "I lost touch with my database while saving, so **that may have counted**."
        return _saved_or_not(md(lost), unsure=True)
    if isinstance(error, CutShort) and not saving.abandon():
        stopped = "I had to restart while saving, so **that may have counted**."
        return _saved_or_not(md(stopped), unsure=True)
    if isinstance(error, CutShort):
        return notice(RESTARTING)
    if isinstance(error, StorageBusy):
        log.warning("A move was turned away. %s", error)
        return notice("The database is busy, so nothing was changed. Try again in a moment.")
    if isinstance(error, StorageError):
        log.error("%s. %s", "A move could not be saved" if writes else "A request failed", error)
        cannot = "save" if writes else "read my database"
        advice = "Try again, and tell the bot's host if it goes on."
        return notice(f"I cannot {cannot} just now, so nothing was changed. {advice}")
    log.error("A move failed and was rolled back", exc_info=error)
    return notice("Something went wrong on my side, so nothing was changed.")
