"""`/campaign tidy` and `/character clear`: many cards or characters, in one move."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

from bot.cards import Card, Choice, Style, Tone, heading, md, mention, small, tag
from bot.commands.campaign import CAMPAIGN
from bot.commands.character import CHARACTER, keep
from bot.core import Character, Flag, Person, Press, Sight, Table, Who
from bot.core.catalog import game_of
from bot.core.groups import each_once, groups_of, listed_name
from bot.core.sight import behind
from bot.play import PLAY
from bot.play.clearing import clear_away, lasts, loose_cards, settle_loose
from bot.play.kinds import flow_of, open_fights
from bot.shared.options import Names
from rules.core import Refusal, count, listed

CLEARING = CHARACTER.panel("clear", gm=True)

_WAY_BACK = "`/undo` brings them back, with their cards."


@CAMPAIGN.command("tidy", "Close all stale cards; rolls that nobody threw are dropped", gm=True)
def tidy(
    table: Table,
    everything: Annotated[bool, Flag("Also what lasts, such as a journey; never a fight")] = False,
) -> None:
    sight = table.public
    cards = [each for each in loose_cards(sight) if everything or not lasts(sight, each)]
    if not cards:
        more = " Some are meant to last; `everything` closes those too." * bool(loose_cards(sight))
        raise Refusal(md("No card is stale." + more))
    here = table.channel_id
    known = any(not each.hidden and table.places.within(here, each.channel_id) for each in cards)
    table.announce("The GM settled the open cards.", secret=not known)
    settle_loose(table, lasting_too=everything)


@PLAY.action("close_all", gm=True)
def close_all(table: Table, _press: Press) -> None:
    tidy(table, everything=True)


@dataclass(frozen=True)
class _Lot:
    """Characters that a GM may want to be rid of together."""

    name: str
    characters: Sequence[Character]

    @property
    def key(self) -> str:
        """It changes with them, so a stale control clears nobody whom it did not name."""
        return tag(repr([(each.id, each.owner_id) for each in self.characters]))


def _has_fallen(sight: Sight, npc: Character) -> bool:
    flow, game = flow_of(sight), game_of(sight)
    sheet = sight.peek(npc.id, game.sheet)
    return flow.has_fallen(sheet) and not flow.stays_up(sheet, sight.setup(game))


def _all_lots(sight: Sight) -> Iterator[_Lot]:
    ledger, everyone = behind(sight), sight.characters()
    npcs = [character for character in everyone if character.npc]
    fights = (waits.opened(ledger, fight).state for waits, fight in open_fights(sight, ledger))
    fighting = {who for state in fights for who in state.cast}
    yield _Lot("The fallen NPCs", [npc for npc in npcs if _has_fallen(sight, npc)])
    yield _Lot("All NPCs that are in no fight", [npc for npc in npcs if npc.id not in fighting])
    for owner_id in dict.fromkeys(each.owner_id for each in everyone if not each.npc):
        own = [each for each in everyone if each.owner_id == owner_id]
        yield _Lot(f"All that {own[-1].name}'s player has", own)
    yield from (_Lot(f"Every {g.name}", g.everyone) for g in groups_of(npcs) if g.numbered[1:])


def _lots(sight: Sight) -> list[_Lot]:
    """Of two that are the same characters, the first."""
    lots: dict[str, _Lot] = {}
    for lot in (lot for lot in _all_lots(sight) if lot.characters):
        lots.setdefault(lot.key, lot)
    return list(lots.values())


def _names(characters: Sequence[Character], most: int) -> str:
    return listed(map(listed_name, characters), most=most)


@CLEARING.draws
def clearing_card(sight: Sight, _subject: int) -> Card:
    lots = [Choice(lot.name, lot.key, _names(lot.characters, 3)) for lot in _lots(sight)]
    each = sight.choices(character.id for character in reversed(sight.characters()))
    return Card(
        heading("Clear away characters"),
        md("They are deleted, and leave their fights and cards. " + _WAY_BACK)
        if each
        else "There is nobody to clear away.",
        choose_lot.menu("A whole group…", lots),
        clear_picked.menu("Clear away the ones I pick", each, most=25),
    )


def _ask(table: Table, lot: _Lot) -> None:
    how_many = count(len(lot.characters), "character")
    table.reply.private(
        Card(
            heading(f"Clear away {how_many}?"),
            _names(lot.characters, 30),
            small(md(_WAY_BACK)),
            clear_lot.button(f"Clear away {how_many}", lot.key, style=Style.DANGER),
            keep.button("Keep them"),
            tone=Tone.MIXED,
        )
    )


def _clear(table: Table, characters: Sequence[Character]) -> None:
    """Those in view are announced. Nothing tells the table of the others."""

    def did(some: Sequence[Character]) -> str:
        return "were cleared away" if len(some) > 1 else "was cleared away"

    table.log_of(characters, did(characters))
    for hidden in (False, True):
        if some := [each for each in characters if each.hidden == hidden]:
            table.reply.show(Card(f"{_names(some, 30)} {did(some)}."), private=hidden)
    clear_away(table, characters)


def _lot_of(table: Table, key: str) -> _Lot:
    lot = next((lot for lot in _lots(table.sight) if lot.key == key), None)
    if lot is None:
        raise Refusal(md("That group has changed since, so nobody went. Use `/character clear`."))
    return lot


@CHARACTER.command("clear", "Delete many at once: NPCs, or a departed player's", gm=True)
def clear_command(
    table: Table,
    characters: Names = "",
    member: Annotated[Person | None, Who("All of this member's characters")] = None,
) -> None:
    if characters and member:
        raise Refusal(md("Name either `characters` or a `member`."))
    if member:
        own = [each for each in table.sight.characters() if each.owner_id == member.id]
        if not own:
            raise Refusal(md("{} has no character in this campaign.", mention(member.id)))
        _ask(table, _Lot("", own))
    elif characters:
        groups = table.characters.find_groups(characters)
        _clear(table, each_once(c for g in groups for c in g.meant(lambda c: not c.hidden)))
    else:
        table.reply.private(CLEARING)


@CHARACTER.action("choose_lot", gm=True, reads=True)
def choose_lot(table: Table, press: Press) -> None:
    _ask(table, _lot_of(table, press.pick.word))


@CHARACTER.action("clear_lot", gm=True)
def clear_lot(table: Table, press: Press) -> None:
    _clear(table, _lot_of(table, press.arg().word).characters)


@CHARACTER.action("clear_picked", gm=True)
def clear_picked(table: Table, press: Press) -> None:
    _clear(table, table.characters.picked(press))
