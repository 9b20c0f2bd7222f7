"""An attack's card."""

from collections.abc import Iterator
from dataclasses import dataclass

from bot.cards import BREAK, Block, Card, Listing, Style, Tone, dotted, heading, md, quote, small
from bot.core import Sight
from bot.games.three_d20.fights import attack as attacking
from bot.games.three_d20.frame import ATTACK
from bot.games.three_d20.rolls import controls
from bot.games.three_d20.rolls import view as views
from bot.games.three_d20.rolls.lines import side_name
from bot.games.three_d20.rolls.view import View
from rules.core import count
from rules.three_d20.attack import Attack, Blow, in_reach
from rules.three_d20.contest import Phase, Use
from rules.three_d20.outcomes import Outcome
from rules.three_d20.sheet import Sheet
from rules.three_d20.weapons import Weapon

GM_VIEW = ATTACK.panel("gm", gm=True)


@dataclass(frozen=True)
class AttackView(View[Attack]):
    """Of an NPC's weapon only the name is left, and nothing of its Block."""

    may_strike_back: bool


def _veiled(blow: Blow, known: tuple[bool, ...]) -> Blow:
    if not known[blow.dealer]:
        blow = blow.but(weapon=Weapon(name=blow.weapon.name, bonus=0))
    return blow if known[blow.victim] else blow.but(block=0, taken=0)


def project(sight: Sight, attack: Attack) -> AttackView:
    view = views.project(sight, attack)
    veiled = view.contest.but(
        weapon=Weapon(name=attack.weapon.name),
        blows=[_veiled(blow, view.known) for blow in attack.blows],
    )
    answering = attack.sides[attack.at].character if attack.phase == Phase.ANSWER else None
    awake = answering is not None and sight.peek(answering, Sheet).awake
    return AttackView(veiled, view.known, view.outcomes, awake)


def _headline(view: AttackView) -> tuple[str, Tone]:
    attack, outcomes = view.contest, list(filter(None, view.outcomes))
    if attack.phase == Phase.CANCELLED:
        return "Stopped" if attack.at else "Called off", Tone.PLAIN
    if not outcomes:
        return "Roll to hit", Tone.OPEN
    tone = views.TONES[max(outcomes, key=lambda each: each.rank)] if attack.resolved else Tone.OPEN
    so_far = ", so far" * attack.undecided
    if len(outcomes) > 1:
        hits = sum(outcome.succeeds for outcome in outcomes)
        return f"Multihit: {hits} of {len(outcomes)} hit{so_far}", tone
    return f"{outcomes[0].label}: {'a hit' if outcomes[0].succeeds else 'a miss'}{so_far}", tone


def _rolls(sight: Sight, view: AttackView) -> Iterator[str]:
    attack = view.contest
    if attack.glorious:
        yield small("A Blaze of Glory needs no dice.")
        return
    yield from views.side_lines(sight, view, 0)
    for index in attack.targets:
        outcome, lead = view.outcomes[index], ""
        if outcome and view.known[0] and view.known[index]:
            lead = f"difference {attack.total(0) - attack.total(index):+d}"
        after = outcome.label if outcome and len(attack.targets) > 1 else ""
        yield from views.side_lines(sight, view, index, lead, after=after)


def _fewer(blow: Blow) -> str:
    earlier = blow.earlier and count(blow.earlier, "earlier attack") + " this round"
    reasons = " and ".join(filter(None, ("Multihit" * blow.multihit, earlier or "")))
    return f"no die of its own, for {reasons}" if reasons else ""


def _blow_lines(sight: Sight, view: AttackView, index: int) -> Iterator[str]:
    attack, blow = view.contest, view.contest.blows[index]
    dealer, victim = (side_name(sight, attack, each) for each in (blow.dealer, blow.victim))
    if blow.dealer:
        yield md("↩️ **{}** strikes back with {}", dealer, blow.weapon.name)
    skill = views.term(blow.weapon.bonus) if view.known[blow.dealer] else "+"
    thrown = f"{attack.dice(index)}d{blow.die}"
    pierced = "Block pierced" * attack.bought(Use.PIERCE, index)
    if blow.faces is None:
        yield "" if attack.resolved else md("Damage to {}: **{} {} skill**", victim, thrown, skill)
        yield "" if attack.resolved else small(dotted(_fewer(blow), pierced))
        return
    fallen = ", and is Defeated" * blow.defeated
    if view.known[blow.victim]:
        yield md("💥 {} takes **{}**{}", victim, blow.taken, fallen)
    elif view.known[blow.dealer]:
        less = "" if pierced else ", less any Block"
        yield md("💥 {} takes **{}**{}{}", victim, blow.damage, less, fallen)
    else:
        yield f"💥 {victim} is hit{fallen}"
    faces = f"{thrown} ({', '.join(map(str, blow.faces))})" if blow.faces else "0 dice"
    block = f" − {blow.block} Block" if blow.block else ""
    yield small(dotted(f"{faces} {skill} skill{block}", _fewer(blow), pierced))


def _earner(sight: Sight, attack: Attack, index: int) -> str:
    return side_name(sight, attack, index) if attack.sides[index].player else "GM"


def _results(sight: Sight, view: AttackView) -> Iterator[str]:
    attack = view.contest
    for target in range(1, attack.at + 1):
        outcome = view.outcomes[target]
        if outcome == Outcome.VERY_GOOD:
            yield f"⭐ {_earner(sight, attack, 0)} gains 1 Advantage"
        for index, blow in enumerate(attack.blows):
            if target in (blow.dealer, blow.victim):
                yield from _blow_lines(sight, view, index)
        if outcome and target in attack.took_advantage:
            yield f"⭐ {_earner(sight, attack, target)} takes {outcome.price} Advantage"


def _prospect(attack: Attack, sheet: Sheet) -> str:
    """What striking back would do."""
    weapon = sheet.best_weapon(attack.distance)
    if attack.target_earlier:
        return f"With no die left this round, {weapon.name} would deal {max(0, weapon.bonus)}."
    deals = f"1d{weapon.die(attack.distance)} {views.term(weapon.bonus)}"
    return f"{weapon.name} would deal {deals}, and leave no damage die for the rest of the round."


def _answers(sight: Sight, view: AttackView) -> Iterator[Block]:
    attack, outcome = view.contest, view.outcomes[view.contest.at]
    name, price = side_name(sight, attack, attack.at), outcome.price if outcome else 0
    sheet = sight.sheet(attack.sides[attack.at].character, Sheet)
    take = attacking.take_advantage.button(f"Take {price} Advantage", style=Style.PRIMARY)
    if not view.may_strike_back:
        yield from (f"{name} is down, and cannot strike back.", take)
        return
    yield md("**{}** may strike back, or take Advantage.", name)
    if sheet:
        yield small(_prospect(attack, sheet))
    if sheet and not in_reach(sheet, attack.distance):
        yield small(f"Nothing of theirs reaches {attack.distance.label}, so the GM has to agree.")
        yield from (take, attacking.strike_back.button("Strike back"))
    else:
        yield from (attacking.strike_back.button("Strike back", style=Style.PRIMARY), take)
    if sheet and len(sheet.weapons) > 1:
        yield attacking.strike_back_with.button("Strike back with…")


def _controls(sight: Sight, view: AttackView) -> Iterator[Block]:
    attack = view.contest
    if attack.phase == Phase.ANSWER:
        yield _answers(sight, view)
    elif not attack.resolved:
        label, action = {
            Phase.READY: ("Roll", attacking.throw),
            Phase.SEEN: ("Accept", attacking.accept),
            Phase.DAMAGE: ("Roll damage", attacking.roll_damage),
        }[attack.phase]
        yield views.pools_line(sight)
        yield action.button(label, style=Style.PRIMARY)
        yield controls.spend_controls(sight, attack)


def _awaited(attack: Attack) -> int:
    if attack.phase == Phase.DAMAGE:
        return attack.blows[-1].dealer
    return attack.at if attack.phase == Phase.ANSWER else 0


def _wanted(sight: Sight, attack: Attack) -> str:
    steps = {Phase.READY: "roll to hit", Phase.DAMAGE: "roll damage", Phase.ANSWER: "strike back"}
    name = side_name(sight, attack, _awaited(attack))
    return f"{name} may {steps.get(attack.phase, 'settle the attack')}"


def _card(sight: Sight, view: AttackView, *last: Block) -> Card:
    attack = view.contest
    headline, tone = _headline(view)
    more = f" and {count(len(attack.targets) - 1, 'other')}" if len(attack.targets) > 1 else ""
    names = (side_name(sight, attack, index) for index in (0, 1))
    lines = [
        *_rolls(sight, view),
        *views.spend_lines(sight, attack),
        *_results(sight, view),
        *views.stake_lines(sight, attack),
    ]
    lines = list(filter(None, lines))
    return Card(
        heading(headline),
        md("{} attacks {}{} with {}", *names, more, attack.weapon.name),
        small(f"Distance: {attack.distance.label}"),
        quote(attack.note),
        Listing(lines, 0 if attack.undecided else len(lines) - 1),
        _controls(sight, view),
        last,
        tone=tone,
        waiting=sight.players([attack.sides[_awaited(attack)].character or 0]),
        wanted=_wanted(sight, attack),
    )


@ATTACK.card.shows(project)
def attack_card(sight: Sight, view: AttackView) -> Card:
    return _card(sight, view, BREAK, GM_VIEW.button("GM…"))


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: AttackView) -> Card:
    stop = "Call it off" if view.contest.undecided else "Stop here"
    return _card(sight, view, BREAK, controls.gm_controls(sight, view.contest, stop))
