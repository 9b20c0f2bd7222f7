"""The game's part of a combat's card, and the private panels behind it."""

from collections.abc import Iterator

from bot.cards import Block, Card, Style, heading, md, small, tag
from bot.core import Character, Sight, whole
from bot.games.aptitude.fights import combat as actions
from bot.games.aptitude.frame import AA, COMBAT, sees_aptitude
from bot.games.aptitude.options import means_choices, roll_choices, worth
from bot.games.aptitude.sheets.glance import STANCES
from rules.aptitude import means
from rules.aptitude.combat import Combat, Declaration, Stage, may_overrule
from rules.aptitude.sheet import Sheet, Stance
from rules.core import Refusal, count

GM_VIEW = COMBAT.panel("gm", gm=True)
TURN = COMBAT.panel("turn", once=True)
REACTION = COMBAT.panel("reaction", once=True)
_MOST_WATCHERS = 4
_MOST_MEANS = 3


def _doing(combat: Combat, who: int) -> str:
    fighter = combat.fighter(who)
    if fighter.declared is None:
        return "to declare" + ", but not Make a Move" * (who in combat.moved)
    if fighter.declared == Declaration.WAIT_YOUR_TURN and fighter.spent:
        return "has reacted"
    if combat.stage == Stage.ORDERING and who in combat.order:
        return f"{fighter.declared.label} ({combat.order.index(who) + 1})"
    return "done" if who in combat.done else fighter.declared.label


def fighter_line(sight: Sight, combat: Combat, who: int) -> str:
    """Of an NPC, the table sees only whether it is hurt."""
    sheet, npc, plan = sight.peek(who, Sheet), sight.is_npc(who), combat.fighter(who).plan
    up = sheet.stance != Stance.LAY_LOW
    parts = [_doing(combat, who), plan and f"“{plan}”"] if up and not combat.finished else []
    if npc:
        parts.append("hurt" if up and sheet.damage else "")
    else:
        parts.append(f"Health {sheet.health}/{sheet.max_health}")
        parts.append(f"{sheet.guard} to be blocked" if sheet.guard else "")
        helped = sheet.help and sees_aptitude(sight, who)
        parts.append(f"+{count(sheet.help, 'success', 'successes')}" if helped else "")
    parts.append(STANCES[sheet.stance] if up and sheet.stance else "")
    return " · ".join(filter(None, parts))


def tools(sight: Sight, combat: Combat) -> Iterator[Block]:
    free = [who for who in combat.cast if may_overrule(combat, who)]
    for choice in Declaration:
        barred = combat.moved if choice == Declaration.MAKE_A_MOVE else ()
        others = (who for who in free if combat.fighter(who).declared != choice)
        allowed = sight.choices(who for who in others if who not in barred)
        yield actions.declare.menu(f"{choice.label}: who?", allowed, choice, most=25)
    later = combat.queue[1:] if combat.stage == Stage.ACTING else []
    yield actions.give_turn.menu("Give the turn to", sight.choices(later))
    yield actions.place_next.menu("Move up to act next", sight.choices(later[1:]))
    if len(later) > 1 or (combat.stage == Stage.DECLARING and combat.usual):
        yield actions.reorder.button("Order the turns afresh")
    yield actions.next_round.button("Next round")


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, combat: Combat) -> Card:
    return Card(
        heading(f"Round {combat.round}"),
        tools(sight, combat),
        actions.end_combat.button("End combat", style=Style.DANGER),
        actions.ROSTER.menus(sight, combat.cast),
    )


def _attacks(sight: Sight, combat: Combat, who: Character, most: int) -> Iterator[Block]:
    """A menu of targets for each means: the one that is ready, and the next best."""
    targets = [c for c in map(sight.character, combat.cast) if c and c.id != who.id]
    targets = [c for c in targets if sight.peek(c.id, Sheet).stance != Stance.LAY_LOW]
    choices = sight.choices(c.id for c in sorted(targets, key=lambda c: c.npc == who.npc))
    offered = means.offered(sight.peek(who.id, Sheet), sight.setup(AA))
    ready = means.chosen(sight.peek(who.id, Sheet), sight.setup(AA), combat.fighter(who.id).means)
    offered.sort(key=lambda each: each != ready)
    for each in offered[:most]:
        prompt = f"Attack with {each.name} ({worth(each)})…"
        yield actions.attack_with.menu(prompt, choices, who.id, tag(each.id))
    if most > 1:
        rest = means_choices(offered[most:])
        yield actions.choose_means.menu("Ready another weapon or magic…", rest, who.id)


def _roll_menu(sight: Sight, who: Character, prompt: str) -> Block:
    choices = roll_choices(sight.peek(who.id, Sheet), sight.setup(AA))
    return actions.roll_for.menu(prompt, choices, who.id)


@TURN.shows(whole)
def turn_card(sight: Sight, combat: Combat) -> Card:
    who = sight.character(combat.current)
    if who is None:
        raise Refusal("It is nobody's turn just now.")
    if not sight.viewer.controls(who):
        raise Refusal(f"It is {who.name}'s turn. Only their player or a GM can act for them.")
    fighter = combat.fighter(who.id)
    barred = (fighter.declared, Declaration.MAKE_A_MOVE if who.id in combat.moved else None)
    free = sight.viewer.gm and may_overrule(combat, who.id)
    return Card(
        heading(f"{who.name}'s turn"),
        small(md("`/aa attack` and `/aa roll` have more options, such as a Cost or an ally.")),
        None if fighter.spent else _attacks(sight, combat, who, _MOST_MEANS),
        None if fighter.spent else _roll_menu(sight, who, "Roll…"),
        (
            actions.declare.button(f"{each.label} instead", each, who.id)
            for each in Declaration
            if free and each not in barred
        ),
    )


@REACTION.shows(whole)
def reaction_card(sight: Sight, combat: Combat) -> Card:
    own = [c for c in map(sight.character, combat.watching) if c and sight.viewer.controls(c)]
    if not own:
        raise Refusal("Only a character who chose Wait Your Turn can react, once a round.")
    own.sort(key=lambda character: not character.npc)
    more, alone = len(own) > _MOST_WATCHERS, len(own) == 1
    return Card(
        heading("React"),
        small("A roll blocks for whoever was just hit, or helps whoever just fell short."),
        small(md("For the others who wait, name them in `/aa roll`.")) if more else None,
        (
            [
                _roll_menu(sight, each, f"{each.name} reacts with…"),
                _attacks(sight, combat, each, _MOST_MEANS if alone else 1),
            ]
            for each in own[:_MOST_WATCHERS]
        ),
    )
