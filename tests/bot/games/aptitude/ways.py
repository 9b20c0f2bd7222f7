from rules.aptitude.combat import STEPS_IN_A_MOVE, Declaration
from rules.aptitude.roll import Roll
from tests.support.ways import Claim, Way, Ways

TASK = Way("aa roll", {"affinity": "Acuity", "cost": 2})
ATTACK = Way("aa attack", {"target": "{foe}"})


def actors(state):
    counts = isinstance(state, Roll) and state.against is not None and not state.aside
    return [state.character] if counts else []


def wealth(sheet, setup):
    return {
        "Health": sheet.health,
        "Generic": sheet.generic,
        "help": sheet.help,
        "guard": sheet.guard,
        **{name: sheet.score(name) for name in setup.names},
        **{f"{name} Aptitude": points for name, points in sheet.aptitudes.items()},
        **{item.name: 1 + item.bonus + (item.uses or 0) for item in sheet.equipment},
    }


WAYS = Ways(
    ways=[
        ATTACK,
        Way("aa attack", {"target": "{foe}", "affinity": "Fire", "modifier": -1}),
        Way("aa attack", {"target": "{ally}", "extra": 2}),
        TASK,
        Way("aa roll", {"affinity": "Prowess", "ally": "{ally}"}),
        Way("aa roll", {"affinity": "Fire", "item": "Flash powder", "cost": 4}),
        Way("aa roll", {"affinity": "Dark", "cost": 3}),
        Way("aa roll", {"affinity": "Acuity", "ally": "{ally}", "extra": 4}),
        Way("aa declare", {"turn": Declaration.WAIT_YOUR_TURN}),
        Way("aa declare", {"turn": Declaration.MAKE_A_MOVE, "plan": "Charge"}),
        Way("aa item", {"name": "Cloak", "affinity": "Evasiveness", "bonus": 2}),
        Way("aa item", {"name": "Mail", "affinity": "Resistance", "bonus": 2, "slot": "body"}),
        Way("aa improve", {"affinity": "Fortune"}),
        Way("aa spend", {"currency": "Fame"}),
        Way("aa call", {"affinity": "Haggling", "cost": 2, "characters": "{me}, {ally}"}, gm=True),
        Way("aa call", {"affinity": "Fire", "target": "{foe}", "characters": "{me}"}, gm=True),
        Way("aa call", {"affinity": "Climbing", "cost": 3, "characters": "{me}"}, gm=True),
        Way("aa damage", {"characters": "{me}", "amount": 5}, gm=True),
        Way("aa recover", {"characters": "{me}", "amount": 2}, gm=True),
        Way("aa downtime", gm=True),
    ],
    actors=actors,
    actions_a_round=lambda sheet: STEPS_IN_A_MOVE,
    wealth=wealth,
    claims=[
        Claim(Way("aa roll", {**TASK.options, "extra": 2}), TASK, "Strike a claim"),
        Claim(Way("aa attack", {**ATTACK.options, "extra": 2}), ATTACK, "Strike a claim"),
    ],
    blind=("proxy", "by_hand"),
)
