"""Finding a character for the log, by a name that it no longer has or after it was deleted."""

from bot.core import Character, Sight, Suggestion
from bot.core.erased import under_way
from bot.core.sight import behind
from bot.shared.options import Filled, anyone
from rules.core import Refusal, find, fold, loosely
from storage import formerly
from storage.records import Former
from storage.traces import LAST_ID


def _in_view(sight: Sight, former: list[Former]) -> list[Former]:
    """A player knows nothing of an NPC that is hidden. If one was renamed or deleted while it was,
    nothing links it to the names that it had up to then.
    """
    store, campaign_id = behind(sight).store, sight.campaign.id
    erased = (each for erasure in under_way(store, campaign_id) for each in erasure.characters)
    unknown = dict.fromkeys(erased, LAST_ID)
    if not sight.viewer.gm:
        past = formerly.of(store, campaign_id, {each.id for each in former})
        unknown = {each.id: each.until for each in past if each.hidden} | unknown
        unknown |= {each.id: LAST_ID for each in behind(sight).current(Character) if each.hidden}
    return [each for each in former if each.until > unknown.get(each.id, 0)]


def _bygones(sight: Sight, typed: str = "") -> list[Former]:
    """Newest first, and each name once. One that is in use means its present bearer."""
    known = _in_view(sight, formerly.newest(behind(sight).store, sight.campaign.id, typed.strip()))
    taken = {fold(each.name) for each in sight.characters()}
    by_name = {fold(each.name): each for each in reversed(known) if fold(each.name) not in taken}
    return sorted(by_name.values(), key=lambda each: -each.until)


def anyone_ever(sight: Sight, filled: Filled) -> list[str | Suggestion]:
    def label(each: Former) -> str:
        now = sight.character(each.id)
        return f"{each.name} ({f'now {now.name}' if now else 'deleted'})"

    past = _bygones(sight, filled.get("character") or "")
    return [*anyone(sight, filled), *(Suggestion(each.name, label(each)) for each in past)]


def find_ever(sight: Sight, typed: str) -> int:
    """A whole name beats the beginning of one, and else the present beats the past."""
    past = _bygones(sight, typed)
    if exact := [each for each in past if fold(each.name) == fold(typed)]:
        return exact[0].id
    try:
        return sight.find(typed).id
    except Refusal:
        if not any(loosely(each.name).startswith(loosely(typed)) for each in past):
            raise
    everyone: list[Character | Former] = [*sight.characters(), *past]
    return find(typed, everyone, "character", lambda each: each.name).id


def last_name(sight: Sight, character_id: int) -> str:
    """What a character is called, or was when it was deleted."""
    past = formerly.of(behind(sight).store, sight.campaign.id, [character_id])
    known = [] if sight.character(character_id) else _in_view(sight, past)
    return known[-1].name if known else sight.name(character_id)
