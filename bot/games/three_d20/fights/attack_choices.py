"""What an attack asks: for its dice, for each target's answer, and for the rest of the move."""

from collections.abc import Iterator

from bot import play
from bot.cards import Block, Choice, Style
from bot.core import Sight
from bot.games.three_d20.fights import attack as attacking
from bot.games.three_d20.fights.attack_card import GM_VIEW, MOST_TOLD, project, story_lines
from bot.games.three_d20.frame import ATTACK, D20, fight_with
from bot.games.three_d20.gate import HOLD_BACK, STRIKE_BACK, WITH_DIE
from bot.games.three_d20.rolls import actions, controls
from bot.games.three_d20.rolls import view as views
from bot.games.three_d20.rolls.lines import bid_label, side_name
from bot.play import Decision, Weight
from rules.three_d20 import advantage, tactics
from rules.three_d20.attack import Attack, in_reach, pending_blow
from rules.three_d20.contest import Phase, Use
from rules.three_d20.setup import GM, Holder
from rules.three_d20.sheet import Sheet
from rules.three_d20.weapons import Distance


def _answer(sight: Sight, attack: Attack, side: int) -> Decision:
    who, price = attack.cast[side], attack.price(side)
    sheet, player = sight.peek(who, Sheet), attack.sides[side].player
    fighter = fight.fighter(who) if (fight := fight_with(sight, who)) else None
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
        standing={
            STRIKE_BACK.key: strike,
            HOLD_BACK.key: take,
            WITH_DIE.key: take if earlier else strike,
        },
    )


def _reconsidering(sight: Sight, attack: Attack, side: int) -> Iterator[Decision]:
    who, sheet = attack.cast[side], sight.peek(attack.cast[side], Sheet)
    if sheet.awake and in_reach(sheet, attack.distance):
        deals = max(0, sheet.best_weapon(attack.distance).bonus)
        strike = attacking.strike_back.button(f"Strike back instead: {deals} damage", side)
        yield Decision(who, f"{sight.name(who)} may still strike back", strike, Weight.OPTIONAL)


def _moving_on(sight: Sight, attack: Attack) -> Block:
    bands = (Choice(f"To {band.label}", band) for band in attack.onward if not attack.then)
    return attacking.move_on.menu(f"{side_name(sight, attack, 0)} then moves…", bands)


@play.runs(ATTACK)
class Attacks(controls.Contests[Attack]):
    """Play stops for a target's answer, since the next attack would take it away."""

    def brief(self, sight: Sight, state: Attack) -> Block:
        return story_lines(sight, project(sight, state))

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
        for side in filter(state.may_reconsider, state.targets):
            yield from _reconsidering(sight, state, side)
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
        for side in state.targets[:MOST_TOLD] if not state.banked.effect else ():
            name = side_name(sight, state, side)
            if side in state.took_advantage and sight.peek(state.cast[side], Sheet).awake:
                yield attacking.strike_back.button(f"Let {name} strike back", side)
            elif side in struck:
                yield attacking.take_advantage.button(f"No strike back for {name}", side)
        yield GM_VIEW.button("Numbers…")
        yield super().tools(sight, state)
        yield None if state.sides[0].player else _moving_on(sight, state)
