"""A roll's whole result, worked out from the sheets before it, its dice and the choices made.

With no choice made it is a plain hit, miss or success: Overflow goes to its likeliest use, and a
roll that is short of its Cost fails.
"""

from collections.abc import Mapping

from rules.aptitude import bumps, helping, overflow
from rules.aptitude.health import stand
from rules.aptitude.overflow import Closing
from rules.aptitude.payment import pay
from rules.aptitude.pool import MOST_DICE, Attempt, Origin, Source, source_of
from rules.aptitude.results import Gain, Pick
from rules.aptitude.roll import (
    SIDES,
    Phase,
    Roll,
    afresh,
    change_cost,
    claim_id,
    gains,
    give_back,
    throw,
)
from rules.aptitude.setup import Earning, Effect, Entry, Setup
from rules.aptitude.sheet import Sheet, gain_aptitude, set_aptitude, use_item
from rules.core import Dice, Refusal, roll_many


def begin(
    character: int,
    sheet: Sheet,
    setup: Setup,
    attempt: Attempt,
    dice: Dice,
    *,
    called: bool = False,
) -> Roll:
    """Throw the dice. Nothing is paid or earned until `land`."""
    roll, _ = throw(character, sheet, setup, attempt, dice)
    roll = roll.but(phase=Phase.LANDED, called=called)
    return roll.but(earns=_earns(roll, setup))


def _earns(roll: Roll, setup: Setup) -> bool:
    return setup.earning == Earning.EVERY_ROLL or roll.called or bool(roll.cost or roll.aim)


def set_cost(roll: Roll, setup: Setup, cost: int) -> Roll:
    """The GM's Cost, by which a roll that had none may come to earn Aptitude."""
    changed = change_cost(roll, cost)
    return changed.but(earns=roll.earns or (_earns(changed, setup) and not _earns(roll, setup)))


def take_over(roll: Roll, sheet: Sheet) -> tuple[Roll, Sheet]:
    """A roll that was begun step by step, made ready to land, and the sheet as before it."""
    paid, before = bool(roll.gain and roll.gain.paid), purse(roll, sheet)
    favours = gains(roll).index(roll.gain.but(paid=True)) if roll.gain else 0
    # Aptitude that it earned and that has been spent since cannot be earned again.
    taken = roll.but(phase=Phase.LANDED, gain=None, earns=not paid or before != sheet)
    return taken.but(favours=favours), give_back(roll, before)


def purse(roll: Roll, sheet: Sheet) -> Sheet:
    """The sheet without the Aptitude that this roll earned, which cannot be spent on it."""
    if not (roll.gain and roll.gain.paid and sheet.aptitude(roll.gain.affinity)):
        return sheet
    return set_aptitude(sheet, roll.gain.affinity, sheet.aptitude(roll.gain.affinity) - 1)


def _of(entries: list[Entry], *effects: Effect) -> list[Entry]:
    return [e for effect in effects for e in entries if e.effect == effect and e.value]


def _for_ally(roll: Roll) -> Effect:
    """What was last picked for the ally; or else a block, if the roll reacts to a hit on them."""
    hit = roll.ally in (roll.against or {}) or roll.ally == roll.character
    picked = (pick.entry.effect for pick in reversed(roll.picks) if pick.ally == roll.ally)
    return next(
        (e for e in picked if e.for_ally), Effect.BLOCK if roll.reaction and hit else Effect.HELP
    )


def _rest(roll: Roll, setup: Setup) -> list[Pick] | None:
    """The picks that bring Overflow to zero, or None if a deficit stays unpaid."""
    entries, left, picks = overflow.allowed(roll, setup), roll.balance, []
    if left < 0:
        price = next(iter(_of(entries, Effect.HURT)), None)
        if price is None or not roll.insists:
            return None
        picks.append(Pick(entry=price, times=-(left // price.value)))
        left %= price.value
    for entry in _of(entries, Effect.DAMAGE, _for_ally(roll), Effect.BENEFIT):
        room = (
            overflow.passable(roll.but(picks=(*roll.picks, *picks)))
            if entry.effect == Effect.HELP
            else None
        )
        times = min(left, left if room is None else room) // entry.value
        left -= times * entry.value
        if times:
            ally = roll.ally if entry.effect.for_ally else None
            picks.append(Pick(entry=entry, times=times, ally=ally))
    return picks


def earned(roll: Roll) -> Gain | None:
    """The Aptitude that its dice earn as they lie."""
    offered = gains(roll)
    return offered[min(roll.favours, len(offered) - 1)] if offered else None


def work_out(roll: Roll, setup: Setup) -> Roll:
    """The result, short of the sheets. Picks that nothing pays for count for nothing."""
    rest = _rest(roll, setup)
    if rest is None and roll.picks and roll.overflow >= 0:
        return work_out(roll.but(picks=()), setup)
    return roll.but(rest=rest or (), fell_short=rest is None, gain=earned(roll))


def bought(roll: Roll) -> list[Pick]:
    """All that the Overflow of a worked-out roll went to, with like picks added up."""
    times: dict[Pick, int] = {}
    for pick in () if roll.fell_short else (*roll.picks, *roll.rest):
        times[pick.but(times=1)] = times.get(pick.but(times=1), 0) + pick.times
    return [pick.but(times=number) for pick, number in times.items()]


def amount(roll: Roll, effect: Effect) -> int:
    """How much of an effect a worked-out roll has, before any block."""
    return 0 if roll.fell_short else overflow.total(roll.but(picks=bought(roll)), effect)


def land(roll: Roll, sheets: Mapping[int, Sheet], setup: Setup) -> Closing:
    """Pay for the roll, earn its Aptitude and deliver its Overflow, on the sheets before it."""
    roll = work_out(roll, setup)
    assert roll.character is not None
    sheet = pay(stand(sheets[roll.character]), roll.spent)
    used = {source.id for source in roll.sources if source.origin == Origin.ITEM}
    for item in (item for item in sheet.equipment if item.id in used):
        sheet = use_item(sheet, item)
    if roll.received:
        sheet = sheet.but(help=max(0, sheet.help - roll.received), helped_by={})
    sheet = gain_aptitude(sheet, roll.gain.affinity) if roll.gain else sheet
    after = {**sheets, roll.character: sheet}
    if roll.fell_short:
        return Closing(roll.but(landed=()), after, dict(roll.against or {}))
    closing = overflow.deliver(roll.but(picks=bought(roll)), after, roll.against or {})
    return closing._replace(roll=roll.but(landed=closing.roll.landed))


def choose(roll: Roll, setup: Setup, entry: Entry, times: int = 1) -> Roll:
    """Take an entry more often than the result has it. What that leaves short is paid in damage."""
    had = sum(pick.times for pick in work_out(roll, setup).rest if pick.entry == entry)
    return _paid_for(overflow.take(roll, entry, had + times), setup)


def send(roll: Roll, setup: Setup, entry: Entry, ally: int) -> Roll:
    """Help or block for an ally. Overflow that deals no damage then goes the same way."""
    return _paid_for(overflow.take(overflow.choose_ally(roll, ally), entry), setup)


def allot(roll: Roll, setup: Setup, amounts: Mapping[Entry, int], ally: int | None) -> Roll:
    """Take each of these entries just so many times. Help and blocks among them go to `ally`."""
    meant = (None, roll.ally, ally)
    roll = roll.but(picks=[p for p in roll.picks if not (p.entry in amounts and p.ally in meant)])
    roll = roll.but(ally=None) if ally is None else overflow.choose_ally(roll, ally)
    for entry, times in amounts.items():
        roll = overflow.take(roll, entry, times) if times else roll
    return _paid_for(roll, setup) if any(amounts.values()) else roll


def insist(roll: Roll, setup: Setup) -> Roll:
    """Hit, or succeed, in spite of the dice."""
    roll.need(Phase.SPENDING)
    return _paid_for(roll, setup)


def _paid_for(roll: Roll, setup: Setup) -> Roll:
    roll = roll.but(insists=roll.insists or roll.balance < 0)
    if _rest(roll, setup) is None:
        raise Refusal("There is too little Overflow for that, and no damage to take for more.")
    return roll


def agree(roll: Roll, setup: Setup) -> Roll:
    """The GM grants all that was asked: a lower Cost, a dare, a negotiated effect."""
    if not roll.asks:
        raise Refusal("Nothing on this roll is waiting to be agreed.")
    asked, roll = roll, refuse(roll)
    if asked.easing:
        roll = change_cost(roll, max(0, roll.cost - asked.easing))
    if asked.dare is not None:
        roll = roll.but(picks=asked.dare, insists=True)
    if terms := asked.proposal:
        roll = overflow.negotiate(roll, terms.name, terms.change)
        roll = _paid_for(roll, setup) if terms.change < 0 else roll
    return roll


def refuse(roll: Roll) -> Roll:
    return roll.but(proposal=None, easing=0, dare=None)


def claimable(roll: Roll, sheet: Sheet) -> list[Source]:
    """The Specialties and gear that could still add dice, each once."""
    found = [source_of(s, s.dice) for s in sheet.specialties if s.affinity in roll.affinities]
    found += [
        source_of(item, item.bonus)
        for item in sheet.equipment
        if item.dice_for(*roll.affinities) and item.uses and not item.weapon
    ]
    taken = {*roll.struck, *map(claim_id, roll.sources)}
    return [s for s in found if claim_id(s) not in taken and len(roll.faces) + s.dice <= MOST_DICE]


def claim(roll: Roll, source: Source, dice: Dice) -> Roll:
    """Throw the dice of one of `claimable` beside those that lie."""
    roll.need(Phase.BUMPING)
    faces = roll_many(dice, source.dice, SIDES)
    return roll.but(
        sources=(*roll.sources, source), thrown=(*roll.thrown, *faces), faces=(*roll.faces, *faces)
    )


def receive(roll: Roll, sheet: Sheet) -> Roll:
    """Count the successes that allies have passed since the throw."""
    if not sheet.help:
        raise Refusal("No passed successes are waiting.")
    return roll.but(received=roll.received + sheet.help, helped_by=roll.helped_by | sheet.helped_by)


def recount(roll: Roll, setup: Setup) -> Roll:
    """With the late help that stands now. What lost help would leave to pay is taken back."""
    counted = helping.count_late(roll)
    was, now = (amount(work_out(each, setup), Effect.HURT) for each in (roll, counted))
    return afresh(counted) if now > was else counted


def conclude(roll: Roll) -> Roll:
    """The result stands, and so does the late help in it."""
    phase = Phase.FAILED if roll.fell_short else Phase.CLOSED
    return refuse(roll).but(phase=phase, late={})


def price_of_insisting(roll: Roll, setup: Setup) -> int | None:
    """The damage for which a roll that fell short would land, if the table has that penalty."""
    paid = work_out(roll.but(insists=True), setup)
    return None if paid.fell_short else amount(paid, Effect.HURT)


def overreaches(roll: Roll, changed: Roll, sheet: Sheet, setup: Setup) -> bool:
    """Whether a change to a landed roll takes more damage as a penalty than there is Health for."""
    taken = sum(each.amount + each.blocked for each in roll.landed if each.effect == Effect.HURT)
    return amount(work_out(changed, setup), Effect.HURT) - taken > max(0, sheet.health)


def could_rescue(roll: Roll, sheet: Sheet, aided: Roll) -> bool:
    """Whether a helper can afford the bumps that would turn the ally's failure round."""
    short = -helping.count_late(aided).overflow
    wanted = roll.but(cost=roll.successes + roll.helped + short)
    return aided.fell_short and bumps.to_cost(wanted, purse(roll, sheet)) is not None


def decisive(roll: Roll, sheet: Sheet, setup: Setup) -> bool:
    """Whether a landed roll fell short, and its character can afford to turn that round."""
    if not roll.fell_short:
        return False
    price = price_of_insisting(roll, setup)
    short = -roll.overflow - sheet.help - sum(each.dice for each in claimable(roll, sheet))
    bumped = bumps.to_cost(roll, purse(roll, sheet))
    return bool(bumped) or short <= 0 or (price is not None and price < sheet.health)
