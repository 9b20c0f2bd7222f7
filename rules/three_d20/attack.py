"""An attack: the opposed roll, the damage, and striking back."""

from collections.abc import Hashable, Sequence

from pydantic import Field, NonNegativeInt

from rules.core import Dice, Frozen, Refusal, roll_many
from rules.three_d20.contest import (
    ON_DAMAGE,
    Contest,
    Phase,
    Purchase,
    Side,
    Use,
    charge,
    need_seen,
)
from rules.three_d20.health import hurt
from rules.three_d20.outcomes import Outcome, opposed
from rules.three_d20.setup import GM, Holder, Setup
from rules.three_d20.sheet import Sheet
from rules.three_d20.weapons import Distance, Keyword, Weapon

MOST_TARGETS = 12
MOST_DAMAGE_DICE = 20


class Blow(Frozen):
    """One damage roll. `dealer` and `victim` are indexes of sides."""

    dealer: NonNegativeInt
    victim: NonNegativeInt
    weapon: Weapon
    die: int = Field(ge=6, le=8)
    earlier: NonNegativeInt
    """The dealer's earlier attacks and strikes back in this round."""
    multihit: bool = False
    faces: tuple[int, ...] | None = None
    block: int = 0
    taken: int = 0
    defeated: bool = False

    @property
    def base_dice(self) -> int:
        return max(0, 1 - self.earlier - self.multihit)

    @property
    def damage(self) -> int:
        """Before Block."""
        return max(0, sum(self.faces or ()) + self.weapon.bonus)


class Attack(Contest):
    """The first side attacks. The others defend, and are resolved one after another."""

    weapon: Weapon
    distance: Distance
    round: int = 1
    earlier: NonNegativeInt = 0
    at: NonNegativeInt = 0
    """The side that is being resolved."""
    target_earlier: int = 0
    """Its own attacks in this round, which bear on whether to strike back."""
    blows: tuple[Blow, ...] = ()
    took_advantage: tuple[int, ...] = ()
    """The sides that did so instead of striking back."""

    def _problem(self) -> str | None:
        if len(set(self.cast)) != len(self.sides) or not 0 < len(self.targets) <= MOST_TARGETS:
            return f"an attack has an attacker, and from 1 to {MOST_TARGETS} other characters"
        if not self._thrown_as_one():
            return "an attack's dice are thrown together"
        indexes = [self.at, *(each for blow in self.blows for each in (blow.dealer, blow.victim))]
        blows = [s.purchase.on for s in self.spends if s.purchase.use in ON_DAMAGE]
        if max(indexes) >= len(self.sides) or max(blows, default=-1) >= len(self.blows):
            return "this names a side or a damage roll that is not there"
        if self.phase in (Phase.DAMAGE, Phase.ANSWER) and not self.at:
            return "no target is being resolved"
        if self.phase == Phase.DAMAGE and not self.blows:
            return "there is no damage roll to make"
        return super()._problem()

    @property
    def targets(self) -> range:
        return range(1, len(self.sides))

    @property
    def outcomes(self) -> tuple[Outcome | None, ...]:
        """For each target, the attacker's Outcome against it."""
        return (None, *map(self._against, self.targets))

    def _against(self, index: int) -> Outcome | None:
        if self.glorious:
            return Outcome.VERY_GOOD
        if not self.sides[0].faces:
            return None
        return opposed(self.total(0) - self.total(index), self.sides[0].dangerous)

    @property
    def outcome(self) -> Outcome:
        """Against the target that is being resolved."""
        outcome = self.outcomes[self.at]
        assert outcome is not None
        return outcome

    @property
    def step(self) -> Hashable:
        return self.phase, self.at, len(self.blows)

    def dice(self, blow: int) -> int:
        """How many dice a damage roll has."""
        bought = self.bought(Use.ADD_DIE, blow) - self.bought(Use.REMOVE_DIE, blow)
        return max(0, self.blows[blow].base_dice + bought)

    def purchases(self) -> list[Purchase]:
        if self.phase != Phase.DAMAGE:
            return super().purchases()
        on = len(self.blows) - 1
        piercing = self.blows[on].weapon.has(Keyword.PIERCING)
        possible = {
            Use.ADD_DIE: self.dice(on) < MOST_DAMAGE_DICE,
            Use.REMOVE_DIE: self.dice(on) > 0,
            Use.PIERCE: piercing and not self.bought(Use.PIERCE, on),
        }
        return [Purchase(use=use, on=on) for use, allowed in possible.items() if allowed]

    def why_not_from(self, holder: Holder, purchase: Purchase) -> str | None:
        if purchase.use == Use.PIERCE:
            own = holder == self.sides[self.blows[purchase.on].dealer].holder
            return None if own else "Only the one who deals the damage can pay for Piercing."
        added = sum(each.holder == GM and each.purchase == purchase for each in self.spends)
        if purchase.use == Use.ADD_DIE and holder == GM and added >= self.round:
            return f"In round {self.round} the GM can add no more than {self.round} to one roll."
        return None

    def pending(self, purchase: Purchase) -> bool:
        if purchase.use in ON_DAMAGE:
            return self.blows[purchase.on].faces is None
        return super().pending(purchase)


def declare(
    attacker: Side, weapon: Weapon, distance: Distance, targets: Sequence[Side], setup: Setup
) -> tuple[Attack, Setup]:
    """An attack that is ready to throw. A second target takes Multihit, and one Advantage."""
    if not targets or any(target.character == attacker.character for target in targets):
        raise Refusal("An attack needs a target other than the attacker.")
    if len(targets) > 1 and not weapon.has(Keyword.MULTIHIT):
        raise Refusal(f"{weapon.name} does not have Multihit, so it takes one target.")
    if len(targets) > MOST_TARGETS:
        raise Refusal(f"A Multihit reaches {MOST_TARGETS} creatures at most.")
    attacker = attacker.but(skill=weapon.skill, bonus=weapon.bonus)
    attack = Attack(sides=(attacker, *targets), weapon=weapon, distance=distance)
    attack = move_to(attack, distance)
    if len(targets) == 1:
        return attack, setup
    return charge(attack, setup, attacker.holder, Purchase(use=Use.MULTIHIT))


def move_to(attack: Attack, distance: Distance) -> Attack:
    attacker = attack.sides[0].but(decreases=attack.weapon.decreases(distance))
    return attack.with_side(0, attacker).but(distance=distance)


def _with_blow(attack: Attack, dealer: int, victim: int, weapon: Weapon, earlier: int) -> Attack:
    blow = Blow(
        dealer=dealer,
        victim=victim,
        weapon=weapon,
        die=weapon.die(attack.distance),
        earlier=earlier,
        multihit=dealer == 0 and len(attack.targets) > 1,
    )
    return attack.but(phase=Phase.DAMAGE, blows=(*attack.blows, blow))


def _next_target(attack: Attack) -> Attack:
    if attack.at + 1 not in attack.targets:
        return attack.but(phase=Phase.JUDGED)
    attack = attack.but(at=attack.at + 1)
    if not attack.outcome.succeeds:
        return attack.but(phase=Phase.ANSWER)
    if attack.outcome == Outcome.VERY_GOOD:
        attack = attack.but(gains=(*attack.gains, attack.sides[0].holder))
    return _with_blow(attack, 0, attack.at, attack.weapon, attack.earlier)


def judge(attack: Attack) -> Attack:
    need_seen(attack)
    return _next_target(attack)


def pending_blow(attack: Attack) -> Blow:
    if attack.phase != Phase.DAMAGE:
        raise Refusal("There is no damage to roll just now.")
    return attack.blows[-1]


def roll_damage(attack: Attack, victim: Sheet, dice: Dice) -> tuple[Attack, Sheet]:
    blow, index = pending_blow(attack), len(attack.blows) - 1
    blow = blow.but(faces=roll_many(dice, attack.dice(index), blow.die))
    piercing = attack.bought(Use.PIERCE, index) > 0
    after, taken = hurt(victim, blow.damage, piercing=piercing)
    blow = blow.but(
        block=0 if piercing else victim.total_block,
        taken=taken,
        defeated=victim.life > 0 and not after.life,
    )
    attack = attack.but(blows=(*attack.blows[:-1], blow))
    if blow.dealer == 0 and attack.outcome.price:
        return attack.but(phase=Phase.ANSWER), after
    return _next_target(attack), after


def answering(attack: Attack) -> Side:
    if attack.phase != Phase.ANSWER:
        raise Refusal("Nobody can strike back just now.")
    return attack.sides[attack.at]


def strike_back(attack: Attack, target: Sheet, weapon: Weapon, earlier: int) -> Attack:
    """The target deals damage, with no roll to hit."""
    answering(attack)
    if not target.awake:
        raise Refusal("A creature that is down cannot strike back. Take the Advantage.")
    return _with_blow(attack, attack.at, 0, weapon, earlier)


def take_advantage(attack: Attack) -> Attack:
    gains = (*attack.gains, *(answering(attack).holder,) * attack.outcome.price)
    return _next_target(attack.but(gains=gains, took_advantage=(*attack.took_advantage, attack.at)))


def in_reach(sheet: Sheet, distance: Distance) -> bool:
    """Whether striking back is plainly reasonable. If not, it is for the GM to allow."""
    return distance == Distance.ADJACENT or not sheet.best_weapon(distance).decreases(distance)
