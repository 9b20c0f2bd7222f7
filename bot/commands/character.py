"""`/character`: the list, and who owns and plays whom."""

from collections.abc import Mapping
from typing import Annotated, Any

from bot.cards import Card, Choice, Listing, Style, Tone, bold, dotted, heading, md, mention, small
from bot.cards.people import is_seat
from bot.core import (
    Character,
    Feature,
    Flag,
    Number,
    Person,
    Press,
    Sight,
    Suggestion,
    Table,
    Text,
    Who,
)
from bot.core.catalog import game_of
from bot.core.groups import groups_of, listed_name
from bot.core.mover import ways_to_begin
from bot.play import pass_deadlines
from bot.shared.options import Named
from bot.shared.sheet import side_effects
from rules.core import NAME_LENGTH, Refusal, called, find, fold, listed, within

CHARACTER = Feature("character", "Your characters, and a GM's NPCs")
ROSTER = CHARACTER.panel("list")

_ANY_NUMBER = 9999
_GM_UNDOES = "`/undo` brings them back, once any later moves are undone."
_PLAYER_UNDOES = (
    "`/undo` brings them back until you roll, play builds on their absence, or this game session"
    " ends. After that, only a GM can."
)


def _announce(table: Table, character: Character, line: str) -> None:
    """Who exists and what they are called is public, even of an NPC, unless it is hidden."""
    table.log(line, character)
    table.reply.show(Card(line), private=character.hidden)


@CHARACTER.command("list", "Everyone in the campaign", reads=True)
def list_characters(table: Table) -> None:
    table.reply.private(ROSTER)


@ROSTER.draws
def roster_card(sight: Sight, _subject: int) -> Card:
    game, active = game_of(sight), sight.active()
    lines, choices = [], []
    for character in sight.characters():
        sheet = sight.sheet(character.id, game.sheet)
        owner = "NPC" if character.owner_id is None else mention(character.owner_id)
        playing = "you play" if character == active else ""
        lines.append(
            dotted(bold(listed_name(character)), owner, playing, sheet and game.glance(sheet))
        )
        if sheet:
            choices.append(Choice(listed_name(character), character.id))
    return Card(
        heading("Characters"),
        Listing(lines or ["Nobody yet."]),
        game.sheet_panel.menu("Open a sheet", choices),
        None if active else ways_to_begin(game),
    )


@CHARACTER.command("switch", "Choose whom your commands act for")
def switch(table: Table, character: Named) -> None:
    chosen = table.characters.acting(character)
    if chosen.owner_id not in (None, table.user_id):
        raise Refusal(md("{} is a player's. Name them in a `character` option.", chosen.name))
    table.characters.activate(table.user_id, chosen.id)
    table.announce(f"Now playing {chosen.name}.", chosen, secret=True)


@CHARACTER.command("rename", "Give a character another name")
def rename(
    table: Table, character: Named, name: Annotated[str, Text("The new name", NAME_LENGTH)]
) -> None:
    chosen = table.characters.acting(character)
    name = table.characters.free_name(name, hidden=chosen.hidden, own=chosen.id)
    renamed = table.ledger.put(chosen.but(name=name))
    _announce(table, chosen, f"{chosen.name} is now called {renamed.name}.")


@CHARACTER.command("give", "Hand a character over to another player, or to the GMs")
def give(
    table: Table,
    character: Named,
    member: Annotated[Person | None, Who("The new owner (default: the GMs, as an NPC)")] = None,
) -> None:
    chosen, owner_id = table.characters.acting(character), member.id if member else None
    if member and member.bot:
        raise Refusal("A bot cannot play a character. Pick a person.")
    if chosen.owner_id == owner_id:
        raise Refusal(f"{chosen.name} is already {'theirs' if member else 'an NPC'}.")
    if not table.viewer.gm and table.characters.is_crowded():  # or one player could fill it
        table.need_gm("hand a character over while there are so many")
    if chosen.hidden:
        chosen = table.characters.set_hidden(chosen, False)
    if owner_id is not None:  # a gift does not change whom they play, if they play anyone
        playing = Sight(table.ledger, table.catalog, owner_id).active()
        table.characters.activate(owner_id, (playing or chosen).id)
    if owner_id is not None and is_seat(chosen.owner_id):
        table.characters.take_seat(chosen.owner_id or 0, owner_id)
    table.ledger.put(chosen.but(owner_id=owner_id))
    if chosen.npc:
        table.mark_revealing()
    table.log(f"{chosen.name} was handed over.")
    owner = mention(member.id) if member else "the GMs"
    table.reply.public(Card(md("{} now belongs to {}.", chosen.name, owner)))


@CHARACTER.command("hide", "Hide an NPC from the players, or bring it into view", gm=True)
def hide(
    table: Table,
    character: Named,
    hidden: Annotated[bool, Flag("False brings it into view")] = True,
) -> None:
    named = _to_hide(table, character, hidden)
    for each in named:
        if not each.npc:
            raise Refusal(f"Only NPCs can be hidden, and {each.name} is a player's.")
        if each.hidden == hidden:
            raise Refusal(f"{each.name} is already {'hidden' if hidden else 'in view'}.")
    now = [table.characters.set_hidden(each, hidden) for each in named]
    verbs = ("is hidden", "are hidden") if hidden else ("comes into view", "come into view")
    _announce(table, now[0], f"{listed(each.name for each in now)} {verbs[len(now) > 1]}.")
    pairs = zip(named, now, strict=True)
    if renamed := [f"{listed_name(a)} is now {b.name}" for a, b in pairs if a.name != b.name]:
        table.reply.private(Card(f"{listed(renamed)}: the next free number."))


def _to_hide(table: Table, typed: str, hidden: bool) -> list[Character]:
    """One character or a group. Of namesakes it is the one for which this would be a change."""
    sight = table.sight
    others = [each for each in sight.characters() if each.npc and each.hidden != hidden]
    known = called(typed, (group.name for group in groups_of(sight.characters())))
    wanted = fold(known[0] if len(known) == 1 else typed)
    group = next((each for each in groups_of(others) if fold(each.name) == wanted), None)
    namesakes = [c for c in sight.characters() if fold(c.name) == wanted]
    if group and (group.own or not namesakes):
        return group.meant()
    return [table.characters.find(typed)]


def _need_unused(table: Table, character: Character) -> None:
    if scenes := table.scenes.needing(character.id):
        titles = listed(scene.title for scene in scenes if table.viewer.sees(scene))
        template = "{} is still part of {}. Finish that first; `/resume` shows what is open."
        raise Refusal(md(template, character.name, titles or "something that a GM has open"))


@CHARACTER.command("delete", "Delete a character, after you confirm", reads=True)
def delete(table: Table, character: Named) -> None:
    chosen = table.characters.acting(character)
    _need_unused(table, chosen)
    table.reply.private(
        Card(
            heading(f"Delete {chosen.name}?"),
            small(md(_GM_UNDOES if table.viewer.gm else _PLAYER_UNDOES)),
            confirm_delete.button("Delete", chosen.id, style=Style.DANGER),
            keep.button("Keep"),
            tone=Tone.MIXED,
        )
    )


@CHARACTER.action("delete")
def confirm_delete(table: Table, press: Press) -> None:
    chosen = table.characters.controlled(press.arg().number)
    pass_deadlines(table, [chosen.id])
    _need_unused(table, chosen)
    table.ledger.remove(chosen)
    _announce(table, chosen, f"{chosen.name} was deleted.")


@CHARACTER.action("keep", reads=True)
def keep(table: Table, _press: Press) -> None:
    table.reply.private(Card("Nothing was deleted."))


def _dials(sight: Sight, filled: Mapping[str, Any]) -> list[Suggestion]:
    game, character = game_of(sight), sight.find(filled.get("character") or "")
    sheet, own = sight.sheet(character.id, game.sheet), sight.viewer.controls(character)
    dials = game.dials(sheet, sight.setup(game)) if sheet else ()
    return [Suggestion(d.name, f"{d.name} (now {d.value})") for d in dials if own or not d.private]


@CHARACTER.command("set", "Set any number on any sheet", gm=True)
def set_number(
    table: Table,
    character: Named,
    what: Annotated[str, Text("Which number", suggest=_dials)],
    to: Annotated[int, Number("Its new value", -_ANY_NUMBER, _ANY_NUMBER)],
) -> None:
    game, chosen = game_of(table.sight), table.characters.find(character)
    before, setup = table.characters.sheet(chosen.id, game.sheet), table.setup(game)
    dial = find(what, game.dials(before, setup), "number on that sheet", lambda dial: dial.name)
    after = dial.set(within(to, dial.low, dial.high, dial.name))
    table.characters.save(chosen.id, after)
    now = next((each.value for each in game.dials(after, setup) if each.name == dial.name), to)
    was = "" if dial.private and not chosen.npc else f" from {dial.value}"
    line = f"The GM set {chosen.name}'s {dial.name}{was} to {now}."
    table.announce(line + side_effects(table, before, after, dial.name), chosen)
