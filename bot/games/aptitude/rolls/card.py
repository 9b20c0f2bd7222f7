"""A roll's card."""

from collections.abc import Iterator
from dataclasses import dataclass

from bot.cards import (
    BREAK,
    Block,
    Card,
    Choice,
    Markup,
    Style,
    Tone,
    bold,
    dotted,
    heading,
    join,
    md,
    mention,
    quote,
    small,
    tag,
)
from bot.core import Sight
from bot.games.aptitude.frame import AA, ROLL
from bot.games.aptitude.rolls import actions
from rules.aptitude import bumps, overflow
from rules.aptitude.bumps import Bump
from rules.aptitude.payment import Payment
from rules.aptitude.pool import Origin, Source
from rules.aptitude.roll import SUCCESS, Landed, Phase, Pick, Roll, gains
from rules.aptitude.setup import Effect, Entry
from rules.aptitude.sheet import Sheet
from rules.core import count, listed, signed

GM_VIEW = ROLL.panel("gm", gm=True)
ALLIES = ROLL.panel("allies", once=True)


@dataclass(frozen=True)
class RollView:
    """A roll as one viewer may see it. Of an NPC's, a player sees only the dice."""

    roll: Roll
    sheet: Sheet | None
    cost_parts: str


def project(sight: Sight, roll: Roll) -> RollView:
    sheet, aim, parts = sight.sheet(roll.character, Sheet), roll.aim, ""
    if aim:
        known = sight.sheet(aim.target, Sheet) is not None
        parts = f"{aim.defence} {aim.score}" if known else "defence"
        parts += f" {signed(aim.modifier)}" if aim.modifier else ""
    if sheet is None:
        unnamed = Source(name="", dice=len(roll.faces), origin=Origin.EXTRA)
        roll = roll.but(sources=(unnamed,), spent=Payment(), spare=0, gain=None)
    return RollView(roll, sheet, parts)


def _outcome(roll: Roll) -> tuple[str, Tone]:
    successes = count(roll.successes + roll.received, "success", "successes")
    if roll.phase == Phase.CANCELLED:
        return "Called off", Tone.PLAIN
    if roll.phase == Phase.FAILED:
        short = f" · Overflow {signed(roll.overflow)}" if roll.character is None else ""
        return ("Miss" if roll.aim else "Failure") + short, Tone.BAD
    if roll.character is None:
        return f"Success · Overflow {signed(roll.overflow)}" if roll.cost else successes, Tone.GOOD
    if roll.phase == Phase.CLOSED:
        paid = any(pick.entry.effect.penalty for pick in roll.picks)
        dealt = sum(each.amount for each in roll.landed if each.effect == Effect.DAMAGE)
        headline = f"Hit for {dealt}" if roll.aim else "Success"
        return (f"{headline}, at a price", Tone.MIXED) if paid else (headline, Tone.GOOD)
    if roll.phase == Phase.SPENDING:
        left = {1: "to spend", -1: "to make up"}.get((roll.balance > 0) - (roll.balance < 0))
        return f"{abs(roll.balance)} Overflow {left}" if left else "Overflow 0", Tone.OPEN
    standing = f"{-roll.overflow} short" if roll.overflow < 0 else f"Overflow {roll.overflow}"
    return f"{successes} · {standing}", Tone.OPEN


def _who(sight: Sight, roll: Roll) -> Markup | None:
    if roll.character is None:
        return None
    name, using = bold(sight.name(roll.character)), listed(roll.affinities)
    if roll.aim:
        return md(
            "{} attacks {} with {}", name, bold(sight.name(roll.aim.target)), roll.weapon or using
        )
    return md("{} {} {}", name, "reacts with" if roll.reaction else "rolls", using)


def _dice(roll: Roll) -> Markup:
    """Successes are bold and failures struck through. A bumped die shows where it came from."""
    shown = []
    for was, face in zip(roll.thrown, roll.faces, strict=True):
        text = str(face) if was == face else f"{was}→{face}"
        shown.append(md("**{}**" if face >= SUCCESS else "~~{}~~", text))
    return md("🎲 {}", join("\u2002", shown) or "no dice")


def _arithmetic(view: RollView) -> Iterator[str]:
    roll = view.roll
    if view.sheet:
        parts = (
            f"{source.name} {source.dice}" + (" (claimed)" if source.claimed else "")
            for source in roll.sources
            if source.dice or source.claimed or source.origin == Origin.AFFINITY
        )
        yield f"{count(len(roll.faces), 'die', 'dice')}: {' + '.join(parts)}"
    received = f" + {roll.received} received" if roll.received else ""
    cost = f" − Cost {roll.cost}" if roll.cost else ", no Cost"
    cost += f" ({view.cost_parts})" if view.cost_parts else ""
    successes = count(roll.successes, "success", "successes")
    yield f"{successes}{received}{cost} = Overflow {roll.overflow}"
    earned = ""
    if roll.gain:
        when = "Earned" if roll.gain.paid else "Once revealed, earns"
        earned = f"{when} 1 {roll.gain.affinity or 'Generic'} Aptitude"
    yield dotted((roll.spent.worth and f"Spent {roll.spent}") or "", earned)
    if view.sheet and roll.phase == Phase.BUMPING:
        held = [f"{view.sheet.aptitude(a)} {a or 'Generic'}" for a in (*roll.affinities, None)]
        spare = f", and {count(roll.spare, 'spare pip')}" if roll.spare else ""
        yield f"Aptitude left: {', '.join(held)}{spare}"
    if roll.proxy:
        yield md("Rolled by {}", mention(roll.proxy))


def _entry_name(sight: Sight, entry: Entry, ally: int | None) -> str:
    return f"{entry.name} for {sight.name(ally)}" if entry.effect.for_ally else entry.name


def _times(name: str, times: int) -> str:
    return f"{name} ×{times}" if times > 1 else name


def _pick_line(sight: Sight, pick: Pick) -> str:
    name = _times(_entry_name(sight, pick.entry, pick.ally), pick.times)
    return f"• {name} ({signed(pick.entry.change * pick.times)})"


def _landed_line(sight: Sight, landed: Landed) -> str:
    name = sight.name(landed.character)
    if landed.effect == Effect.HELP:
        return f"🤝 {name} has {count(landed.amount, 'success', 'successes')} for their next roll"
    if landed.effect == Effect.BLOCK:
        return f"🛡️ {landed.amount} damage to {name} is blocked"
    blocked = f" ({landed.blocked} blocked)" if landed.blocked else ""
    return f"💥 {name} takes {landed.amount} damage{blocked}"


def _bump_controls(roll: Roll, sheet: Sheet) -> Iterator[Block]:
    def key(move: Bump) -> str:
        return tag(actions.bump_key(roll, move))

    def buys(move: Bump) -> str:
        return "+" + count(len(move.pips), "success", "successes")

    def costs(move: Bump) -> str:
        return str(move.payment) or "spare pip"

    reach = bumps.to_cost(roll, sheet)
    if reach:
        yield actions.bump.button(
            f"Reach the Cost · {costs(reach)}", key(reach), style=Style.PRIMARY
        )
    nearest = bumps.one_more(roll, sheet)
    for move in nearest:
        if move != reach:
            yield actions.bump.button(f"{buys(move)} · {costs(move)}", key(move))
    shown = {key(move) for move in (*nearest, reach) if move}
    others = [move for move in actions.bumps_on_offer(roll, sheet) if key(move) not in shown]
    yield actions.bump.menu(
        "Bump another die",
        (
            Choice(
                f"{listed(f'{roll.faces[d]}→{SUCCESS}' for d in m.pips)} · {costs(m)}",
                key(m),
                buys(m),
            )
            for m in others
        ),
    )
    yield BREAK


def _finish_controls(view: RollView) -> Iterator[Block]:
    offered = gains(view.roll)
    if len(offered) > 1:
        for index, gain in enumerate(offered):
            yield actions.finish.button(f"Finish, earning {gain.affinity}", index, style=Style.GO)
    else:
        yield actions.finish.button("Finish", 0, style=Style.GO)
    if view.roll.faces != view.roll.thrown:
        yield actions.reset.button("Reset")


def _spend_controls(sight: Sight, roll: Roll) -> Iterator[Block]:
    setup = sight.setup(AA)
    gave_up = roll.overflow < 0
    if not roll.balance:
        yield actions.close.button("Close", style=Style.GO)
    elif rest := overflow.obvious(roll, setup):
        entry, times = rest
        label = f"{_times(_entry_name(sight, entry, roll.ally), times)}, and close"
        style = Style.PLAIN if entry.effect.penalty else Style.GO
        yield actions.close.button(label, tag(entry.name), times, style=style)
    if gave_up:
        yield actions.fail.button("Miss" if roll.aim else "Fail the task", style=Style.DANGER)
    yield BREAK
    for entry in overflow.offered(roll, setup):
        label = f"{_entry_name(sight, entry, roll.ally)} ({signed(entry.change)})"
        yield actions.take.button(label, tag(entry.name))
    yield BREAK
    if _ally_entries(sight) and _allies(sight, roll):
        yield ALLIES.button("Help or block…")
    yield actions.negotiate.button("Negotiate…")
    if roll.picks:
        yield actions.start_over.button("Start over")


def _ally_entries(sight: Sight) -> list[Entry]:
    return [entry for entry in sight.setup(AA).overflow_table if entry.effect.for_ally]


def _allies(sight: Sight, roll: Roll) -> list[Choice]:
    return sight.choices(c.id for c in sight.characters() if c.id != roll.character)


def _card(sight: Sight, view: RollView, *last: Block) -> Card:
    roll = view.roll
    outcome, tone = _outcome(roll)
    controls: list[Block] = []
    if roll.phase == Phase.BUMPING:
        controls = [view.sheet and _bump_controls(roll, view.sheet), _finish_controls(view)]
    elif roll.phase == Phase.SPENDING:
        controls = [_spend_controls(sight, roll)]
    so_far = overflow.total(roll, Effect.DAMAGE)
    return Card(
        heading(outcome),
        _who(sight, roll),
        quote(roll.note),
        _dice(roll),
        map(small, _arithmetic(view)),
        (_pick_line(sight, pick) for pick in roll.picks),
        f"Damage so far: {so_far}" if roll.aim and roll.phase == Phase.SPENDING else None,
        (_landed_line(sight, landed) for landed in roll.landed),
        controls,
        last,
        tone=tone,
        waiting=sight.players(filter(None, [roll.character])),
        wanted=f"Finish {sight.name(roll.character)}'s roll",
    )


@ROLL.card.shows(project)
def roll_card(sight: Sight, view: RollView) -> Card:
    npc_bumps = view.sheet is None and view.roll.phase == Phase.BUMPING
    return _card(sight, view, GM_VIEW.button("GM: bump…" if npc_bumps else "GM…"))


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: RollView) -> Card:
    claims = [
        Choice(source.name, index, count(source.dice, "die", "dice"))
        for index, source in enumerate(view.roll.sources)
        if source.claimed and view.roll.phase == Phase.BUMPING
    ]
    return _card(
        sight,
        view,
        BREAK,
        actions.change_cost.button("Change the Cost"),
        actions.cancel.button("Call it off", style=Style.DANGER),
        actions.strike.menu("Strike a claim", claims),
    )


@ALLIES.shows(project)
def allies_card(sight: Sight, view: RollView) -> Card:
    """The first pick for an ally. After it, the roll's own buttons name them."""
    return Card(
        heading("Help or block"),
        f"{sight.name(view.roll.character)} has {view.roll.balance} Overflow.",
        (
            actions.take_for_ally.menu(
                f"{entry.name} ({signed(entry.change)}) for…",
                _allies(sight, view.roll),
                tag(entry.name),
            )
            for entry in _ally_entries(sight)
        ),
    )
