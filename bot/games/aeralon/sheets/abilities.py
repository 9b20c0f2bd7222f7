"""`/aeralon ability`, and writing an ability in or changing it, by whichever way."""

from collections.abc import Callable, Iterator, Sequence
from difflib import get_close_matches
from typing import Annotated, Any

from bot.core import Character, Flag, Number, Open, Pick, Press, Table, Text
from bot.games.aeralon.figures import sheet_of
from bot.games.aeralon.frame import AERALON, DUEL, TASK
from bot.games.aeralon.lines import ability_words
from bot.games.aeralon.options import DICE, HEALINGS, InDomain, OwnOrNew, labelled
from bot.play import allowed
from bot.shared.options import anyone_or_group
from bot.shared.party import own_or_party
from rules.aeralon import abilities
from rules.aeralon import sheet as sheets
from rules.aeralon.abilities import Ability, Die, Recharge, revised
from rules.aeralon.sheet import Sheet
from rules.aeralon.templates import TEMPLATES, armed_with
from rules.aeralon.tiers import Named, Tier
from rules.core import NAME_LENGTH, Refusal, clean_name, fold, listed
from rules.core.things import with_id

UNCHANGED = "That is how it is already, so nothing was changed."
RECHARGES = {"Rest": Recharge.REST, "Recover": Recharge.RECOVER, "Nothing: an item": Recharge.NEVER}
_NONE = "none"
_NEARLY = 0.85
_PARTS = {
    "name": "name",
    "tier": "tier",
    "required": "successes needed",
    "damage": "damage",
    "pierces": "past armour",
    "drain": "damage to Resolve",
    "forces_check": "forces a check",
    "targets": "targets",
    "healing": "healing",
    "restore": "Restore",
    "spell_armour": "ward dice",
    "spell_armour_die": "ward die",
    "domain": "domain",
    "bonus_dice": "bonus dice",
    "per": "back after",
    "concentration": "concentration",
    "triggered": "triggered",
}

Edit = Callable[[Sheet], Sheet]


def editing(table: Table, press: Press) -> tuple[Character, Sheet]:
    character = table.characters.controlled(press.subject)
    return character, sheet_of(table, character.id)


def _on_open_card(table: Table, character_id: int) -> bool:
    """`needing` leaves out a task or a duel for as long as its latest roll can be amended."""
    runs: list[Open[Any]] = [*table.scenes.all(TASK), *table.scenes.all(DUEL)]
    going = [s.id for s in runs if character_id in s.state.cast and not s.state.finished]
    return any(
        map(table.sight.scene, (*going, *(s.id for s in table.scenes.needing(character_id))))
    )


def in_play(table: Table, character_id: int) -> bool:
    return sheet_of(table, character_id).worn or _on_open_card(table, character_id)


def may_change(table: Table, character: Character, wish: str) -> bool:
    """A change of numbers waits for a GM while the sheet is worn or a card needs it."""
    return not in_play(table, character.id) or allowed(table, character, wish)


def _reads(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Die):
        return f"d{value}"
    return value.label if isinstance(value, Named) else _NONE if value is None else str(value)


def _uses(ability: Ability) -> str:
    return str(ability.uses_left if ability.item else ability.uses or "unlimited")


def _differences(old: Ability, new: Ability) -> Iterator[str]:
    for part, words in _PARTS.items():
        if getattr(old, part) != getattr(new, part):
            yield f"{words} {_reads(getattr(old, part))} → {_reads(getattr(new, part))}"
    if _uses(old) != _uses(new):
        yield f"{'left' if new.item else 'uses'} {_uses(old)} → {_uses(new)}"


def _account(before: Sheet, after: Sheet) -> tuple[str, str]:
    """What an edit does to the abilities, as a wish and as what was done. Empty if nothing."""
    old, new = ({each.id: each for each in sheet.abilities} for sheet in (before, after))
    gone = listed(each.name for key, each in old.items() if key not in new)
    for key, ability in new.items():
        instead = f", in place of {gone}" * bool(gone)
        if key not in old:
            words = f"{ability.name} ({ability_words(ability)}){instead}"
            return f"write in {words}", f"wrote in {words}"
        if changes := ", ".join(_differences(old[key], ability)):
            words = f"{old[key].name} ({changes}){instead}"
            return f"change {words}", f"changed {words}"
    return (f"remove {gone}", f"removed {gone}") if gone else ("", "")


def _permitted(table: Table, character: Character, after: Sheet, wish: str) -> bool:
    """A new name needs nobody, and an item is always a GM's to give or to change."""
    old, new = (
        {each.id: each.but(name=each.id[:NAME_LENGTH], key="") for each in sheet.abilities}
        for sheet in (sheet_of(table, character.id), after)
    )
    differing = [(old.get(key, each), each) for key, each in new.items() if each != old.get(key)]
    if any(was.item or now.item for was, now in differing):
        return allowed(table, character, wish)
    return old == new or may_change(table, character, wish)


def write(table: Table, characters: Sequence[Character], edit: Edit) -> str:
    """Make one edit of abilities on each sheet. Returns what was done, unless a GM must say."""
    done: dict[tuple[bool, str], list[Character]] = {}
    for character in characters:
        before = sheet_of(table, character.id)
        after = edit(before)
        wish, did = _account(before, after)
        if wish and not _permitted(table, character, after, wish):
            return ""
        if wish:
            table.characters.save(character.id, after)
            done.setdefault((character.npc, did), []).append(character)
    if not done:
        raise Refusal(UNCHANGED)
    lines = {key: f"{listed(each.name for each in who)}: {key[1]}." for key, who in done.items()}
    for key, line in lines.items():
        (table.log if key[0] else table.announce)(line, done[key][0], secret=key[0])
    return " ".join(lines.values())


def adding(ability: Ability) -> Edit:
    """A name that is taken is refused, but an item joins any of the same."""
    add = sheets.stock if ability.item else sheets.add_ability
    return lambda sheet: armed_with(add(sheet, ability), ability)


def changing(ability: Ability) -> Edit:
    def edit(sheet: Sheet) -> Sheet:
        old, after = with_id(sheet.abilities, ability.id), sheets.change_ability(sheet, ability)
        return after if old and old.damage else armed_with(after, ability)

    return edit


def _need_no_slip(sheet: Sheet, new: Ability, *, renamed: bool) -> None:
    """A new ability that does nothing, under nearly the name of another, was meant for that one.

    So was one that is to be renamed.
    """
    idle = not (new.hostile or new.helpful or new.bonus_dice or new.concentration)
    typed, names = fold(new.id), {fold(each.name): each.name for each in sheet.abilities}
    near = get_close_matches(typed, names, 1, _NEARLY)
    near += [name for name in names if f" {typed} " in f" {name} "]
    if renamed or (idle and near):
        meant = f" Did you mean {names[near[0]]}?" if near else ""
        way = "" if renamed else " To add it all the same, use Edit on the sheet."
        raise Refusal(f"There is no ability called “{new.id}”.{meant}{way}")


def _as_typed(name: str, template: Ability | None, changes: dict[str, Any]) -> Edit:
    def edit(sheet: Sheet) -> Sheet:
        old = sheets.ability_named(sheet, name)
        if old and not template:
            return changing(revised(old, **changes))(sheet)
        if old and old.item and template and template.item:
            return adding(revised(old, **{"uses": 1} | changes))(sheet)
        new = revised(
            (template or Ability(name=name)).but(name=old.name if old else name), **changes
        )
        if not old:
            _need_no_slip(sheet, new, renamed="name" in changes and not template)
        return adding(new.but(key=""))(sheet)

    return edit


@AERALON.command("ability", "Add a weapon, ability or item, or change one", public=True)
def ability_command(
    table: Table,
    name: OwnOrNew,
    template: Annotated[
        str, Pick("What a new one begins as", {t.name: key for key, t in TEMPLATES.items()})
    ] = "",
    tier: Annotated[Tier | None, Pick("Which faces succeed", labelled(Tier))] = None,
    required: Annotated[int | None, Number("Successes needed", 1, abilities.MOST_REQUIRED)] = None,
    damage: Annotated[int | None, Number("Base damage", 0, abilities.MOST_DAMAGE)] = None,
    pierces: Annotated[bool | None, Flag("Its damage passes armour")] = None,
    drain: Annotated[int | None, Number("Damage to Resolve", 0, abilities.FULL_RESOLVE)] = None,
    targets: Annotated[
        int | None, Number("Most targets of one roll", 1, abilities.MOST_TARGETS)
    ] = None,
    healing: Annotated[
        str | None, Pick("Hit Dice that it heals", {**HEALINGS, "None": _NONE})
    ] = None,
    restore: Annotated[
        int | None, Number("Resolve that it restores", 0, abilities.FULL_RESOLVE)
    ] = None,
    ward: Annotated[
        int | None, Number("Spell armour dice that it gives", 0, abilities.MOST_WARD)
    ] = None,
    die: Annotated[Die | None, Pick("Their size (at first: d8)", DICE)] = None,
    check: Annotated[bool | None, Flag("It forces a Resolve check")] = None,
    domain: InDomain = None,
    bonus: Annotated[
        int | None, Number("Bonus dice for rolls in that domain", 0, abilities.MOST_BONUS)
    ] = None,
    uses: Annotated[
        int | None, Number("0 for no limit; for an item, how many", 0, abilities.MOST_USES)
    ] = None,
    per: Annotated[Recharge | None, Pick("What brings uses back", RECHARGES)] = None,
    concentration: Annotated[bool | None, Flag("Its effect must be maintained")] = None,
    triggered: Annotated[bool | None, Flag("It can be used before your turn")] = None,
    rename: Annotated[str, Text("Its new name", NAME_LENGTH)] = "",
    character: Annotated[
        str | None,
        Text("Whose; a GM can name several, or a group", 400, anyone_or_group, many=True),
    ] = None,
) -> None:
    given = {
        "name": clean_name(rename) if rename else None,
        "tier": tier,
        "required": required,
        "damage": damage,
        "pierces": pierces,
        "drain": drain,
        "targets": targets,
        "healing": healing,
        "restore": restore,
        "spell_armour": ward,
        "spell_armour_die": die,
        "forces_check": check,
        "domain": domain,
        "bonus_dice": bonus,
        "uses": uses,
        "per": per,
        "concentration": concentration,
        "triggered": triggered,
    }
    changes = {part: value for part, value in given.items() if value is not None}
    owners = own_or_party(table, character) if character else [table.characters.acting()]
    if len(owners) > 1:
        table.need_gm("change several sheets at once")
    cleared = {"healing": None} if healing == _NONE else {}
    write(table, owners, _as_typed(clean_name(name), TEMPLATES.get(template), changes | cleared))
