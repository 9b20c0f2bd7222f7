"""All that Humanity, Blessed is made of."""

from bot.core import Game, HouseRule, ReadyMade, load_rooms
from bot.games.blessed import words
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.house_rules import more_rules
from bot.games.blessed.settle import settle
from bot.games.blessed.sheets.adopting import FILING
from bot.games.blessed.sheets.builder import create_command
from bot.games.blessed.sheets.dials import dials
from bot.games.blessed.sheets.glance import glance
from bot.games.blessed.story.downtime import end_session
from rules.blessed.characters.creation import adopted
from rules.blessed.characters.names import Ethic
from rules.blessed.characters.ready_made import CHARACTERS, OPPONENTS
from rules.blessed.characters.sheet import Sheet
from rules.blessed.characters.stats import OPTIONAL
from rules.blessed.setup import Opportunities, Setup

GAME = Game(
    BLESSED.key,
    "Humanity, Blessed",
    sheet=Sheet,
    setup=Setup,
    frame=BLESSED,
    rooms=load_rooms(
        __package__,
        "house_rules",
        sheets=("builder", "card", "npcs"),
        rolls=("actions", "calls", "card", "commands", "odds", "reactions"),
        fights=("card", "combat", "guide", "position", "raising", "traps", "turns"),
        story=("awards", "downtime", "shop"),
    ),
    ready_made=[ReadyMade(name, sheet.concept, sheet) for name, sheet in CHARACTERS.items()],
    opponents=[ReadyMade(name, sheet.concept, sheet) for name, sheet in OPPONENTS.items()],
    dials=dials,
    glance=glance,
    filing=FILING,
    adopt=adopted,
    create=create_command,
    end_session=end_session,
    more_rules=more_rules,
    settle=settle,
    house_rules=[
        HouseRule("setting_ethic", "Setting Ethic", {each.value: each for each in Ethic}),
        HouseRule(
            "optional_stat", "Optional Stat", {"None": None} | {s.value: s for s in OPTIONAL}
        ),
        HouseRule(
            "opportunities",
            "Blessing Opportunities",
            {
                "By each character's Ethic": Opportunities.OWN,
                "By the Setting Ethic": Opportunities.SETTING,
                "By both": Opportunities.BOTH,
            },
        ),
        HouseRule("past_hard_is_complex", "Past Hard", {"One more roll": False, "Complex": True}),
        HouseRule(
            "wounds_remove_at_once",
            "Three Wounds in a row",
            {"Out by a monstrous Combo": False, "Out at once": True},
        ),
        HouseRule(
            "starting_blessings", "A new character's Blessings", {"None": False, "Three": True}
        ),
    ],
    guide=words.GUIDE,
    terms=words.TERMS,
    try_first=words.TRY_FIRST,
    credit=words.CREDIT,
)
