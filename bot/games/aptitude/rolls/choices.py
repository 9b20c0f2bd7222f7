"""How a roll lands, and what can still be chosen afterwards. Each button says what it comes to."""

from collections.abc import Iterator
from contextlib import suppress

from bot import play
from bot.cards import BREAK, Block, Button, Card, Choice, Style, heading, small, tag
from bot.core import Open, Sight, Table, whole
from bot.games.aptitude.frame import AA, COMBAT, ROLL, sheet_of
from bot.games.aptitude.rolls import actions, card
from bot.games.aptitude.rolls.card import RollView, project
from bot.play import GM, Acts, Decision, Until, Weight
from rules.aptitude import bumps, landing, overflow, policy
from rules.aptitude.bumps import Bump
from rules.aptitude.reactions import note_hits
from rules.aptitude.roll import SUCCESS, Phase, Roll, gains
from rules.aptitude.setup import STANDARD_TABLE, Effect, Entry
from rules.aptitude.sheet import Sheet
from rules.core import Refusal, count, listed, signed

GM_VIEW = ROLL.panel("gm", gm=True)
ALLIES = ROLL.panel("allies", once=True)
MORE = ROLL.panel("more")

_COUNTED = (Effect.DAMAGE, Effect.HELP, Effect.BLOCK, Effect.HURT)


def _comes_to(sight: Sight, roll: Roll) -> str:
    """Such as “hit for 5, take 1”."""
    landed, roll = roll, landing.work_out(roll, sight.setup(AA))
    if roll.fell_short:
        return "miss" if roll.aim else "failure"
    parts = [f"hit for {landing.amount(roll, Effect.DAMAGE)}"] if roll.aim else []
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


def _bump(sight: Sight, roll: Roll, sheet: Sheet, move: Bump, *, reaches: bool = False) -> Button:
    price, after = _price(move), bumps.bump(roll, sheet, move)[0]
    gained = "+" + count(len(move.pips), "success", "successes")
    label = f"{'Reach the Cost' if reaches else gained} · {price}"
    if (roll.aim or roll.reaction) and after.overflow >= 0 and (result := _comes_to(sight, after)):
        label = f"Bump: {result} · {price}"
    style = Style.PRIMARY if reaches else Style.PLAIN
    return actions.bump.button(label, actions.bump_key(roll, move), style=style)


def _bumps(sight: Sight, roll: Roll, sheet: Sheet, *, every: bool) -> Iterator[Block]:
    reach, nearest = bumps.to_cost(roll, sheet), bumps.one_more(roll, sheet)
    if reach:
        yield _bump(sight, roll, sheet, reach, reaches=True)
    if not every:
        yield (_bump(sight, roll, sheet, move) for move in nearest[:1] if roll.overflow >= 0)
        return
    yield (_bump(sight, roll, sheet, move) for move in nearest if move != reach)
    shown = {actions.bump_key(roll, move) for move in (*nearest, reach) if move}
    others = (
        Choice(
            f"{listed(f'{roll.faces[d]}→{SUCCESS}' for d in m.pips)} · {_price(m)}",
            actions.bump_key(roll, m),
            "+" + count(len(m.pips), "success", "successes"),
        )
        for m in actions.bumps_on_offer(roll, sheet)
    )
    yield actions.bump.menu("Bump another die", (c for c in others if c.value not in shown))


def _dice_to_add(sight: Sight, roll: Roll, sheet: Sheet, *, every: bool) -> Iterator[Block]:
    if sheet.help:
        passed = count(sheet.help, "passed success", "passed successes")
        result = _comes_to(sight, landing.receive(roll, sheet))
        yield actions.receive.button(f"Use {passed}" + f": {result}" * bool(result))
    claims = [
        Choice(f"Claim {source.name}: +{count(source.dice, 'die', 'dice')}", tag(source.name))
        for source in landing.claimable(roll, sheet)
    ]
    if len(claims) > 2:
        yield actions.claim.menu("Claim more dice", claims if every else ())
    elif every or roll.fell_short:
        yield (actions.claim.button(each.label, each.value) for each in claims)


def _insist(sight: Sight, roll: Roll) -> Button | None:
    if not roll.fell_short or landing.price_of_insisting(roll, sight.setup(AA)) is None:
        return None
    return actions.insist.button(_label(_comes_to(sight, roll.but(insists=True))))


def _entries(sight: Sight, roll: Roll, *, every: bool) -> Iterator[Block]:
    """Damage is taken by itself for whatever is left short, so that is no button."""
    setup = sight.setup(AA)
    entries = overflow.allowed(roll, setup)
    price = next((entry for entry in entries if entry.effect == Effect.HURT), None)
    entries = [e for e in entries if e != price and (e.effect.penalty or not roll.fell_short)]
    yield _insist(sight, roll)
    for entry in entries if every else [e for e in entries if e.effect == Effect.DAMAGE][:1]:
        with suppress(Refusal):
            result = _comes_to(sight, landing.choose(roll, setup, entry))
            plain = entry in STANDARD_TABLE and entry.effect in _COUNTED
            named = f"{entry.name} ({signed(entry.change)})" + f": {result}" * bool(result)
            label = _label(result) if plain else named
            yield actions.take.button(label, tag(entry.name))


def _ally_entries(sight: Sight) -> list[Entry]:
    return [entry for entry in sight.setup(AA).overflow_table if entry.effect.for_ally]


def _allies(sight: Sight, roll: Roll, *, self_too: bool = False) -> list[Choice]:
    """Those in the same combat or, outside of one, those in none."""
    casts = [fight.state.cast for fight in play.scenes_of(sight, COMBAT)]
    own = next((cast for cast in casts if roll.character in cast), None)
    near = own or [c.id for c in sight.characters() if not any(c.id in cast for cast in casts)]
    return sight.choices(each for each in near if self_too or each != roll.character)


def _rest(sight: Sight, roll: Roll) -> Iterator[Block]:
    if not (roll.aside or roll.fell_short) and _ally_entries(sight):
        yield ALLIES.button("Help or block…") if _allies(sight, roll) else None
    yield actions.negotiate.button("Negotiate…")
    for index, gain in enumerate(gains(roll)):
        if roll.gain and gain.affinity != roll.gain.affinity:
            yield actions.finish.button(f"Earn {gain.affinity} instead", index)
    if roll.faces != roll.thrown:
        yield actions.reset.button("Reset the bumps")
    if roll.picks or roll.insists:
        yield actions.start_over.button("Start over")


def _moves(sight: Sight, roll: Roll, sheet: Sheet, *, every: bool) -> Block:
    """In a combat the card has the likeliest, and a private panel has `every` one."""
    return [
        _bumps(sight, roll, sheet, every=every),
        _dice_to_add(sight, roll, sheet, every=every),
        BREAK if every else None,
        _entries(sight, roll, every=every),
        _rest(sight, roll) if every else MORE.button("More…"),
    ]


def _rollers(sight: Sight, roll: Roll, who: int) -> Decision:
    name, npc, sheet = sight.name(who), sight.is_npc(who), sight.peek(who, Sheet)
    purse, bumped = landing.purse(roll, sheet), roll.fell_short and policy.bump(roll, sheet)
    setup, forced = sight.setup(AA), None
    if roll.aim and roll.fell_short and (npc or play.by_policy(sight, who)):
        stalled = policy.insists(roll, sheet, sight.peek(roll.aim.target, Sheet), setup)
        forced = _insist(sight, roll) if stalled else None
    stops = bumped or forced or (not npc and landing.decisive(roll, sheet, setup))
    short = f"{name} is {-roll.overflow} short"
    return Decision(
        who,
        short if roll.fell_short else f"{name} may change that",
        _moves(sight, roll, purse, every=roll.against is None),
        Weight.DECISIVE if stops else Weight.OPTIONAL,
        card.purse_line(roll, purse) if roll.fell_short or roll.against is None else "",
        keep=": ".join(filter(None, ["Keep it", _comes_to(sight, roll)])),
        keep_first=not bumped,
        policy=forced,
        secret=npc,
    )


def _unlanded(sight: Sight, roll: Roll, who: int) -> Decision:
    """For a roll that was stored before it had landed."""
    roll = roll.but(phase=Phase.LANDED)
    result = ": ".join(filter(None, ["Finish", _comes_to(sight, roll)]))
    finish = actions.finish.button(result, 0, style=Style.GO)
    purse = landing.purse(roll, sight.peek(who, Sheet))
    moves: Block = [_bumps(sight, roll, purse, every=True), finish]
    question, close = f"Finish {sight.name(who)}'s roll", actions.close.button(result)
    return Decision(who, question, moves, default=close, routine=False, secret=sight.is_npc(who))


def _tools(roll: Roll) -> Block:
    claims = [
        Choice(source.name, index, count(source.dice, "die", "dice"))
        for index, source in enumerate(roll.sources)
        if source.claimed
    ]
    return [
        actions.strike.menu("Strike a claim", claims),
        actions.change_cost.button("Change the Cost"),
    ]


@play.runs(ROLL)
class Rolls(Acts[Roll]):
    """A plain result lands at once. Play stops only for a failure that could be turned round."""

    def land(self, table: Table, scene: Open[Roll]) -> Roll:
        before = {each: sheet_of(table, each) for each in scene.state.cast}
        roll, sheets, hits = landing.land(scene.state, before, table.setup(AA))
        for who in (who for who in sheets if sheets[who] != before[who]):
            table.characters.save(who, sheets[who])
        known = roll.against or {}
        if hits != known and (fight := table.scenes.holding(COMBAT, roll.character)):
            changes = {who: hits.get(who, 0) - known.get(who, 0) for who in hits | known}
            table.scenes.save(fight, note_hits(fight.state, changes))
        for landed in roll.landed:
            table.log(card.landed_line(table.sight, landed)[1])
        return roll

    def brief(self, sight: Sight, state: Roll) -> Block:
        return card.story_lines(sight, project(sight, state))

    def decisions(self, sight: Sight, state: Roll) -> Iterator[Decision]:
        if (who := state.character) is None or state.finished:
            return
        if state.stepwise:
            yield _unlanded(sight, state, who)
            return
        name = sight.name(who)
        if overflow.complicated(state) and state.complication is None and not state.fell_short:
            told = actions.leave_complication.button("Tell it in the story")
            named = actions.name_complication.button("Name the complication", style=Style.PRIMARY)
            question = f"What goes wrong for {name}?"
            yield Decision(GM, question, [named, told], default=told, until=Until.END)
            if play.before_landing(sight) is sight:  # play has built on it
                return
        if state.asks:
            no = actions.disagree.button("Turn it down")
            yes = actions.agree.button("Agree", actions.wish_key(state), style=Style.GO)
            weight = Weight.AWAITED if state.against is None else Weight.DECISIVE
            yield Decision(GM, f"{name} asks the GM", [yes, no], weight, default=no)
            withdraw = actions.disagree.button("Withdraw")
            yield Decision(who, f"{name} may withdraw it", withdraw, Weight.OPTIONAL)
        else:
            yield _rollers(sight, state, who)

    def tools(self, _sight: Sight, state: Roll) -> Block:
        return _tools(state)

    def close(self, table: Table, scene: Open[Roll]) -> None:
        if not scene.state.stepwise:
            table.scenes.save(scene, landing.conclude(scene.state))


@MORE.shows(project)
def more_card(sight: Sight, view: RollView) -> Card:
    roll, character = view.roll, sight.character(view.roll.character)
    if view.sheet is None or character is None or not sight.viewer.controls(character):
        raise Refusal(f"Only {sight.name(roll.character)}'s player or a GM can change that roll.")
    text = card.roll_card(sight, view)
    moves = _moves(sight, roll.but(phase=Phase.LANDED), view.sheet, every=True)
    return text.framed(below=[small(card.purse_line(roll, view.sheet)), moves])


@GM_VIEW.shows(project)
def gm_card(sight: Sight, view: RollView) -> Card:
    off = actions.cancel.button("Call it off", style=Style.DANGER)
    mine = MORE.button("Bumps and Overflow…")
    return card.roll_card(sight, view).framed(below=[_tools(view.roll), off, mine])


@ALLIES.shows(whole)
def allies_card(sight: Sight, roll: Roll) -> Card:
    """The first pick for an ally. After it, the roll's own buttons name them."""
    return Card(
        heading("Help or block"),
        f"{sight.name(roll.character)} has {max(0, roll.balance)} Overflow to spare.",
        (
            actions.take_for_ally.menu(
                f"{entry.name} ({signed(entry.change)}) for…",
                _allies(sight, roll, self_too=roll.reaction and entry.effect == Effect.BLOCK),
                tag(entry.name),
            )
            for entry in _ally_entries(sight)
        ),
    )
