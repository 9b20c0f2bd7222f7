"""An attack's card, its lines in a fight's story, and what it asks."""

from collections.abc import Iterator

from bot import play
from bot.cards import Block, Card, Choice, Listing, Style, Tone, dotted, heading, md, quote, small
from bot.core import Sight
from bot.games.three_d20.fights import attack as attacking
from bot.games.three_d20.frame import ATTACK, COMBAT, D20
from bot.games.three_d20.gate import HOLD_BACK, STRIKE_BACK
from bot.games.three_d20.rolls import actions, controls
from bot.games.three_d20.rolls import view as views
from bot.games.three_d20.rolls.lines import bid_label, side_name
from bot.games.three_d20.rolls.view import View
from bot.play import Decision, Weight
from rules.core import count
from rules.three_d20 import advantage, tactics
from rules.three_d20.attack import Attack, Blow, pending_blow
from rules.three_d20.contest import Phase, Use
from rules.three_d20.outcomes import Outcome
from rules.three_d20.setup import GM, Holder
from rules.three_d20.sheet import Sheet
from rules.three_d20.weapons import Distance, Weapon

GM_VIEW = ATTACK.panel("gm", gm=True)

_MOST_TOLD = 3
"""Past this many targets, a Multihit's story leaves out the small print."""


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
    if view.known[blow.victim]:
        yield md("💥 {} takes **{}**{}", victim, blow.taken, fallen)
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
        if outcome == Outcome.VERY_GOOD:
            yield f"⭐ {_earner(sight, attack, 0)} gains 1 Advantage"
        if outcome and target in attack.took_advantage:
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


def _brief(sight: Sight, view: View[Attack]) -> Iterator[str]:
    attack, outcome = view.contest, view.outcomes[1]
    if outcome and len(attack.targets) == 1:
        verb = "hits" if outcome.succeeds else "misses"
        yield md("⚔️ {} · {}", _deed(sight, view, verb), outcome.label)
    else:
        yield md("⚔️ {} · {}", _deed(sight, view, "attacks"), _headline(view)[0])
    yield quote(attack.note)
    far = _distance(attack) if attack.distance != Distance.ADJACENT or attack.stated else ""
    yield views.in_brief(view, far)
    if len(attack.targets) <= _MOST_TOLD:
        yield from _results(sight, view)
    else:
        yield from (line for line in _results(sight, view) if line.startswith(("💥", "⭐")))


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: View[Attack]) -> Card:
    return attack_card(sight, view).framed(below=play.SCREEN.button("Change it…"))


def _answer(sight: Sight, attack: Attack, side: int) -> Decision:
    who, price = attack.cast[side], attack.price(side)
    sheet, player = sight.peek(who, Sheet), attack.sides[side].player
    fights = (fight.state for fight in play.scenes_of(sight, COMBAT) if who in fight.state.cast)
    fighter = next((fight.fighter(who) for fight in fights), None)
    weapon, earlier = sheet.best_weapon(attack.distance), fighter.attacks if fighter else 0
    deals = f"1d{weapon.die(attack.distance)} {views.term(weapon.bonus)}"
    deals = f"{max(0, weapon.bonus)} damage" if earlier else deals
    strikes = tactics.strikes_back(weapon, earlier, price)
    first = strikes if player else not earlier
    styles = (Style.PRIMARY, Style.PLAIN) if first else (Style.PLAIN, Style.PRIMARY)
    label = f"Strike back: {deals}" if player else "Strike back"
    strike = attacking.strike_back.button(label, side, style=styles[0])
    take = attacking.take_advantage.button(f"Take {price} Advantage", side, style=styles[1])
    other = attacking.strike_back_with.button("Strike back with…", side)
    uses_die = fighter and not earlier and not fighter.acted
    return Decision(
        who,
        f"{sight.name(who)} may strike back",
        [
            (strike, take) if first else (take, strike),
            other if player and sheet.weapons[1:] else None,
        ],
        Weight.DECISIVE,
        "It cannot miss, but uses this round's damage die." if uses_die else "",
        default=take,
        policy=strike if strikes else take,
        standing={STRIKE_BACK.key: strike, HOLD_BACK.key: take},
    )


def _moving_on(sight: Sight, attack: Attack) -> Block:
    bands = (Choice(f"To {band.label}", band) for band in attack.onward if not attack.then)
    return attacking.move_on.menu(f"{side_name(sight, attack, 0)} then moves…", bands)


@play.runs(ATTACK)
class Attacks(controls.Contests[Attack]):
    """Play stops for a target's answer, since the next attack would take it away."""

    def brief(self, sight: Sight, state: Attack) -> Block:
        return _brief(sight, project(sight, state))

    def before(self, sight: Sight, state: Attack, waited: list[Holder]) -> Iterator[Decision]:
        label, action, side = "Roll", attacking.throw, 0
        if state.phase == Phase.SEEN:
            label, action = "Accept", attacking.accept
        elif state.phase == Phase.DAMAGE:
            label, action, side = "Roll damage", attacking.roll_damage, pending_blow(state).dealer
        button = action.button(label, style=Style.PRIMARY)
        return controls.throwing(sight, state, waited, side, button)

    def after(self, sight: Sight, state: Attack) -> Iterator[Decision]:
        yield from (_answer(sight, state, side) for side in state.unanswered)
        # Foes who act unasked wait for this, which is not worth a press to someone in the melee.
        worth_it = state.distance != Distance.ADJACENT or not play.unattended(sight)
        if (
            worth_it
            and state.onward
            and state.sides[0].player
            and sight.peek(state.cast[0], Sheet).awake
        ):
            yield Decision(
                state.cast[0],
                "Some of the move is left",
                _moving_on(sight, state),
                Weight.OPTIONAL,
                keep="Stay there",
            )

    def tools(self, sight: Sight, state: Attack) -> Iterator[Block]:
        for pierce in advantage.offers(state, sight.setup(D20), GM):
            if pierce.use == Use.PIERCE:
                label = bid_label(sight, state, (pierce,))
                yield actions.spend.button(label, actions.purchase_key(pierce))
        struck = [blow.dealer for blow in state.blows if not (blow.void or blow.final)]
        for side in state.targets[:_MOST_TOLD] if not state.banked.effect else ():
            name = side_name(sight, state, side)
            if side in state.took_advantage and sight.peek(state.cast[side], Sheet).awake:
                yield attacking.strike_back.button(f"Let {name} strike back", side)
            elif side in struck:
                yield attacking.take_advantage.button(f"No strike back for {name}", side)
        yield GM_VIEW.button("Numbers…")
        yield super().tools(sight, state)
        yield None if state.sides[0].player else _moving_on(sight, state)
