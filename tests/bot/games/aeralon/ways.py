"""Every way into Affinity, for the tests of the laws of play."""

from rules.aeralon.abilities import Die, Healing
from rules.aeralon.action import Action
from rules.aeralon.defence import Blow, layers
from rules.aeralon.tiers import Domain, Tier
from tests.support.sandbox import GM
from tests.support.ways import Claim, Way, Ways

ATTACK = {"target": "{foe}", "exertion": 0}
BLOW = ATTACK | {"damage": 1, "required": 2}


def actors(state):
    if isinstance(state, Blow):
        return state.answered
    if not isinstance(state, Action) or not state.counted or state.task:
        return []
    return [state.actor, *(each.actor for each in state.interrupts)]


def wealth(sheet, _setup):
    return {
        "Hit Dice": sheet.hit_dice,
        "protection": len(layers(sheet)) - sheet.hit_dice,
        "Resolve": sheet.resolve,
        "Affinity Dice": sheet.affinity_dice,
        "Rests": 2 - sheet.rests_today,
        "uses": -sum(each.used for each in (*sheet.abilities, *sheet.dropped) if not each.item),
        "items": sum(each.uses_left for each in sheet.abilities if each.item),
    }


def prepare(world):
    world.box.command(GM, "aeralon award", amount=2)
    ward = {"name": "Aegis", "ward": 2, "uses": 2, "triggered": True}
    world.box.command(GM, "aeralon ability", character="Osric", **ward)
    everyone = "Hedda, Tamsin, Osric, Ditch Robber"
    for ability in (
        {"name": "Potion", "template": "potion", "healing": Healing.MODERATE},
        {"name": "Blast", "template": "area", "pierces": True, "uses": 1},
        {"name": "Dread", "drain": 1, "check": True, "targets": 2, "uses": 1},
        {"name": "Vigil", "ward": 2, "concentration": True, "targets": 2},
    ):
        world.box.command(GM, "aeralon ability", character=everyone, **ability)


WAYS = Ways(
    ways=[
        Way("aeralon attack", ATTACK),
        Way("aeralon attack", {"target": "{foe}", "exertion": 1}),
        Way("aeralon attack", {"target": "{foe}"}),
        Way("aeralon attack", ATTACK | {"extra": 2, "affinity": 1}),
        Way("aeralon act", {"damage": 1}),
        Way("aeralon act", ATTACK | {"damage": 9}),
        Way("aeralon act", {"tier": Tier.EXPERT, "exertion": 1, "required": 3}),
        Way("aeralon act", {"task": True, "exertion": 1}),
        Way("aeralon act", {"ability": "Dash", "exertion": 0}),
        Way("aeralon act", {"ability": "Rush"}),
        Way("aeralon act", {"ability": "Stabilize", "exertion": 0}),
        Way("aeralon act", {"ability": "Bind Wounds", "target": "{ally}", "exertion": 0}),
        Way("aeralon attack", {"ability": "Blast", "target": "{foe}, {ally}", "exertion": 1}),
        Way("aeralon attack", {"target": "{foe}, {ally}", "exertion": 0}),
        Way("aeralon act", {"ability": "Dread"}),
        Way("aeralon act", {"ability": "Vigil", "target": "{me}, {ally}", "exertion": 2}),
        Way("aeralon act", {"ability": "Potion", "target": "{me}"}),
        Way("aeralon act"),
        Way("aeralon help", {"target": "{ally}", "exertion": 1}),
        Way("aeralon resolve rush"),
        Way("aeralon resolve steady"),
        Way("aeralon heal", {"target": "{me}"}),
        Way("aeralon heal", {"target": "{ally}", "size": Healing.MODERATE}),
        Way("aeralon armour ward", {"target": "{me}", "amount": 2, "die": Die.D8}),
        Way("aeralon ability", {"name": "Tonic", "healing": Healing.MAJOR, "uses": 3}),
        Way("aeralon ability", {"name": "Potion", "template": "potion"}),
        Way("aeralon ability", {"name": "Blast", "rename": "Burst"}),
        Way("aeralon rest", {"characters": "{me}", "repair": True}),
        Way("aeralon share", {"target": "{ally}"}),
        Way("aeralon damage", {"characters": "{me}", "amount": 5}, gm=True),
        Way("aeralon damage", {"characters": "{me}, {foe}", "amount": 2, "kind": "drain"}, gm=True),
        Way("aeralon resolve check", {"target": "{me}, {ally}"}, gm=True),
        Way("aeralon call", {"required": 5, "characters": "{me}, {ally}"}, gm=True),
        Way("aeralon duel", {"target": "{foe}"}, gm=True),
        Way("aeralon chase", {"lead": "{me}", "pursuer": "{foe}"}, gm=True),
        Way("aeralon journey", {"miles": 50}, gm=True),
    ],
    actors=actors,
    actions_a_round=lambda sheet: sheet.actions,
    wealth=wealth,
    claims=[
        Claim(Way("aeralon act", BLOW | claim), Way("aeralon act", BLOW), "Strike")
        for claim in ({"extra": 2}, {"extra": 1, "domain": Domain.WILDERNESS})
    ],
    blind=("secret",),
    prepare=prepare,
)
