"""The Session Shop."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from rules.blessed.characters.creation import STARTING_LIFESTYLES, trainable
from rules.blessed.characters.names import Ethic, Lifestyle, Spec, UpgradedEthic
from rules.blessed.characters.sheet import (
    MOST,
    STORY,
    Gain,
    Sheet,
    add_gain,
    appended,
    become_apt,
    specialize,
)
from rules.blessed.characters.stats import SIZES, Stat, resized
from rules.blessed.hooks import EFFECTS
from rules.blessed.moves import Ask, Choose, Given, Move, Words
from rules.blessed.playing import blessings
from rules.blessed.playing.blessings import Cost
from rules.blessed.stage import Stage
from rules.core import NAME_LENGTH, Refusal

PRICE = Cost(number=3)
MOST_OF_SIZE = {8: 3, 10: 2}
LIFESTYLE_UPGRADES = {
    start: tuple(Lifestyle)[3 * place : 3 * place + 3]
    for place, start in enumerate(STARTING_LIFESTYLES, 1)
}
_E = UpgradedEthic
ETHIC_UPGRADES = {
    Ethic.VICE: (_E.PRIDE, _E.GREED, _E.RITE, _E.PRECISION),
    Ethic.FATE: (_E.GREED, _E.POWER, _E.RITE, _E.FAIRNESS),
    Ethic.CUNNING: (_E.PRIDE, _E.POWER, _E.PRECISION, _E.FAIRNESS),
}


def _credited(sheet: Sheet, kind: str, by: int) -> Sheet:
    left = min(MOST, getattr(sheet.upgrades, kind) + by)
    return sheet.but(upgrades=sheet.upgrades.but(**{kind: left}))


def opened(sheet: Sheet) -> Sheet:
    """At the end of a session: one free Stat Upgrade."""
    lost = sheet.lifestyle == Lifestyle.LOST
    sheet = sheet.but(draft=False, upgrades=sheet.upgrades.but(shop_open=True, may_leave_lost=lost))
    return _credited(sheet, "stat", 1)


def upgradable(stage: Stage, who: int) -> dict[Stat, int]:
    """The die that a Stat Upgrade would give each Stat. Haunted gets better by shrinking."""
    dice = {stat: stage.die(who, stat) for stat in trainable(stage.setup)}
    better = {stat: resized(die, 1) for stat, die in dice.items() if die < SIZES[-1]}
    full = {size for size, most in MOST_OF_SIZE.items() if [*dice.values()].count(size) >= most}
    allowed = {stat: die for stat, die in better.items() if die not in full}
    if Stat.HAUNTED in stage.setup.stats and (die := stage.die(who, Stat.HAUNTED)) > SIZES[0]:
        allowed[Stat.HAUNTED] = resized(die, -1)
    return allowed


def _stat_upgrade(stage: Stage, who: int, stat: Stat, die: int) -> Move:
    was = stage.die(who, stat)
    grants = f"d{die}" if die > max(was, 4) else ""

    def do(_given: Given) -> None:
        sheet = _credited(stage.sheet(who).with_die(stat, die), "stat", -1)
        stage.put(who, _credited(sheet, grants, 1) if grants else sheet)
        stage.say(f"{stage.name(who)}'s {stat} goes from d{was} to d{die}.")

    return Move(who, f"{stat} d{was} → d{die}", do, note=grants and f"Grants a {grants} upgrade.")


def stat_upgrades(stage: Stage, who: int) -> list[Move]:
    offered = upgradable(stage, who) if stage.sheet(who).upgrades.stat else {}
    return [_stat_upgrade(stage, who, stat, die) for stat, die in offered.items()]


def purchases(stage: Stage, who: int) -> Iterator[Move]:
    """More Stat Upgrades, while the Shop is open."""
    spare = {s.value: s for s in trainable(stage.setup) if stage.die(who, s) == 4}
    which = Choose("The d4 that becomes a d2", spare)

    def buy(_given: Given) -> None:
        stage.put(who, _credited(stage.sheet(who), "stat", 1))
        stage.say(f"{stage.name(who)} buys a Stat Upgrade.")

    def trade(given: Given) -> None:
        stage.put(who, _credited(stage.sheet(who).with_die(given.one(which), 2), "stat", 1))
        stage.say(f"{stage.name(who)} lowers {given.one(which)} to a d2, for a Stat Upgrade.")

    if stage.sheet(who).upgrades.shop_open and upgradable(stage, who):
        label = "Buy one for 3 Blessings"
        yield from blessings.priced(stage, who, label, PRICE, buy, lasting=True)
        if spare:
            yield Move(who, "Trade a d4 down for one", trade, (which,))


def _tagged(
    stage: Stage,
    who: int,
    tag: str,
    name: str,
    take: Callable[[Given], tuple[Sheet, str]],
    *asks: Ask,
) -> Move:
    """An upgrade with a die's tag. `take` gives the new sheet, and says what the character did."""

    def do(given: Given) -> None:
        sheet, what = take(given)
        stage.put(who, _credited(sheet, tag, -1))
        stage.say(f"{stage.name(who)} {what}.")

    return Move(
        who, name, do, asks, EFFECTS[name].summary if name in EFFECTS else f"A {tag} upgrade"
    )


def _d6(stage: Stage, who: int) -> Iterator[Move]:
    sheet = stage.sheet(who)
    story = Words("Make up to two changes", STORY, sheet.backstory, long=True)
    old = Choose("The rumor to change or end", {each: each for each in sheet.rumors}, least=0)
    new = Words("The new rumor" + " (empty ends the old)" * bool(sheet.rumors), required=False)

    def rewrite(given: Given) -> tuple[Sheet, str]:
        if given.text(story) == sheet.backstory:
            raise Refusal("That leaves the Backstory as it is. Change it, or keep the upgrade.")
        return sheet.but(backstory=given.text(story)), "changes their Backstory"

    def spread(given: Given) -> tuple[Sheet, str]:
        was, rumor = given.maybe(old), given.text(new)
        if not (was or rumor):
            raise Refusal("Write a rumor, or pick one to end.")
        if rumor in sheet.rumors:
            raise Refusal("That rumor is going round already. Write another, or keep the upgrade.")
        kept = tuple(each for each in sheet.rumors if each != was)
        if not rumor:
            return sheet.but(rumors=kept), f"ends the rumor “{was}”"
        did = f"turns the rumor “{was}” into “{rumor}”" if was else f"spreads the rumor “{rumor}”"
        return sheet.but(rumors=appended(kept, rumor, "rumors")), did

    yield replace(_tagged(stage, who, "d6", "Backstory Upgrade", rewrite, story), edits=True)
    yield _tagged(stage, who, "d6", "Rumor Upgrade", spread, old, new)


def _aptitude(stage: Stage, who: int) -> Move:
    area = Words("The new Aptitude", NAME_LENGTH)

    def learn(given: Given) -> tuple[Sheet, str]:
        return become_apt(stage.sheet(who), given.text(area)), f"is now apt in {given.text(area)}"

    return _tagged(stage, who, "d8", "Aptitude Upgrade", learn, area)


def specializations(stage: Stage, who: int) -> Iterator[Move]:
    """A Specialization Upgrade for each that the character lacks."""
    sheet = stage.sheet(who)
    plain = {each.name: each for each in sheet.own_aptitudes if not each.specialization}
    which = Choose("The Aptitude to specialize", plain)

    def offer(name: Spec) -> Move:
        def take(given: Given) -> tuple[Sheet, str]:
            aptitude = given.one(which)
            return specialize(sheet, aptitude, name), f"specializes {aptitude.name}: {name}"

        return _tagged(stage, who, "d8", name, take, which)

    if sheet.upgrades.d8 and plain:
        yield from (offer(name) for name in Spec if not sheet.specialized(name))


def _lifestyles(names: list[Lifestyle]) -> Choose[Lifestyle]:
    labels = {f"{n}: {EFFECTS[n].summary}" if n in EFFECTS else n.value: n for n in names}
    return Choose("The new Lifestyle", labels)


def _living(sheet: Sheet, lifestyle: Lifestyle) -> Sheet:
    return sheet.but(lifestyle=lifestyle, upgrades=sheet.upgrades.but(may_leave_lost=False))


def _d10(stage: Stage, who: int) -> Iterator[Move]:
    sheet = stage.sheet(who)
    thing = Words("What becomes exceptional", NAME_LENGTH)
    effect = Words("Its effect, if not +3 in aid", required=False)
    reach = (*LIFESTYLE_UPGRADES.get(sheet.lifestyle, ()), Lifestyle.LOST)
    lifestyle = _lifestyles([each for each in reach if each != sheet.lifestyle])
    ethics = {f"{each}: {EFFECTS[each].summary}": each for each in ETHIC_UPGRADES[sheet.ethic]}
    ethic = Choose("The new Ethic", ethics)

    def improve(given: Given) -> tuple[Sheet, str]:
        gain = Gain(name=given.text(thing), effect=given.text(effect))
        return add_gain(sheet, gain), f"makes {gain.name} exceptional"

    def live(given: Given) -> tuple[Sheet, str]:
        return _living(sheet, given.one(lifestyle)), f"is now {given.one(lifestyle)}"

    def believe(given: Given) -> tuple[Sheet, str]:
        return sheet.but(upgraded_ethic=given.one(ethic)), f"now holds to {given.one(ethic)}"

    yield _tagged(stage, who, "d10", "Gains Upgrade", improve, thing, effect)
    if lifestyle.options:
        name = "Lifestyle Upgrade" + ("" if lifestyle.open else ": become Lost")
        yield _tagged(stage, who, "d10", name, live, lifestyle)
    if not sheet.upgraded_ethic:
        yield _tagged(stage, who, "d10", "Ethic Upgrade", believe, ethic)


def other_upgrades(stage: Stage, who: int) -> Iterator[Move]:
    """Those that a die's tag grants, but for Specializations; and the way out of being Lost."""
    sheet = stage.sheet(who)
    lifestyle = _lifestyles([each for each in Lifestyle if each != Lifestyle.LOST])

    def be_found(given: Given) -> None:
        stage.put(who, _living(sheet, given.one(lifestyle)))
        stage.say(f"{stage.name(who)} is no longer Lost, but {given.one(lifestyle)}.")

    if sheet.upgrades.d6:
        yield from _d6(stage, who)
    if sheet.upgrades.d8:
        yield _aptitude(stage, who)
    if sheet.upgrades.d10:
        yield from _d10(stage, who)
    if sheet.upgrades.may_leave_lost and sheet.lifestyle == Lifestyle.LOST:
        yield Move(who, "Stop being Lost", be_found, (lifestyle,), "Free: any other Lifestyle.")


def moves(stage: Stage, who: int) -> list[Move]:
    listings = (stat_upgrades, other_upgrades, specializations, purchases)
    return [move for listing in listings for move in listing(stage, who)]
