"""What can still be chosen once a roll has landed. Each button says what it comes to."""

from collections.abc import Iterator
from contextlib import suppress

from bot import play
from bot.cards import BREAK, Block, Button, Card, Choice, Style, heading, small, tag
from bot.core import Sight, whole
from bot.games.aptitude.frame import AA, MORE, ROLL
from bot.games.aptitude.rolls import actions, allies, card, spending
from bot.games.aptitude.rolls.card import RollView, project
from rules.aptitude import bumps, landing, overflow
from rules.aptitude.bumps import Bump
from rules.aptitude.roll import SUCCESS, Phase, Roll, claim_id, gains
from rules.aptitude.setup import STANDARD_TABLE, Effect, Entry
from rules.aptitude.sheet import Sheet
from rules.core import Refusal, count, listed, signed

GM_VIEW = ROLL.panel("gm", gm=True)
ALLIES = ROLL.panel("allies", once=True)

_COUNTED = (Effect.DAMAGE, Effect.HELP, Effect.BLOCK, Effect.HURT)


def _past_blocks(sight: Sight, landed: Roll, who: int | None, damage: int) -> int:
    """What would get through the blocks held for someone: of an NPC's, those that have shown."""
    if who is None:
        return damage
    blows = (e for e in landed.landed if e.character == who and e.effect == Effect.DAMAGE)
    left = 0 if sight.is_npc(who) else sight.peek(who, Sheet).guard
    return max(0, damage - left - sum(each.blocked for each in blows))


def comes_to(sight: Sight, roll: Roll) -> str:
    """Such as “hit for 5, take 1”."""
    landed, roll = roll, landing.work_out(roll, sight.setup(AA))
    if roll.fell_short:
        return "miss" if roll.aim else "failure"
    dealt = _past_blocks(sight, landed, roll.target, landing.amount(roll, Effect.DAMAGE))
    parts = [f"hit for {dealt}"] if roll.aim else []
    parts += ["succeed"] if not roll.aim and roll.overflow < 0 else []
    for pick in (pick for pick in landing.bought(roll) if pick.ally is not None):
        verb = "pass {} to" if pick.entry.effect == Effect.HELP else "block {} for"
        parts.append(f"{verb.format(pick.entry.amount * pick.times)} {sight.name(pick.ally)}")
    if taken := landing.amount(roll, Effect.HURT):
        who = roll.character or 0
        asks = landing.overreaches(landed, roll, sight.peek(who, Sheet), sight.setup(AA))
        parts.append(f"take {taken} damage" + " (asks the GM)" * (asks and not sight.is_npc(who)))
    return ", ".join(parts)


def _label(words: str) -> str:
    return words[:1].upper() + words[1:]


def _price(move: Bump) -> str:
    return str(move.payment) or "spare pip"


def _earns(roll: Roll, after: Roll) -> str:
    """A bump may change which Aptitude the roll earns, for better or for worse."""
    gain = landing.earned(after)
    return f" · earns {gain.affinity or 'Generic'}" if gain and gain != landing.earned(roll) else ""


def _lifting_all(roll: Roll, sheet: Sheet) -> Bump | None:
    """If that would earn the Affinity's own Aptitude in place of Generic."""
    gain = landing.earned(roll)
    return bumps.to_all(roll, sheet) if gain and gain.affinity is None else None


def earning_line(roll: Roll, sheet: Sheet) -> str:
    if not _lifting_all(roll, sheet):
        return ""
    own = listed(roll.affinities, "or")
    return f"If every die succeeds, it earns 1 {own} Aptitude instead, which is worth double."


def _bump(sight: Sight, roll: Roll, sheet: Sheet, move: Bump, *, reaches: bool = False) -> Button:
    price, after = _price(move), bumps.bump(roll, sheet, move)[0]
    gained = "+" + count(len(move.pips), "success", "successes")
    gained = "Bump every die" if len(move.pips) > 1 and after.all_alike else gained
    label = f"{'Reach the Cost' if reaches else gained} · {price}"
    if (roll.aim or roll.reaction) and after.overflow >= 0 and (result := comes_to(sight, after)):
        label = f"Bump: {result} · {price}"
    style = Style.PRIMARY if reaches else Style.PLAIN
    label += _earns(roll, after)
    return actions.bump.button(label, actions.bump_key(roll, move), style=style)


def bump_buttons(sight: Sight, roll: Roll, sheet: Sheet, *, every: bool) -> Iterator[Block]:
    reach, nearest = bumps.to_cost(roll, sheet), bumps.one_more(roll, sheet)
    if reach:
        yield _bump(sight, roll, sheet, reach, reaches=True)
    shown = {actions.bump_key(roll, reach)} if reach else set()
    likely = [*(nearest if every else nearest[:1]), _lifting_all(roll, sheet)]
    for move in likely if every or roll.overflow >= 0 else ():
        if move and (key := actions.bump_key(roll, move)) not in shown:
            shown.add(key)
            yield _bump(sight, roll, sheet, move)
    if not every:
        return
    others = (
        Choice(
            f"{listed(f'{roll.faces[d]}→{SUCCESS}' for d in m.pips)} · {_price(m)}",
            actions.bump_key(roll, m),
            "+"
            + count(len(m.pips), "success", "successes")
            + _earns(roll, bumps.bump(roll, sheet, m)[0]),
        )
        for m in actions.bumps_on_offer(roll, sheet)
    )
    yield actions.bump.menu("Bump another die", (c for c in others if c.value not in shown))


def _dice_to_add(sight: Sight, roll: Roll, sheet: Sheet, *, every: bool) -> Iterator[Block]:
    if sheet.help:
        passed = count(sheet.help, "passed success", "passed successes")
        result = comes_to(sight, landing.receive(roll, sheet))
        yield actions.receive.button(f"Use {passed}" + f": {result}" * bool(result))
    claims = [
        Choice(f"Claim {source.name}: +{count(source.dice, 'die', 'dice')}", tag(claim_id(source)))
        for source in landing.claimable(roll, sheet)
    ]
    if len(claims) > 2:
        yield actions.claim.menu("Claim more dice", claims if every else ())
    elif every or roll.fell_short:
        yield (actions.claim.button(each.label, each.value) for each in claims)


def insist_button(sight: Sight, roll: Roll) -> Button | None:
    if not roll.fell_short or landing.price_of_insisting(roll, sight.setup(AA)) is None:
        return None
    return actions.insist.button(_label(comes_to(sight, roll.but(insists=True))))


def _entries(sight: Sight, roll: Roll, *, every: bool) -> Iterator[Block]:
    """Damage is taken by itself for whatever is left short, so that is no button."""
    setup = sight.setup(AA)
    entries = overflow.allowed(roll, setup)
    price = next((entry for entry in entries if entry.effect == Effect.HURT), None)
    entries = [e for e in entries if e != price and (e.effect.penalty or not roll.fell_short)]
    yield insist_button(sight, roll)
    for entry in entries if every else [e for e in entries if e.effect == Effect.DAMAGE][:1]:
        with suppress(Refusal):
            result = comes_to(sight, landing.choose(roll, setup, entry))
            plain = entry in STANDARD_TABLE and entry.effect in _COUNTED
            named = f"{entry.name} ({signed(entry.change)})" + f": {result}" * bool(result)
            label = _label(result) if plain else named
            yield actions.take.button(label, tag(entry.name))


def _ally_entries(sight: Sight) -> list[Entry]:
    return [entry for entry in sight.setup(AA).overflow_table if entry.effect.for_ally]


def _help_later(sight: Sight, roll: Roll) -> Button | None:
    """For help that has gone to a roll which it was not meant for."""
    seen = {each.id for each in play.scenes_of(sight, ROLL) if not each.hidden}
    helped = (each.character for each in roll.landed if each.effect == Effect.HELP and each.amount)
    who = next((each for each in helped if roll.aids.get(each) in seen), None)
    return (
        spending.help_later.button(f"Help {sight.name(who)}'s next roll instead") if who else None
    )


def _rest(sight: Sight, roll: Roll) -> Iterator[Block]:
    if not (roll.aside or roll.fell_short) and _ally_entries(sight):
        yield ALLIES.button("Help or block…") if allies.choices(sight, roll) else None
    yield _help_later(sight, roll)
    yield actions.negotiate.button("Negotiate…")
    for index, gain in enumerate(gains(roll)):
        if roll.gain and gain.affinity != roll.gain.affinity:
            yield actions.finish.button(f"Earn {gain.affinity} instead", index)
    if roll.faces != roll.thrown:
        yield actions.reset.button("Reset the bumps")
    if roll.picks or roll.insists:
        yield actions.start_over.button("Start over")


def moves(sight: Sight, roll: Roll, sheet: Sheet, *, every: bool) -> Block:
    """In a combat the card has the likeliest, and a private panel has `every` one."""
    return [
        bump_buttons(sight, roll, sheet, every=every),
        _dice_to_add(sight, roll, sheet, every=every),
        BREAK if every else None,
        _entries(sight, roll, every=every),
        None
        if roll.fell_short
        else spending.spend_buttons(roll, sight.setup(AA))[: None if every else 1],
        _rest(sight, roll) if every else MORE.button("More…"),
    ]


def tools(roll: Roll) -> Block:
    claims = [
        Choice(source.name, index, count(source.dice, "die", "dice"))
        for index, source in enumerate(roll.sources)
        if source.claimed
    ]
    return [
        actions.strike.menu("Strike a claim", claims),
        actions.change_cost.button("Change the Cost"),
    ]


@MORE.shows(project)
def more_card(sight: Sight, view: RollView) -> Card:
    roll, character = view.roll, sight.character(view.roll.character)
    if view.sheet is None or character is None or not sight.viewer.controls(character):
        raise Refusal(f"Only {sight.name(roll.character)}'s player or a GM can change that roll.")
    text = card.roll_text(sight, view)
    offered = moves(sight, roll.but(phase=Phase.LANDED), view.sheet, every=True)
    hints = card.purse_line(roll, view.sheet), earning_line(roll, view.sheet)
    return text.framed(below=[map(small, hints), offered])


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: RollView) -> Card:
    off = actions.cancel.button("Call it off", style=Style.DANGER)
    mine = MORE.button("Bumps and Overflow…")
    return card.roll_text(sight, view).framed(below=[tools(view.roll), off, mine])


@ALLIES.shows(whole)
def allies_card(sight: Sight, roll: Roll) -> Card:
    """The first pick for an ally. After it, the roll's own buttons name them."""
    return Card(
        heading("Help or block"),
        f"{sight.name(roll.character)} has {max(0, roll.balance)} Overflow to spare.",
        (
            spending.take_for_ally.menu(
                f"{entry.name} ({signed(entry.change)}) for…",
                allies.choices(
                    sight, roll, self_too=roll.reaction and entry.effect == Effect.BLOCK
                ),
                tag(entry.name),
            )
            for entry in _ally_entries(sight)
        ),
    )
