"""An attack: the opposed roll, the damage, and striking back."""

from collections.abc import Hashable, Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any, Self

from pydantic import Field, NonNegativeInt

from rules.core import Dice, Frozen, Refusal, roll_many
from rules.core.things import with_id
from rules.three_d20.contest import ON_DAMAGE, Asks, Contest, Phase, Purchase, Use
from rules.three_d20.health import hurt
from rules.three_d20.outcomes import Outcome, opposed
from rules.three_d20.setup import GM, Holder
from rules.three_d20.sheet import Fate, Sheet
from rules.three_d20.side import Side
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
    thrown: tuple[int, ...] = ()
    """Every die so far. `faces` are the first of these, so one that comes back shows the same."""
    life: int = 0
    """The victim's, before it."""
    fate: Fate | None = None
    """What had become of the victim, if it had no Life."""
    blockable: bool = True
    """False if the victim is known to have no Block: an NPC's is secret."""
    void: bool = False
    """The result changed, and it did not happen after all."""
    final: bool = False
    """It is on the victim's sheet before the attack lands, and cannot change."""

    @property
    def base_dice(self) -> int:
        return max(0, 1 - self.earlier - self.multihit)

    @property
    def lost(self) -> int:
        """The Life that it really took."""
        return min(self.taken, self.life)

    @property
    def damage(self) -> int:
        """Before Block."""
        return max(0, sum(self.faces or ()) + self.weapon.bonus)


class Answer(Frozen):
    """A target's choice: to strike back with a weapon or, with none, to take Advantage."""

    side: NonNegativeInt
    weapon: Weapon | None = None
    earlier: NonNegativeInt = 0
    offhand: bool = False
    """It came with a spend, and its player may still strike back instead."""


class Attack(Contest):
    """The first side attacks, and the others defend."""

    weapon: Weapon
    distance: Distance
    round: int = 1
    earlier: NonNegativeInt = 0
    at: NonNegativeInt = 0
    """The last target that has been judged."""
    target_earlier: int = 0
    """Its own attacks in this round, which bear on whether to strike back."""
    blows: tuple[Blow, ...] = ()
    took_advantage: tuple[int, ...] = ()
    """The sides that did so instead of striking back."""
    answers: tuple[Answer, ...] = ()
    unanswered: tuple[NonNegativeInt, ...] = ()
    """The sides that may strike back, and have yet to say."""
    out_of_reach: tuple[NonNegativeInt, ...] = ()
    counted: tuple[NonNegativeInt, ...] = ()
    """The sides whose attack or strike back the combat has counted before this lands."""
    moved_from: Distance | None = None
    """How far off the target was, if the attacker moved first."""
    stated: bool = False
    """The distance is somebody's word, and the bands follow it."""
    onward: tuple[Distance, ...] = ()
    """The bands that the attacker has enough of its move left to reach."""
    then: Distance | None = None
    """The one that it went on to."""

    @classmethod
    def upgrade(cls, data: dict[str, Any], version: int) -> dict[str, Any]:
        """Version 1 dealt each blow, and counted each attack, as it came."""
        old = cls.model_validate(data)
        struck = [blow for blow in old.blows if blow.dealer]
        answers = [Answer(side=b.dealer, weapon=b.weapon, earlier=b.earlier) for b in struck]
        answers += [Answer(side=side) for side in old.took_advantage]
        blows = [b.but(thrown=b.faces or (), final=b.faces is not None) for b in old.blows]
        return super().upgrade(data, version) | {
            "answers": [answer.model_dump(mode="json") for answer in answers],
            "blows": [blow.model_dump(mode="json") for blow in blows],
            "asks": Asks.EVERYONE if old.phase == Phase.ANSWER else Asks.NOBODY,
            "unanswered": [old.at] * (old.phase == Phase.ANSWER),
            "counted": [0, *(blow.dealer for blow in struck)] if old.at else [],
        }

    def _problem(self) -> str | None:
        if len(set(self.cast)) != len(self.sides) or not 0 < len(self.targets) <= MOST_TARGETS:
            return f"an attack has an attacker, and from 1 to {MOST_TARGETS} other characters"
        if not self._thrown_as_one():
            return "an attack's dice are thrown together"
        indexes = [self.at, *(each for blow in self.blows for each in (blow.dealer, blow.victim))]
        indexes += [*self.unanswered, *self.out_of_reach, *self.took_advantage, *self.counted]
        indexes += [answer.side for answer in self.answers]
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
        """Against the last target that has been judged."""
        outcome = self.outcomes[self.at]
        assert outcome is not None
        return outcome

    @property
    def step(self) -> Hashable:
        return self.phase, self.outcomes, self.unanswered, len(self.blows)

    def made_final(self) -> Self:
        blows = [blow.but(final=blow.faces is not None and not blow.void) for blow in self.blows]
        struck = [blow.dealer for blow in self.blows if blow.dealer and not blow.void]
        return super().made_final().but(blows=blows, counted=(0, *struck) if self.at else ())

    def price(self, target: int) -> int:
        """The Advantage that a target may take instead of striking back."""
        outcome = self._against(target)
        return outcome.price if outcome else 0

    @property
    def in_hand(self) -> tuple[Holder, ...]:
        return () if self.withheld else (self.sides[0].holder,) * self._very_good

    @property
    def _very_good(self) -> int:
        return self.outcomes[: self.at + 1].count(Outcome.VERY_GOOD)

    @property
    def withheld(self) -> bool:
        """Whether players' Advantage from it is the GM's to allow, and not allowed yet."""
        return self.claimed and not self.allowed

    def may_reconsider(self, target: int) -> bool:
        offhand = any(answer.side == target and answer.offhand for answer in self.answers)
        return offhand and target in self.took_advantage

    def held_back(self, target: int) -> bool:
        """Whether the Advantage that a target takes is withheld."""
        return self.withheld and self.sides[target].player

    @property
    def earned(self) -> tuple[Holder, ...]:
        takers = (target for target in self.took_advantage if not self.held_back(target))
        return (
            *self.in_hand,
            *(self.sides[t].holder for t in takers for _ in range(self.price(t))),
        )

    @property
    def needs_gm(self) -> bool:
        earns = self._very_good > 0 or any(map(self.held_back, self.took_advantage))
        return self.claimed and self.allowed is None and earns

    @property
    def open_blows(self) -> list[int]:
        """The damage rolls that Advantage can change."""
        return [
            index
            for index, blow in enumerate(self.blows)
            if not (blow.void or blow.final or self.phase == Phase.CANCELLED)
            and (blow.faces is None or self.spend_after_dice)
        ]

    def dice(self, blow: int) -> int:
        """How many dice a damage roll has."""
        bought = self.bought(Use.ADD_DIE, blow) - self.bought(Use.REMOVE_DIE, blow)
        return max(0, self.blows[blow].base_dice + bought)

    def purchases(self) -> list[Purchase]:
        purchases = super().purchases()
        for on in self.open_blows:
            blow = self.blows[on]
            piercing = blow.weapon.has(Keyword.PIERCING) and blow.blockable
            harmless = blow.faces is not None and not blow.taken and self.sides[blow.victim].player
            possible = {
                Use.ADD_DIE: self.dice(on) < MOST_DAMAGE_DICE and not blow.defeated,
                Use.REMOVE_DIE: self.dice(on) > 0 and not harmless,
                Use.PIERCE: piercing and not (self.bought(Use.PIERCE, on) or blow.defeated),
            }
            purchases += [Purchase(use=use, on=on) for use, allowed in possible.items() if allowed]
        return purchases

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
            return purchase.on in self.open_blows
        return super().pending(purchase)


def aim(attacker: Side, weapon: Weapon, distance: Distance, targets: Sequence[Side]) -> Attack:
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
    return attack.but_spent(attacker.holder, *[Purchase(use=Use.MULTIHIT)] * (len(targets) > 1))


def move_to(attack: Attack, distance: Distance) -> Attack:
    attacker = attack.sides[0].but(decreases=attack.weapon.decreases(distance))
    return attack.with_side(0, attacker).but(distance=distance)


def thrown_away(attack: Attack) -> bool:
    """Whether a miss would be a player's gift of Advantage: to themselves, or to a friend on terms
    that invite one.
    """
    own, *targets = attack.sides
    invited = attack.net(0) < 0 or own.modifier < 0 or own.dangerous
    return own.player and any(t.holder == own.holder or (t.player and invited) for t in targets)


def is_practice(attack: Attack, targets: Sequence[Sheet]) -> bool:
    """Whether a player who has no turns to wait for could earn by it at will: with a bonus of
    their own choosing, or against the fallen.
    """
    own = attack.sides[0]
    return own.player and (own.boosted or not all(target.life for target in targets))


def rearmed(attack: Attack, sheet: Sheet) -> Attack:
    """With its weapon as the sheet has it now, which may have changed since it was declared."""
    weapon = with_id(sheet.arms, attack.weapon.id) or attack.weapon
    attacker = attack.sides[0].but(skill=weapon.skill, bonus=weapon.bonus)
    return move_to(attack.with_side(0, attacker).but(weapon=weapon), attack.distance)


def blow_of(attack: Attack, dealer: int, victim: int, weapon: Weapon, earlier: int) -> Blow:
    return Blow(
        dealer=dealer,
        victim=victim,
        weapon=weapon,
        die=weapon.die(attack.distance),
        earlier=earlier,
        multihit=dealer == 0 and len(attack.targets) > 1,
    )


def deal(attack: Attack, index: int, blow: Blow, victim: Sheet, dice: Dice) -> tuple[Blow, Sheet]:
    """Land a damage roll. Only the dice that it has never had are thrown."""
    wanted = blow.base_dice + attack.bought(Use.ADD_DIE, index)
    wanted = max(0, wanted - attack.bought(Use.REMOVE_DIE, index))
    thrown = (*blow.thrown, *roll_many(dice, max(0, wanted - len(blow.thrown)), blow.die))
    blow = blow.but(thrown=thrown, faces=thrown[:wanted])
    piercing = attack.bought(Use.PIERCE, index) > 0
    after, taken = hurt(victim, blow.damage, piercing=piercing)
    block, defeated = 0 if piercing else victim.total_block, victim.life > 0 and not after.life
    blow = blow.but(block=block, taken=taken, defeated=defeated, life=victim.life, fate=victim.fate)
    return blow, after


def in_reach(sheet: Sheet, distance: Distance) -> bool:
    """Whether striking back is plainly reasonable. If not, it is for the GM to allow."""
    return distance == Distance.ADJACENT or not sheet.best_weapon(distance).decreases(distance)


def pending_blow(attack: Attack) -> Blow:
    if attack.phase != Phase.DAMAGE:
        raise Refusal("There is no damage to roll just now.")
    return attack.blows[-1]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """These were released under this path, and programs may still look for them here."""
        if name not in (
            "declare",
            "judge",
            "roll_damage",
            "answering",
            "strike_back",
            "take_advantage",
        ):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("rules.three_d20.stepwise"), name)
