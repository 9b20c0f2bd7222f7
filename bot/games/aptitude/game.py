"""All that Affinity and Aptitude is made of."""

from bot.core import Game, HouseRule, ReadyMade, load_rooms
from bot.games.aptitude import words
from bot.games.aptitude.frame import AA
from bot.games.aptitude.house_rules import more_rules
from bot.games.aptitude.options import BARE_DAMAGE, COMBINE, EARNING, OPEN_APTITUDE
from bot.games.aptitude.settle import end_session, settle
from bot.games.aptitude.sheets.adopting import FILING, adopt, vet
from bot.games.aptitude.sheets.builder import create_command
from bot.games.aptitude.sheets.dials import dials
from bot.games.aptitude.sheets.glance import glance
from rules.aptitude.ready_made import CHARACTERS, OPPONENTS
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet

GAME = Game(
    AA.key,
    "Affinity and Aptitude",
    sheet=Sheet,
    setup=Setup,
    frame=AA,
    rooms=load_rooms(
        __package__,
        "house_rules",
        sheets=("builder", "card", "equipment", "npcs", "questionnaire", "writing"),
        rolls=(
            "actions",
            "attack",
            "calls",
            "card",
            "choices",
            "commands",
            "helping",
            "landing",
            "odds",
            "spending",
        ),
        fights=("card", "combat", "damage", "plans", "reactions", "turns"),
        story=("awards", "downtime", "improving"),
    ),
    ready_made=[ReadyMade(name, sheet.concept, sheet) for name, sheet in CHARACTERS.items()],
    opponents=[ReadyMade(name, sheet.concept, sheet) for name, sheet in OPPONENTS.items()],
    dials=dials,
    glance=glance,
    vet=vet,
    filing=FILING,
    adopt=adopt,
    create=create_command,
    more_rules=more_rules,
    settle=settle,
    end_session=end_session,
    house_rules=[
        HouseRule("combine", "Combined magic", COMBINE),
        HouseRule("earning", "Aptitude is earned by", EARNING),
        HouseRule("bare_damage", "Base damage with no weapon", BARE_DAMAGE),
        HouseRule("open_aptitude", "Aptitude is seen by", OPEN_APTITUDE),
    ],
    guide=words.GUIDE,
    terms=words.TERMS,
    try_first=words.TRY_FIRST,
    credit=words.CREDIT,
)
