from rules.blessed.playing.check import Check
from rules.blessed.playing.difficulty import Difficulty
from tests.support.sandbox import GM
from tests.support.ways import Claim, Way, Ways

CHECK = Way("blessed check", {"stat": "Head"})
ATTACK = Way("blessed attack", {"target": "{foe}"})


def prepare(world):
    for name, aptitude, specialization in (
        ("Marisol", "Busking", "Mischievous"),
        ("Tobiah", "Boxing", "Protective"),
        ("Odile", "Locks", "Analytical"),
    ):
        given = {"aptitude": aptitude, "specialization": specialization}
        world.box.command(GM, "blessed specialize", character=name, **given)
        world.box.command(GM, "character set", character=name, what="History", to=10)


def actors(state):
    """A Unique Skill is two of these."""
    return state.rollers[:1] if isinstance(state, Check) and (state.direct or state.deed) else []


def wealth(sheet, setup):
    """An Endeavor's Blessings are left out: an action steals them, with dice thrown earlier."""
    return {
        "Blessings": len(sheet.blessings + sheet.scene_blessings),
        "banked": sheet.banked,
        "dice": sum(sheet.die(stat) for stat in setup.stats),
        "upgrades": sheet.upgrades.stat,
        **{
            each.name: (not each.needs_recharge) - each.used_this_session
            for each in sheet.specializations
        },
    }


WAYS = Ways(
    ways=[
        CHECK,
        ATTACK,
        Way("blessed check", {"stat": "Home", "spark": True, "difficulty": Difficulty.HARD}),
        Way("blessed check", {"stat": "Hand", "using": "History"}),
        Way("blessed attack", {"target": "{foe}", "stat": "Heart"}),
        Way("blessed attack", {"target": "{foe}", "stat": "History"}),
        Way("blessed attack", {"target": "{ally}"}),
        Way("blessed call", {"stat": "Hurry", "characters": "{me}, {ally}"}, gm=True),
        Way("blessed call", {"stat": "Head", "characters": "{me}, {ally}", "rolls": 2}, gm=True),
        Way("blessed award", {"characters": "{me}"}, gm=True),
        Way("blessed check", {"stat": "Heart", "rolls": 2}),
        Way("blessed favor", {"toward": "Guild", "characters": "{me}"}, gm=True),
        Way("blessed trap", {"trigger": "A wire"}),
    ],
    actors=actors,
    actions_a_round=lambda sheet: 1 if sheet.monstrosity else 2,
    wealth=wealth,
    claims=[
        Claim(
            Way("blessed check", {"stat": "Head", "difficulty": Difficulty.EASY}), CHECK, "Strike"
        ),
        Claim(Way("blessed check", {"stat": "Head", "using": "History"}), CHECK, "Strike"),
        Claim(Way("blessed check", {"stat": "Head", "rolls": 2}), CHECK, "Strike"),
    ],
    blind=["handled"],
    prepare=prepare,
)
