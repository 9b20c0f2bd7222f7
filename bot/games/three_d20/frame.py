"""The game's registration, its scenes and its panels."""

from bot.core import Game, HouseRule, ReadyMade, Sight, Table
from bot.games.three_d20.sheets.dials import dials
from bot.games.three_d20.words import TERMS
from rules.three_d20.attack import Attack
from rules.three_d20.building import past_limits
from rules.three_d20.combat import Combat
from rules.three_d20.defeat import Defeat
from rules.three_d20.group import Group
from rules.three_d20.ready_made import CHARACTERS, OPPONENTS
from rules.three_d20.roll import Roll
from rules.three_d20.setup import Setup
from rules.three_d20.sheet import Fate, Sheet

FATES = {
    Fate.BLAZE_OF_GLORY: "in a Blaze of Glory",
    Fate.UNCONSCIOUS: "unconscious",
    Fate.UNSTABLE: "Unstable",
    Fate.DEAD: "dead",
}


def condition(sheet: Sheet) -> str:
    """What anyone can see of a creature that is at no Life, even of an NPC."""
    if sheet.fate == Fate.UNSTABLE:
        return f"Unstable ({sheet.unstable_difficulty.label})"
    return FATES[sheet.fate] if sheet.fate else "Defeated" * sheet.undecided


def glance(sheet: Sheet) -> str:
    return ", ".join(filter(None, (f"Life {sheet.life}/{sheet.max_life}", condition(sheet))))


GAME = Game(
    "3d20",
    "The 3d20 draft",
    sheet=Sheet,
    setup=Setup,
    ready_made=[ReadyMade(name, sheet.concept, sheet) for name, sheet in CHARACTERS.items()],
    opponents=[ReadyMade(name, sheet.concept, sheet) for name, sheet in OPPONENTS.items()],
    dials=dials,
    glance=glance,
    house_rules=[
        HouseRule(
            "spend_after_dice",
            "Advantage on a roll",
            {"Before the dice are seen": False, "Also after seeing the dice": True},
        ),
        HouseRule(
            "gm_always_takes_advantage",
            "Mixed or worse",
            {"The GM chooses each time": False, "The GM always takes Advantage": True},
        ),
        HouseRule(
            "npcs_choose_fate",
            "Defeated NPCs",
            {"The GM chooses each time": True, "Fall unconscious at once": False},
        ),
    ],
    guide=(
        "1. **Take a character** with `/character pick`, or spend 100 points in `/3d20 create`.",
        "2. **Roll** with `/3d20 roll`, or answer the GM's `/3d20 call`. Of three d20s the middle"
        " one counts, plus your skill. An Outcome of Mixed or better succeeds.",
        "3. **Earn Advantage** from a Very Good, or from a friend's `/3d20 help`. The GM earns it"
        " when you roll Mixed or worse.",
        "4. **Spend it** before the dice fall: Increase a roll to read the highest die, or Decrease"
        " one to read the lowest. `/3d20 advantage` shows the pools.",
        "5. **Fight** when the GM starts `/3d20 combat`. On your side's turn, press Act.",
        "6. **Recover** with `/3d20 heal` and `/3d20 rest`, each once a day.",
    ),
    terms=TERMS,
    try_first=(
        "As Player 1, type /3d20 roll, and choose Lift at Hard.",
        "As the GM, type /3d20 award. Then /3d20 call for Sneak, and Increase a roll as a player.",
        "As the GM, type /3d20 combat with the foes Ditch Robber. As a player, press Act.",
    ),
    credit="Unofficial. From an untitled draft by Aaron Councilman, who later released the game"
    " under CC0.",
)
GAME.vet = past_limits

ROLL = GAME.scene("roll", Roll)
GROUP = GAME.scene("group", Group)
ATTACK = GAME.scene("attack", Attack)
COMBAT = GAME.scene("combat", Combat)
DEFEAT = GAME.scene("defeat", Defeat)

BUILDER = GAME.panel("builder")


def pools_in_play(sight: Sight) -> Setup:
    """The pool of a member with no character is kept for their next, but nothing waits for it."""
    setup, players = sight.setup(GAME), {character.owner_id for character in sight.party()}
    pools = {each: held for each, held in setup.player_advantage.items() if each in players}
    return setup.but(player_advantage=pools)


def sheet_of(table: Table, character_id: int) -> Sheet:
    return table.characters.sheet(character_id, Sheet)
