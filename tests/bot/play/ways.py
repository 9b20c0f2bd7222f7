from tests.support.brawl import Punch
from tests.support.ways import Claim, Way, Ways

PUNCH = Way("brawl punch", {"target": "{foe}"})
WITH_A_CHAIR = Way("brawl punch", {"target": "{foe}", "chair": True})

WAYS = Ways(
    ways=[PUNCH, WITH_A_CHAIR, Way("brawl punch", {"target": "{ally}"})],
    actors=lambda state: [state.by] if isinstance(state, Punch) else [],
    actions_a_round=lambda sheet: 1,
    wealth=lambda sheet, setup: {"Grit": sheet.grit, "Wind": sheet.wind},
    claims=[Claim(WITH_A_CHAIR, PUNCH, "Strike the chair")],
)
