"""Every way into LEAF's play, for the tests of the laws."""

from rules.leaf.contest import Contest, Kind
from rules.leaf.gear import RangedWeapon
from tests.support.ways import Claim, Way, Ways


def attacks(state):
    """Each shot is an attack, and so is the first blow of whoever closes in."""
    if not isinstance(state, Contest) or not state.kind.combat:
        return []
    return [state.cast[0]] * (state.reveals if state.kind == Kind.RANGED else bool(state.reveals))


def wealth(sheet, _setup):
    circles = (sheet.abilities, sheet.traits)
    return {
        "Life Points": sheet.life,
        "marks": sum(circle.marks for circle in circles),
        "bonuses": sum(c.bonuses_due + sum(e.bonus for e in c.entries) for c in circles),
    }


CLIFF = {"obstacle": "Cliff", "qualities": "Sheer"}
SHOT = {"target": "{foe}", "ranged": RangedWeapon.BOW}

WAYS = Ways(
    ways=[
        Way("leaf attack", {"target": "{foe}"}),
        Way("leaf attack", {"target": "{foe}", "using": "Wary, Hardy, Stealth, Patient"}),
        Way("leaf attack", {"target": "{ally}"}),
        Way("leaf attack", SHOT),
        Way("leaf attack", {**SHOT, "unaware": True}),
        Way("leaf action", CLIFF),
        Way("leaf action", {**CLIFF, "using": "Climbing, Rope, Hardy"}),
        Way("leaf action", {"obstacle": "Door", "qualities": "none", "using": "Hatchet, Bow"}),
        Way("leaf challenge", {"target": "{foe}"}),
        Way("leaf challenge", {"target": "{ally}"}),
        Way("leaf call", {**CLIFF, "characters": "{me}"}, gm=True),
        Way("leaf damage", {"characters": "{me}", "amount": 4}, gm=True),
        Way("leaf recover", {"characters": "{me}", "amount": 2}, gm=True),
    ],
    actors=attacks,
    actions_a_round=lambda sheet: 1,
    wealth=wealth,
    blind=["wounds"],
    claims=[
        Claim(
            Way("leaf action", {**CLIFF, "using": "Climbing"}), Way("leaf action", CLIFF), "Strike"
        )
    ],
)
