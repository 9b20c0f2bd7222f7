"""A combat's card: who is in it, and who fights whom. The rounds are on the pairings' cards."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from bot.cards import (
    Block,
    Card,
    Choice,
    Listing,
    Markup,
    Style,
    Tone,
    bold,
    dotted,
    heading,
    small,
)
from bot.core import Character, Sight
from bot.core.sight import listed_name
from bot.games.leaf.fights import combat as actions
from bot.games.leaf.frame import COMBAT, COMBAT_GM, LEAF
from bot.games.leaf.options import is_obstacle
from bot.games.leaf.sheets.glance import glance
from rules.core import listed
from rules.leaf.combat import Combat, Pair, may_engage
from rules.leaf.sheet import Sheet


@dataclass(frozen=True)
class FighterView:
    """Anyone can see who is down, and what damage was dealt in the open."""

    character: Character
    sheet: Sheet | None
    wounds: int
    fled: bool
    defeated: bool

    @property
    def standing(self) -> bool:
        return not (self.fled or self.defeated)


@dataclass(frozen=True)
class CombatView:
    """A combat without the fighters that the viewer cannot see."""

    fighters: tuple[FighterView, ...]
    pairs: tuple[Pair, ...]
    bot_plays: bool
    over: bool

    @property
    def standing(self) -> list[FighterView]:
        return [fighter for fighter in self.fighters if fighter.standing]


def project(sight: Sight, combat: Combat) -> CombatView:
    seen = {
        each.id: FighterView(
            character,
            sight.sheet(each.id, Sheet),
            each.wounds,
            each.fled,
            sight.peek(each.id, Sheet).defeated,
        )
        for each in combat.fighters
        if (character := sight.character(each.id))
    }
    pairs = tuple(pair for pair in combat.pairs if pair.attacker in seen and pair.target in seen)
    bot = sight.setup(LEAF).bot_plays_npcs if combat.bot_plays is None else combat.bot_plays
    return CombatView(tuple(seen.values()), pairs, bot, combat.over)


def _line(sight: Sight, view: CombatView, fighter: FighterView) -> Markup:
    own = fighter.character.id
    doing = []
    for verb, ranged in (("fights", False), ("shoots at", True)):
        foes = [
            sight.name(pair.target if pair.attacker == own else pair.attacker)
            for pair in view.pairs
            if pair.ranged == ranged
            and (pair.attacker == own or (pair.target == own and not ranged))
        ]
        doing.append(f"{verb} {listed(foes, most=4)}" if foes else "")
    wounds = f"{fighter.wounds} damage taken" if fighter.wounds else ""
    state = glance(fighter.sheet) if fighter.sheet else "defeated" if fighter.defeated else wounds
    return dotted(bold(listed_name(fighter.character)), state, "fled" * fighter.fled, *doing)


def _roster(sight: Sight, view: CombatView) -> Block:
    lines = [_line(sight, view, fighter) for fighter in view.fighters]
    return heading("Combat is over" if view.over else "Combat"), Listing(lines or ["Nobody yet."])


def _attack_menus(sight: Sight, view: CombatView) -> Iterator[Block]:
    """That an NPC could shoot is on its sheet, so only a GM's view offers it."""
    shooters = [each for each in view.standing if each.sheet and each.sheet.ranged_weapon]
    targets = sorted((each.character for each in view.standing), key=lambda c: not c.npc)
    for prompt, how, able in (
        ("Attack…", actions.HAND_TO_HAND, view.standing),
        ("Shoot at…", actions.SHOOT, shooters),
    ):
        ranged = how == actions.SHOOT
        open_to_it = (
            target.id
            for target in targets
            if any(may_engage(view.pairs, f.character.id, target.id, ranged=ranged) for f in able)
        )
        yield actions.aim.menu(prompt, sight.choices(open_to_it), how)


def _waiting(sight: Sight, view: CombatView) -> Iterable[int]:
    """Players with no opponent yet, if there is one to be had; the GMs, if nothing is going on."""
    busy = {pair.attacker for pair in view.pairs} | {p.target for p in view.pairs if not p.ranged}
    standing = [fighter.character for fighter in view.standing]
    idle = [each.id for each in standing if not each.npc and each.id not in busy]
    if idle and any(each.npc for each in standing):
        return sight.players(idle)
    return () if view.pairs else sight.campaign.gms


@COMBAT.card.shows(project)
def combat_card(sight: Sight, view: CombatView) -> Card:
    if view.over:
        return Card(_roster(sight, view))
    pairings = [
        Choice(
            f"{sight.name(pair.attacker)} and {sight.name(pair.target)}",
            actions.pair_key(pair.attacker, pair.target),
        )
        for pair in (view.pairs if len(view.pairs) > 2 else ())
    ]
    return Card(
        _roster(sight, view),
        None if view.pairs else small("Pick an opponent. Each pairing gets a card of its own."),
        _attack_menus(sight, view),
        actions.post_pairing.menu("Post a pairing's card again", pairings),
        actions.leave.button("Flee"),
        COMBAT_GM.button("GM…"),
        tone=Tone.OPEN,
        waiting=_waiting(sight, view),
        wanted="Pick an opponent in the combat",
    )


@COMBAT_GM.shows(project)
def gm_card(sight: Sight, view: CombatView) -> Card:
    inside = {fighter.character.id for fighter in view.fighters if not fighter.fled}
    outside = (
        each.id
        for each in sight.characters()
        if each.id not in inside
        and not (is_obstacle(sight, each.id) or sight.peek(each.id, Sheet).defeated)
    )
    label, to = ("Take the NPCs back", "gm") if view.bot_plays else ("Let the bot play NPCs", "bot")
    return Card(
        _roster(sight, view),
        _attack_menus(sight, view),
        actions.add.menu("Add to the combat", sight.choices(outside), most=25),
        actions.leave.menu(
            "Have someone flee", sight.choices(f.character.id for f in view.standing), most=25
        ),
        actions.hand_over.button(label, to),
        actions.end_combat.button("End combat", style=Style.DANGER),
    )
