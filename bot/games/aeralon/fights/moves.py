"""What a fighter can do now, as controls, and what the bot does for one."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from bot.cards import BREAK, Block, Choice, Style, join, tag
from bot.cards.address import token
from bot.cards.paging import MENU_SIZE
from bot.core import Press, Sight, Table
from bot.core.press import Value
from bot.games.aeralon.fights import combat
from bot.games.aeralon.figures import figure_of, peeked
from bot.games.aeralon.frame import AERALON, ENCOUNTER
from bot.games.aeralon.lines import ability_words
from bot.games.aeralon.rolls import actions as acting
from bot.games.aeralon.rolls import exertion, risks
from bot.games.aeralon.rolls.card import barred, gain, use_menu
from bot.games.aeralon.sheets.glance import protection, state_word
from rules.aeralon import action as actions
from rules.aeralon import policy
from rules.aeralon.action import Action
from rules.aeralon.encounter import Encounter, check_turn
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, exertions
from rules.aeralon.waste import in_vain
from rules.core import Refusal, listed

_MOST_BUTTONS = 4
_CHOSEN, _LIKELIEST = 0, 1
"""In place of a target: those that are yet to be chosen, and as many foes as an attack takes."""


def in_turn(encounter: Encounter, figure: Figure) -> list[Action]:
    """The actions that the character and the order of turns allow."""
    allowed = []
    for action in actions.possible(figure):
        with suppress(Refusal):
            check_turn(encounter, figure.id, figure.name, action.ability)
            allowed.append(action)
    return allowed


def _sides(sight: Sight, encounter: Encounter, who: int) -> tuple[list[Figure], list[Figure]]:
    """The fighter's own side and the other, as far as they are in the table's view."""
    npc, allies, others = sight.is_npc(who), list[Figure](), list[Figure]()
    for fighter in encounter.fighters:
        if (character := sight.character(fighter.id)) and not character.hidden:
            (allies if character.npc == npc else others).append(
                peeked(sight, fighter.id, fighter.tally)
            )
    return allies, others


def _foes(encounter: Encounter, who: int, allies: list[Figure], others: list[Figure]) -> list[int]:
    return policy.foes(who, encounter.fighter(who).foe, allies, others)


def aimed_value(action: Action, *numbers: int) -> str:
    """A menu's value for an action, its target, and perhaps its exertion."""
    return "-".join((tag(action.ability.id), *map(token, numbers)))


def unpacked(figure: Figure, pick: Value) -> tuple[Action, int, int | None]:
    named, _, numbers = pick.word.partition("-")
    target, _, exerted = numbers.partition("-")
    action = Value(named).tagged(actions.repertoire(figure), lambda each: each.ability.id)
    return action, Value(target).number, max(0, Value(exerted).number) if exerted else None


def target_note(sight: Sight, actor: Figure, action: Action, target: Figure) -> str:
    """For a menu. An NPC's numbers are only on what is drawn for a GM who plays an NPC."""
    sheet = target.sheet
    known = not target.npc or (actor.npc and sight.viewer.gm)
    numbers = (
        f"{sheet.hit_dice}/{sheet.max_hit_dice} HD{protection(sheet)}, Resolve {sheet.resolve}"
    )
    idle = in_vain(actor, action, target) if known and not action.ability.hostile else ""
    return " · ".join(filter(None, (state_word(target), idle or numbers * known)))


def _area_words(sight: Sight, action: Action, foes: Sequence[int]) -> str:
    reached = foes[: action.ability.targets]
    everyone = len(reached) == len(foes) > 2
    return f"all {len(foes)} foes" if everyone else listed(map(sight.name, reached), most=3)


def _attack_choices(
    sight: Sight, figure: Figure, attacks: Sequence[Action], foes: Sequence[int]
) -> Iterator[Choice]:
    """Every pairing if they fit one page, and else the first attack at everyone."""
    for action in (each for each in attacks if each.ability.targets > 1 and len(foes) > 1):
        name, words = action.ability.name, ability_words(action.ability)
        yield Choice(
            f"{name} at {_area_words(sight, action, foes)}", aimed_value(action, _LIKELIEST), words
        )
        yield Choice(f"{name} at several…", aimed_value(action, _CHOSEN), words)
    targets = [peeked(sight, foe) for foe in foes]
    for action in attacks if len(attacks) * len(foes) <= MENU_SIZE else attacks[:1]:
        words = ability_words(action.ability)
        for target in targets:
            note = " · ".join(filter(None, (target_note(sight, figure, action, target), words)))
            yield Choice(
                f"{action.ability.name} at {target.name}", aimed_value(action, target.id), note
            )


def _plain_attack(
    sight: Sight, figure: Figure, action: Action, foes: Sequence[int]
) -> Iterator[Block]:
    """A button for each exertion, so that the choice is made before the dice and in one press."""
    aim = _LIKELIEST if action.ability.targets > 1 else foes[0]
    for place, n in enumerate(exertions(figure.sheet, action.terms)):
        label = risks.label(figure, n, gain(figure, action, Effort(exertion=n)))
        if not place:
            least = f", exert {n}{' 🧠' * risks.checks(figure, n)}" if n else ""
            label = f"{action.ability.name} at {_area_words(sight, action, foes)}{least}"
        style = Style.PLAIN if place else Style.PRIMARY
        yield attack.button(label, figure.id, aimed_value(action, aim, n), style=style)


def _useful(offered: Iterable[Action], near: Sequence[Figure]) -> list[Action]:
    return [a for a in offered if not a.for_another or actions.possible_targets(a, near)]


def all_moves(sight: Sight, encounter: Encounter, figure: Figure) -> tuple[str, list[Block]]:
    """A line on the plain attack, and the controls. Both tell of the fighter's sheet."""
    allies, others = _sides(sight, encounter, figure.id)
    offered, foes = in_turn(encounter, figure), _foes(encounter, figure.id, allies, others)
    rest = use_menu("Another action…", figure, _useful(offered, [*allies, *others]))
    plain = policy.plain_attack(figure, offered)
    if plain is None or not foes:
        return barred(figure), [rest]
    attacks = sorted((a for a in offered if a.ability.hostile), key=lambda a: a != plain)
    plain = plain.but(helps=exertion.helps_for(sight, figure.id))
    odds = risks.hint(figure, plain.terms, plain.helps, action=plain)
    choices = _attack_choices(sight, figure, attacks, foes)
    return join("\n", [odds, barred(figure)]), [
        list(_plain_attack(sight, figure, plain, foes)),
        BREAK,
        attack.menu("Another attack or target…", choices, figure.id),
        rest,
    ]


def npc_moves(sight: Sight, encounter: Encounter, who: int) -> Iterator[Block]:
    """For the public card, so they are the same whatever its sheet holds."""
    foes = _foes(encounter, who, *_sides(sight, encounter, who))
    for place, foe in enumerate(foes[:_MOST_BUTTONS]):
        style = Style.PLAIN if place else Style.PRIMARY
        yield plain_attack.button(f"Attack {sight.name(foe)}", who, foe, style=style)
    yield plain_attack.menu("Attack…", sight.choices(foes[_MOST_BUTTONS:]), who)


def _fighter(table: Table, press: Press) -> Figure:
    return figure_of(table, table.characters.controlled(press.arg().number).id)


@AERALON.action("attack")
def attack(table: Table, press: Press) -> None:
    figure = _fighter(table, press)
    action, target, exerted = unpacked(figure, press.pick)
    targets = [] if target == _CHOSEN else [target]
    if target == _LIKELIEST:
        encounter = table.scenes.get(ENCOUNTER, press.subject).state
        foes = _foes(encounter, figure.id, *_sides(table.public, encounter, figure.id))
        targets = foes[: action.ability.targets]
    acting.declare(table, action, targets, exerted)


@AERALON.action("plain_attack")
def plain_attack(table: Table, press: Press) -> None:
    encounter, figure = table.scenes.get(ENCOUNTER, press.subject).state, _fighter(table, press)
    action = policy.plain_attack(figure, in_turn(encounter, figure))
    if action is None:
        raise Refusal(f"{figure.name} has no attack to make. Use another move, or end the turn.")
    acting.declare(table, action, [press.pick.number], action.terms.least_exertion)


@AERALON.action("by_policy")
def by_policy(table: Table, press: Press) -> None:
    scene, figure = table.scenes.get(ENCOUNTER, press.subject), _fighter(table, press)
    allies, others = _sides(table.public, scene.state, figure.id)
    foes = [peeked(table.public, each) for each in _foes(scene.state, figure.id, allies, others)]
    if action := policy.choose(figure, in_turn(scene.state, figure), foes, allies):
        acting.declare(table, action, action.targets, policy.exertion(figure, action.terms))
    else:
        combat.give_up(table, scene, figure.id)
