"""An attack's card, and its lines in a fight's story."""

from collections.abc import Iterator

from bot import play
from bot.cards import Card, Listing, Tone, dotted, heading, md, quote, small
from bot.core import Sight
from bot.games.three_d20.frame import ATTACK
from bot.games.three_d20.rolls import view as views
from bot.games.three_d20.rolls.lines import side_name
from bot.games.three_d20.rolls.view import View
from rules.core import count
from rules.three_d20.attack import Attack, Blow
from rules.three_d20.contest import Phase, Use
from rules.three_d20.outcomes import Outcome
from rules.three_d20.sheet import Fate
from rules.three_d20.weapons import Distance, Weapon

GM_VIEW = ATTACK.panel("gm", gm=True)

MOST_TOLD = 3
"""Past this many targets, a Multihit's story leaves out the small print."""
_GIST = ("💥", "⭐", "↩️", "👣")


def _veiled(blow: Blow, known: tuple[bool, ...]) -> Blow:
    if not known[blow.dealer]:
        blow = blow.but(weapon=Weapon(name=blow.weapon.name, bonus=0))
    return blow if known[blow.victim] else blow.but(block=0, taken=0, life=0)


def project(sight: Sight, attack: Attack) -> View[Attack]:
    """Of an NPC's weapon only the name is left, and nothing of its Block or Life."""
    view = views.project(sight, attack)
    veiled = view.contest.but(
        weapon=Weapon(name=attack.weapon.name),
        blows=[_veiled(blow, view.known) for blow in attack.blows],
        answers=(),
    )
    return View(veiled, view.known, view.outcomes)


def _headline(view: View[Attack]) -> tuple[str, Tone]:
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


def _fate(outcome: Outcome | None) -> str:
    """An attacker's Outcome, as it reads beside a target."""
    return "" if outcome is None else f"hit ({outcome.label})" if outcome.succeeds else "missed"


def _rolls(sight: Sight, view: View[Attack]) -> Iterator[str]:
    attack = view.contest
    if attack.glorious:
        yield small("A Blaze of Glory needs no dice.")
        return
    yield from views.side_lines(sight, view, 0)
    for index in attack.targets:
        outcome, lead = view.outcomes[index], ""
        if outcome and view.known[0] and view.known[index]:
            lead = f"difference {attack.total(0) - attack.total(index):+d}"
        after = _fate(outcome) if len(attack.targets) > 1 else ""
        yield from views.side_lines(sight, view, index, lead, after=after)


def _fewer(blow: Blow) -> str:
    earlier = blow.earlier and count(blow.earlier, "earlier attack") + " this round"
    reasons = " and ".join(filter(None, ("Multihit" * blow.multihit, earlier or "")))
    return f"no die of its own, for {reasons}" if reasons else ""


def _blow_lines(sight: Sight, view: View[Attack], index: int) -> Iterator[str]:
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
    if blow.fate == Fate.UNCONSCIOUS:
        yield f"💥 {victim} is hit, and wakes Unstable"
    elif blow.fate or (view.known[blow.victim] and not blow.life):
        worse = blow.fate == Fate.UNSTABLE and blow.taken
        yield f"💥 {victim} is {'wounded' if worse else 'hit'}, with no Life left to lose"
    elif view.known[blow.victim]:
        spare = f" ({blow.taken - blow.lost} to spare)" * (blow.taken > blow.lost)
        yield md("💥 {} takes **{}**{}{}", victim, blow.lost, fallen, spare)
    elif view.known[blow.dealer]:
        less = "" if pierced or fallen else ", less any Block"
        yield md("💥 {} takes **{}**{}{}", victim, blow.damage, less, fallen)
    else:
        yield f"💥 {victim} is hit{fallen}"
    faces = f"{thrown} ({', '.join(map(str, blow.faces))})" if blow.faces else "0 dice"
    block = f" − {blow.block} Block" if blow.block else ""
    yield small(dotted(f"{faces} {skill} skill{block}", _fewer(blow), pierced))


def _earner(sight: Sight, attack: Attack, index: int) -> str:
    return side_name(sight, attack, index) if attack.sides[index].player else "GM"


def _results(sight: Sight, view: View[Attack]) -> Iterator[str]:
    attack = view.contest
    for target in range(1, attack.at + 1):
        outcome = view.outcomes[target]
        for dealer, victim in ((0, target), (target, 0)):
            for index, blow in enumerate(attack.blows):
                if (blow.dealer, blow.victim) == (dealer, victim) and not blow.void:
                    yield from _blow_lines(sight, view, index)
        if outcome == Outcome.VERY_GOOD and attack.withheld:
            yield views.withheld(attack)
        elif outcome == Outcome.VERY_GOOD:
            yield f"⭐ {_earner(sight, attack, 0)} gains 1 Advantage"
        if target in attack.took_advantage and attack.held_back(target):
            yield views.withheld(attack)
        elif outcome and target in attack.took_advantage:
            far = " (out of reach to strike back)" * (target in attack.out_of_reach)
            yield f"⭐ {_earner(sight, attack, target)} takes {outcome.price} Advantage{far}"
    yield from views.spend_lines(sight, attack)
    yield from views.stake_lines(sight, attack)
    if attack.then:
        yield f"👣 {side_name(sight, attack, 0)} then moves to {attack.then.label}"


def moving(before: Distance | None, after: Distance) -> str:
    """The verb for a move that comes before an attack."""
    if before is None or before == after:
        return ""
    return "step back" if after.rank > before.rank else "close in"


def _deed(sight: Sight, view: View[Attack], verb: str) -> str:
    attack = view.contest
    more = f" and {count(len(attack.targets) - 1, 'other')}" if len(attack.targets) > 1 else ""
    move = moving(attack.moved_from, attack.distance).replace(" ", "s ")
    attacker, target = (side_name(sight, attack, index) for index in (0, 1))
    did = f"{move} and {verb}" if move else verb
    return md("**{}** {} **{}**{} with {}", attacker, did, target, more, attack.weapon.name)


def _distance(attack: Attack) -> str:
    return attack.distance.label + ", as stated" * attack.stated


@ATTACK.card.shows(project)
def attack_card(sight: Sight, view: View[Attack]) -> Card:
    attack = view.contest
    headline, tone = _headline(view)
    lines = list(filter(None, (*_rolls(sight, view), *_results(sight, view))))
    return Card(
        heading(headline),
        _deed(sight, view, "attacks"),
        small(f"Distance: {_distance(attack)}"),
        quote(attack.note),
        Listing(lines, 0 if attack.undecided else len(lines) - 1),
        tone=tone,
    )


def story_lines(sight: Sight, view: View[Attack]) -> Iterator[str]:
    attack, outcome = view.contest, view.outcomes[1]
    if outcome and len(attack.targets) == 1:
        verb = "hits" if outcome.succeeds else "misses"
        yield md("⚔️ {} · {}", _deed(sight, view, verb), outcome.label)
    else:
        yield md("⚔️ {} · {}", _deed(sight, view, "attacks"), _headline(view)[0])
    yield quote(attack.note)
    far = _distance(attack) if attack.distance != Distance.ADJACENT or attack.stated else ""
    yield views.in_brief(view, far)
    if len(attack.targets) <= MOST_TOLD:
        yield from _results(sight, view)
    else:
        yield from (line for line in _results(sight, view) if line.startswith(_GIST))


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: View[Attack]) -> Card:
    return attack_card(sight, view).framed(below=play.SCREEN.button("Change it…"))
