"""A Check in the flow of play: how it lands, and who is asked what."""

from collections.abc import Iterator
from dataclasses import replace

from bot import play as flow
from bot.cards import Block, Card, Style, tag
from bot.core import Open, Sight, Table
from bot.games.blessed.frame import CHECK, CHECK_TOOLS
from bot.games.blessed.offers import button, buttons, for_everyone, menu, offers, row
from bot.games.blessed.rolls.actions import bystanders, help_out, react, stand
from bot.games.blessed.rolls.card import account, brief, masked
from bot.games.blessed.sheets.card import opening
from bot.games.blessed.staging import Play, glimpse, title_of
from bot.play import GM, Acts, Decision, Weight
from rules.blessed import play as rules
from rules.blessed import policy
from rules.blessed.moves import Move
from rules.blessed.playing import reactions, stakes
from rules.blessed.playing.check import Check, Deed, Phase
from rules.blessed.playing.helping import HELP
from rules.blessed.stage import Stage
from rules.core import listed

REACTIONS = CHECK.panel("react", once=True)

_KEEP_FAILURE = "Keep it: fails"


def _by_owner(moves: list[Move]) -> dict[int, list[Move]]:
    return {who: [m for m in moves if m.who == who] for who in dict.fromkeys(m.who for m in moves)}


def _before_the_dice(sight: Sight, stage: Stage) -> Iterator[Decision]:
    check, awaited = stage.check, reactions.waiting(stage)
    weight = Weight.DECISIVE if check.direct else Weight.AWAITED
    for who, moves in _by_owner(reactions.moves(stage, bystanders(sight, stage))).items():
        name, public = stage.name(who), [move for move in moves if for_everyone(stage, move)]
        if who == GM:
            usual, controls = button(react, moves[-1]), [buttons(react, offers(stage, moves))]
            yield Decision(
                GM, "The GM names the defence", controls, weight, default=usual, policy=usual
            )
        elif check.phase == Phase.ROLLS:
            roll, other = (react.button(move.label, tag(move.label)) for move in moves)
            controls = [replace(roll, style=Style.PRIMARY), other]
            yield Decision(who, "Roll your part", controls, default=roll, shared=True)
        elif who in awaited:
            question, controls = (
                f"{name} chooses a defence",
                [buttons(react, offers(stage, public))],
            )
            yield Decision(who, question, controls, weight, default=button(react, moves[0]))
        if others := [move for move in moves if who not in awaited or move not in public]:
            controls = [row(react, offers(stage, others), Style.PLAIN)]
            yield Decision(
                who, f"{name} may react", controls, Weight.OPTIONAL, secret=stage.npc(who)
            )


def _decisive(stage: Stage, who: int, moves: list[Move]) -> Decision:
    check, name, choices = stage.check, stage.name(who), stakes.choices(stage, moves)
    if check.verdict.success and check.deed and who not in stage.opponents(check.rollers[0]):
        question, keep = f"{name} could finish them", "Keep it"
    elif check.verdict.success:
        question = f"{name} could stop it"
        keep = "Take the hit" if check.direct and check.direct.defender == who else "Let it succeed"
    elif who not in check.rollers:
        question, keep = f"{name} could Help", "No Help"
    else:
        question = f"{name} could save the roll" if choices else f"{name} needs Help"
        keep = _KEEP_FAILURE
    kept, usual = flow.actions.keep.button(keep), policy.reaction(stage, choices)
    claims = any(move.label.startswith("Claim") for move in choices)
    hint = "It takes a 5. " * stage.fights(who)  # a Check's own card says so
    return Decision(
        who,
        question,
        row(react, offers(stage, choices)) if choices else stand.button(keep, style=Style.PRIMARY),
        Weight.DECISIVE,
        hint=f"{hint}Claim only what bears on this: a GM can strike it." * claims,
        keep=keep,
        keep_first=bool(choices) and stakes.is_idle(choices[0]),
        default=None if choices else stand.button(keep),
        policy=button(react, usual) if usual else kept if choices else None,
        secret=stage.npc(who),
    )


def _failure_by_hand(stage: Stage, who: int, moves: list[Move]) -> Decision:
    """It looks the same to the table, and is let stand in the same way, whatever the NPC has."""
    choices, keep = stakes.choices(stage, moves), stand.button(_KEEP_FAILURE)
    usual = policy.reaction(stage, choices) if stakes.could_turn(stage, [who]) else None
    return Decision(
        who,
        f"{stage.name(who)}'s roll fails, unless the GM saves it",
        [replace(keep, style=Style.PRIMARY), row(react, offers(stage, choices), Style.PLAIN)],
        Weight.DECISIVE,
        default=keep,
        policy=button(react, usual) if usual else keep,
        secret=True,
    )


def _optional(stage: Stage, who: int, moves: list[Move]) -> Iterator[Decision]:
    """What every onlooker has alike is one button for them all."""
    npc, attack = stage.npc(who), stage.check.direct
    defends = attack is not None and attack.defender == who
    if not npc and any(move.label == HELP for move in moves):
        yield Decision(
            who, "A friend may Help", help_out.button(HELP), Weight.OPTIONAL, shared=True
        )
        moves = [move for move in moves if move.label != HELP]
    if who == GM:
        moves = [replace(move, says=f"GM: {move.label}") for move in moves if move.pressing]
    elif not defends and (alike := [move for move in moves if move.pressing]):
        controls = [react.button(move.label, tag(move.label)) for move in alike]
        yield Decision(who, "Whoever sees it may react", controls, Weight.OPTIONAL, shared=True)
        moves = [move for move in moves if not move.pressing]
    told = any(move.pressing for move in moves)
    if moves:
        yield Decision(
            who,
            f"{stage.name(who) if who else 'The GM'} may still react",
            row(react, offers(stage, moves if npc else stakes.choices(stage, moves)), Style.PLAIN),
            Weight.AWAITED if told else Weight.OPTIONAL,
            keep="Let it succeed" if told else "Let it stand",
            keep_first=True,
            secret=npc and who != GM,
        )


def _stops(
    sight: Sight, stage: Stage, among: list[int], moves: dict[int, list[Move]]
) -> Iterator[Decision]:
    """Whether play is seen to stop must not depend on an NPC's sheet.

    So an NPC is asked if the bot answers at once; or, if it is played by hand, on each failure.
    """
    check, roller = stage.check, stage.check.rollers[0]
    for who in stakes.deciding(stage, among):
        unnoticed = flow.by_policy(sight, who) and not (check.handled and who == roller)
        if not stage.npc(who) or (check.deed and unnoticed and who in moves):
            yield _decisive(stage, who, moves.get(who, []))
    by_hand = check.deed and stage.npc(roller) and not flow.by_policy(sight, roller)
    if by_hand and not (check.verdict.success or check.kept_by(roller)):
        yield _failure_by_hand(stage, roller, moves.get(roller, []))


def _after_the_dice(sight: Sight, stage: Stage) -> Iterator[Decision]:
    check, among = stage.check, bystanders(sight, stage)
    everyone = [who for who in dict.fromkeys((*check.cast, *among)) if who in stage.roles]
    moves = _by_owner(list(reactions.amendments(stage, everyone)))
    yield from (stops := list(_stops(sight, stage, among, moves)) if check.landed else [])
    for who, own in moves.items():
        if all(who != each.owner for each in stops) and who in (GM, *everyone):
            yield from _optional(stage, who, own)


def tools(sight: Sight, check: Check) -> Block:
    """Striking, the GM's other rulings, and what those who have no say of their own could do."""
    stage = glimpse(sight, check)
    generic = (reactions.CLOSE, reactions.HOLD, *[reactions.CALL_OFF] * check.landed)
    rulings = [move for move in reactions.overrulings(stage) if move.label not in generic]
    strikes = [move for move in rulings if move.label.startswith(reactions.STRIKE)]
    others = (move for move in reactions.moves(stage, stage.in_view) if move.who not in check.cast)
    rest = [*(move for move in rulings if move not in strikes), *others]
    return [
        buttons(react, offers(stage, strikes), Style.PLAIN),
        menu(react, "As the GM…", offers(stage, rest, named=True)),
    ]


@flow.runs(CHECK)
class Checks(Acts[Check]):
    """It stays in its phase of reactions until something builds on it."""

    dresses = (REACTIONS, CHECK_TOOLS)

    def land(self, table: Table, scene: Open[Check]) -> Check:
        check, title = scene.state, title_of(table.sight, scene.state)
        about = table.sight.character(check.cast[0])
        if check.phase != Phase.REACTIONS:
            table.log(f"{title} waits.", about)
            return check
        table.log(f"{title}: {listed(str(r.value) for r in check.rolls)}, {check.result}.", about)
        play = Play(table, check)
        rules.land(play.stage)
        hit = check.direct if check.deed == Deed.VIOLENT and check.lands else None
        if hit and scene.hidden:  # its harm is on the track, where the flow does not look
            victim = table.public.name(hit.defender)
            flow.narrate(table, f"Something unseen hits {victim}.", hit.defender)
        return play.checked()

    def unthrown(self, state: Check) -> bool:
        return state.phase == Phase.ROLLS and not state.rolls

    def close(self, table: Table, scene: Open[Check]) -> None:
        check = scene.state
        if check.phase != Phase.REACTIONS:
            play = Play(table, check)
            rules.abandon(play.stage)
            check = play.checked()
        elif not check.landed:
            check = self.land(table, scene)
        table.scenes.save(scene, check.but(phase=Phase.DONE))

    def called_off(self, table: Table, scene: Open[Check]) -> None:
        if scene.state.phase == Phase.ROLLS:
            play = Play(table, scene.state)
            rules.abandon(play.stage)
            play.save()

    def decisions(self, sight: Sight, state: Check) -> Iterator[Decision]:
        if state.phase != Phase.REACTIONS:
            yield from _before_the_dice(sight, glimpse(sight, state))
            return
        if not state.landed:
            done, who = stand.button("Keep it", style=Style.GO), state.rollers[0]
            yield Decision(who, f"{sight.name(who)} keeps it, or reacts", done, default=done)
        before, now = flow.before_landing(sight), glimpse(sight)
        yield from _after_the_dice(before, glimpse(before, state))
        for who in dict.fromkeys((*state.cast, *state.helpers)):
            yield from () if now.fights(who) else opening(now, who)

    def brief(self, sight: Sight, state: Check) -> Block:
        return brief(sight, masked(sight, state))

    def tools(self, sight: Sight, state: Check) -> Block:
        return tools(sight, state)


@REACTIONS.shows(masked)
def reactions_card(sight: Sight, check: Check) -> Card:
    return Card(account(sight, check))


@CHECK_TOOLS.shows(lambda sight, check: (masked(sight, check), tools(sight, check)))
def gm_card(sight: Sight, view: tuple[Check, Block]) -> Card:
    return Card(account(sight, view[0]), view[1])
