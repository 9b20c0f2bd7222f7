"""Finding, making and saving characters, with the checks on who may."""

from collections.abc import Iterable, Iterator
from itertools import count as count_from
from itertools import islice
from typing import Any, TypeVar

from bot.cards import md, mention
from bot.core.facts import ReadyMade
from bot.core.groups import Group, find_groups, groups_of, stem_of
from bot.core.ids import ids_in, swap_id
from bot.core.mover import Mover
from bot.core.press import Press
from bot.core.reliance import PARTY
from bot.core.reply import Offer
from bot.core.room import lack_of_room, owns_enough
from rules.core import NAME_LENGTH, Document, Refusal, clean_name, fold, listed, look, split_names
from storage import Character, Member, Scene

D = TypeVar("D", bound=Document)

MOST_CHARACTERS = 500
MOST_IN_A_SERVER = 5000
MOST_OWN = 50
MOST_AT_ONCE = 30


class Characters:
    """The campaign's characters, for the member who is moving."""

    def __init__(self, mover: Mover) -> None:
        self._mover = mover
        self.meant_npc = False
        """Whether `acting` has come to an NPC."""

    def get(self, character_id: int) -> Character:
        """Any character, hidden or not. For an ID that a member supplied, use `seen`."""
        character = self._mover.ledger.get(Character, character_id)
        if character is None:
            raise Refusal("That character is no longer in the campaign.")
        self._mover.ledger.looks.append(character_id)
        return character

    def party(self) -> list[Character]:
        """For a move that takes in all of it, and so rests on who is not in it too."""
        self._mover.ledger.looks.append(PARTY)
        return self._mover.sight.party()

    def seen(self, character_id: int) -> Character:
        if self._mover.sight.character(character_id) is None:
            raise Refusal("That character is no longer in the campaign.")
        return self.get(character_id)

    def find(self, name: str) -> Character:
        self._need_added([name])
        return self.get(self._mover.sight.find(name).id)

    def find_many(self, names: str) -> list[Character]:
        self._need_added(self.split(names))
        return [self.get(character.id) for character in self._mover.sight.find_many(names)]

    def find_groups(self, names: str) -> list[Group]:
        """For each name, all whom it could mean. An NPC's sheet is left out for a player."""
        self._need_added(self.split(names))
        return find_groups(names, self._mover.sight.characters())

    def split(self, names: str) -> list[str]:
        """The parts of a list with commas. A name that has a comma stays whole."""
        groups = groups_of(self._mover.sight.characters())
        return split_names(names, (group.name for group in groups))

    def not_yet_added(self, names: Iterable[str]) -> list[ReadyMade[Any]]:
        """For a GM, the ready-made opponents among these that the campaign has none of."""
        sight, wanted = self._mover.sight, set(map(fold, names))
        named = (m for m in sight.game.opponents if sight.viewer.gm and fold(m.name) in wanted)
        there = [fold(each.name) for each in sight.characters()]
        return [m for m in named if not any(name.startswith(fold(m.name)) for name in there)]

    def _need_added(self, names: Iterable[str]) -> None:
        """Tell a GM who names a ready-made opponent how to bring it in."""
        for made in self.not_yet_added(names):
            advice = "{} is not in the campaign yet. Add it with `/character opponent`."
            raise Refusal(md(advice, made.name))

    def controlled(self, character_id: int) -> Character:
        """A character that the member may act for: their own, or any for a GM."""
        character = self.get(character_id)
        if self._mover.viewer.controls(character):
            return character
        if character.owner_id is None:
            raise Refusal(f"Only a GM can act for {self._mover.sight.name(character_id)}.")
        owner = mention(character.owner_id)
        raise Refusal(md("Only {} or a GM can act for {}.", owner, character.name))

    def acting(self, name: str | None = None) -> Character:
        """The character named in an option; or else the member's own or, for a GM, the NPC whose
        turn it is; or else their active one.
        """
        sight = self._mover.sight
        character = sight.find(name) if name else self._up_now() or sight.active()
        if character is not None:
            self.meant_npc |= character.npc
            return self.controlled(character.id)
        advice = " As a GM, you can name anyone in the `character` option." * sight.viewer.gm
        raise Offer(md("You have no character here yet." + advice), self._mover.ways_to_begin())

    def _up_now(self) -> Character | None:
        """The one character of the member's whose turn it is here, if there is just one."""
        mover = self._mover
        meant = [mover.acting_for] if mover.acting_for else mover.catalog.whose_turn(mover)
        sight, own = mover.sight, (mover.user_id, None)
        up = [c for c in map(sight.character, meant) if c and c.owner_id in own]
        up = [character for character in up if sight.viewer.controls(character)]
        return up[0] if len(up) == 1 else None

    def among(
        self, character_ids: Iterable[int], otherwise: str, *, sure: bool = False
    ) -> Character:
        """Whom a press on a shared card is for: the member's active character if it is one of
        these, or else their first own one; for a GM, the first NPC or, to be `sure`, the only one.
        """
        sight = self._mover.sight
        offered = list(filter(None, map(sight.character, character_ids)))
        if meant := [c for c in offered if c.id == self._mover.acting_for]:
            return self.controlled(meant[0].id)
        active = sight.active()
        own = [c for c in offered if c == active or c.owner_id == (sight.viewer.id or 0)]
        if own:
            return self.get((active if active in own and active else own[0]).id)
        npcs = [character for character in offered if character.npc]
        if sight.viewer.gm and npcs and (len(npcs) == 1 or not sure):
            return self.get(npcs[0].id)
        if sight.viewer.gm and offered:
            names = listed((character.name for character in offered), "or")
            raise Refusal(md("To do that for {}, pick them on `/screen`.", names))
        raise Refusal(otherwise)

    def picked(self, press: Press) -> list[Character]:
        """Those picked in a menu of `Sight.choices`."""
        return [self.seen(pick.number) for pick in press.picks]

    def proxy(self, character_id: int) -> int | None:
        """The member, if they are acting for another player's character: the card should say so."""
        user_id = self._mover.user_id
        own = self._mover.refereeing or self.get(character_id).owner_id in (None, user_id)
        return None if own else user_id

    def sheet(self, character_id: int, model: type[D]) -> D:
        return self._mover.sight.peek(character_id, model)

    def save(self, character_id: int, sheet: Document) -> None:
        ledger = self._mover.ledger
        stored = ledger.know(type(sheet).load, sheet.dump(), sheet)
        ledger.put(self.get(character_id).but(sheet=stored))

    def changed(self) -> list[Character]:
        """Those that this move has saved so far."""
        return self._mover.ledger.written(Character)

    def free_name(self, name: str, *, hidden: bool = False, own: int = 0) -> str:
        """`name` tidied, if no other character has it. Hidden NPCs cannot be found out this way."""
        name = clean_name(name)
        for other in self._mover.ledger.current(Character):
            clash = other.id != own and look(other.name) == look(name)
            if clash and (not other.hidden or hidden):
                raise Refusal(f"There is already a character called {other.name}. Pick another.")
        return name

    def need_room(self, more: int) -> None:
        ledger = self._mover.ledger
        more += len(self.changed())
        if problem := lack_of_room(ledger.store, ledger.campaign, more, MOST_IN_A_SERVER):
            raise Refusal(problem)

    def _need_own_room(self, owner_id: int) -> None:
        mover, ledger = self._mover, self._mover.ledger
        if mover.viewer.gm:
            return
        if sum(each.owner_id == owner_id for each in ledger.current(Character)) >= MOST_OWN:
            raise Refusal(f"A player has {MOST_OWN} characters at most in a campaign. Delete some.")
        guild_id = ledger.campaign.guild_id
        if mover.origin.outlook and (
            problem := owns_enough(ledger.store, guild_id, owner_id, MOST_IN_A_SERVER)
        ):
            raise Refusal(problem)

    def is_crowded(self) -> bool:
        """Whether half of the campaign's room for characters, or of the server's, is taken."""
        ledger = self._mover.ledger
        half = lack_of_room(ledger.store, ledger.campaign, 0, MOST_IN_A_SERVER // 2)
        return bool(half) or len(ledger.current(Character)) > MOST_CHARACTERS // 2

    def take_seat(self, seat: int, user_id: int) -> None:
        """Give a member all that an imported player had: characters, pools, cards and moves."""
        ledger, member = self._mover.ledger, self.member(user_id)
        ledger.put(member.but(seats=(*member.seats, seat)))
        hidden = ledger.store.first_hidden_scenes(ledger.campaign.id)
        past = (ledger.get(Scene, scene.id) for scene in hidden if seat in scene.audience)
        campaign, shape_of = ledger.campaign, self._mover.catalog.shape
        setup = swap_id(campaign.setup, seat, user_id, shape_of(campaign, campaign)["setup"])
        ledger.campaign = campaign.but(setup=setup)
        for record in (*ledger.current(Character), *ledger.current(Scene), *filter(None, past)):
            shape = shape_of(campaign, record)
            if seat in ids_in(data := record.model_dump(mode="json"), shape):
                ledger.put(record.model_validate(swap_id(data, seat, user_id, shape)))

    def add(
        self, name: str, sheet: Document, owner_id: int | None, *, hidden: bool = False
    ) -> Character:
        """A new character, which becomes its owner's active one."""
        ledger = self._mover.ledger
        if len(ledger.current(Character)) >= MOST_CHARACTERS:
            raise Refusal(f"A campaign holds {MOST_CHARACTERS} characters at most. Delete some.")
        self.need_room(1)
        if owner_id is not None:
            self._need_own_room(owner_id)
        name = self.free_name(name, hidden=hidden)
        character = ledger.add(
            Character(
                id=ledger.new_id(), name=name, owner_id=owner_id, hidden=hidden, sheet=sheet.dump()
            )
        )
        if owner_id is not None:
            self.activate(owner_id, character.id)
        return character

    def add_npcs(self, name: str, sheet: Document, count: int, *, hidden: bool) -> list[Character]:
        """One NPC, or several that are numbered on from any of the same name."""
        names = self.numbered(name, count, hidden=hidden)
        return [self.add(each, sheet, None, hidden=hidden) for each in names]

    def numbered(self, name: str, count: int, *, hidden: bool = False) -> list[str]:
        """`count` names that are free: `name` itself if one is wanted and it is, else numbered."""
        name = clean_name(name)
        if count == 1 and look(name) not in self._taken(hidden):
            return [name]
        return list(islice(self._free_numbers(name, hidden), count))

    def _taken(self, hidden: bool) -> set[str]:
        others = self._mover.ledger.current(Character)
        return {look(other.name) for other in others if hidden or not other.hidden}

    def _free_numbers(self, name: str, hidden: bool) -> Iterator[str]:
        stem, taken = name[: NAME_LENGTH - 4].rstrip(), self._taken(hidden)
        return (f"{stem} {n}" for n in count_from(1) if look(f"{stem} {n}") not in taken)

    def set_hidden(self, npc: Character, hidden: bool) -> Character:
        """Hide an NPC or bring it into view. One of a numbered group takes the next free number
        in view, so that no gap tells of the others; and so does any whose name is taken.
        """
        ledger, stem, name = self._mover.ledger, stem_of(npc), npc.name
        others = [other for other in ledger.current(Character) if other.id != npc.id]
        taken = any(look(o.name) == look(name) and (hidden or not o.hidden) for o in others)
        if taken or (stem and not hidden and self._is_counted(npc, others)):
            name = next(self._free_numbers(stem or name, hidden))
        return ledger.put(self.get(npc.id).but(name=name, hidden=hidden))

    def _is_counted(self, npc: Character, others: Iterable[Character]) -> bool:
        """Whether its number counts a group, and is no part of its name as in `Automaton 47`.

        Some of the group may have been deleted, or given names of their own.
        """
        stem, number = fold(stem_of(npc)), int(npc.name.split()[-1])
        rest = [int(each.name.split()[-1]) for each in others if fold(stem_of(each)) == stem]
        ready_made = any(fold(each.name) == stem for each in self._mover.sight.game.opponents)
        return ready_made or number <= len(rest) + 1 or number - 1 in rest or number + 1 in rest

    def member(self, user_id: int) -> Member:
        ledger = self._mover.ledger
        return ledger.get(Member, user_id) or ledger.add(Member(id=user_id))

    def activate(self, user_id: int, character_id: int) -> None:
        self._mover.ledger.put(self.member(user_id).but(active_id=character_id))
