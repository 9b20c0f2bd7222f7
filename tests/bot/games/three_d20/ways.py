from rules.three_d20.attack import Attack
from rules.three_d20.contest import Phase
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.roll import Purpose, Roll
from rules.three_d20.weapons import Distance
from tests.support.sandbox import GM
from tests.support.ways import Claim, Way, Ways

ATTACK = Way("3d20 attack", {"target": "{foe}"})
ROLL = Way("3d20 roll", {"skill": "Run"})


def actors(state):
    thrown = getattr(state, "phase", None) in (Phase.DAMAGE, Phase.ANSWER, Phase.JUDGED)
    action = isinstance(state, Attack) or (
        isinstance(state, Roll) and (state.action or state.purpose != Purpose.TASK)
    )
    return [state.cast[0]] if thrown and action and not state.glorious else []


def prepare(world):
    world.box.command(GM, "3d20 award", characters="Hesper, Corvin", gm=True)
    world.box.command(GM, "3d20 damage", characters="Hesper, Maribel", amount=9)
    world.box.command(GM, "3d20 potion", characters="Hesper, Corvin", amount=4, give=2)


WAYS = Ways(
    ways=[
        ATTACK,
        ROLL,
        Way("3d20 attack", {"target": "{foe}", "wait": True}),
        Way("3d20 attack", {"target": "{foe}", "distance": Distance.FAR}),
        Way("3d20 attack", {"target": "{foe}", "multihit": "Ditch Robber"}),
        Way("3d20 attack", {"target": "{ally}"}),
        Way("3d20 roll", {"skill": "Lift", "difficulty": Difficulty.VERY_EASY}),
        Way("3d20 oppose", {"skill": "Shove", "target": "{foe}"}),
        Way("3d20 oppose", {"skill": "Shove", "target": "{foe}", "action": False}),
        Way("3d20 oppose", {"skill": "Shove", "target": "{ally}", "against": "Fish"}),
        Way("3d20 roll", {"skill": "Jump", "action": True}),
        Way("3d20 attack", {"target": "{ally}", "increases": -2}),
        Way("3d20 potion"),
        Way("3d20 potion", {"characters": "{ally}"}),
        Way("3d20 potion", {"amount": 7}),
        Way("3d20 potion", {"characters": "{me}", "amount": 3}, gm=True),
        Way("3d20 rest", {"new_day": True}, gm=True),
        Way("3d20 call", {"skill": "Jump", "characters": "{me}", "action": True}, gm=True),
        Way("3d20 help", {"skill": "Lift", "target": "{ally}"}),
        Way("3d20 help", {"skill": "Lift", "target": "{ally}", "difficulty": Difficulty.EASY}),
        Way("3d20 heal", {"target": "{ally}"}),
        Way("3d20 stabilize", {"target": "{ally}"}),
        Way("3d20 rest", {"characters": "{me}"}),
        Way("3d20 spend", {"note": "A rope"}),
        Way("3d20 call", {"skill": "Sneak", "characters": "{me}"}, gm=True),
        Way("3d20 cooperative", {"skill": "Sneak", "characters": "{me}, {ally}"}, gm=True),
        Way("3d20 collective", {"skill": "Lift", "magnitude": 2, "characters": "{me}"}, gm=True),
        Way("3d20 damage", {"characters": "{me}", "amount": 12}, gm=True),
    ],
    actors=actors,
    actions_a_round=lambda sheet: 1,
    wealth=lambda sheet, setup: {
        "Life": sheet.life,
        "potions": len(sheet.potions),
        "rests": not sheet.rested_today,
        "healings": not sheet.healed_today,
        "Advantage": sum(setup.player_advantage.values()),
    },
    claims=[
        Claim(Way(way.command, {**way.options, "bonus": 3}), way, "Strike the claimed")
        for way in (ATTACK, ROLL)
    ],
    blind=("proxy", "secret", "asks", "passed"),
    prepare=prepare,
)
