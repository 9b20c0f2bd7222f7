"""A first draft of a sheet, from the words in a player's answers. It is for a GM to correct."""

import re
from collections.abc import Iterator

from rules.aptitude.affinities import ARMS, DEFENCES, STANDARD, Group
from rules.aptitude.questionnaire import Response
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Item, Sheet
from rules.core import fold

BEST, GOOD, POSSESSED, FAMILIAR, USUAL, UNTRIED = 6, 5, 4, 3, 2, 1
GENERIC, PROMISE = 3, 2
"""Generic Aptitude to begin with, and an Affinity's own for what is yet to be learnt."""

_WEAPONS = "sword|axe|spear|bow|longbow|crossbow|dagger|knife|mace|hammer|staff|club|sling|rapier"
_ARMOUR = "armour|armor|mail|chainmail|shield"
_CUES = {
    ARMS: _WEAPONS
    + r"|weapon|blade|sword\w+|arch(er|ery)|fenc(er|ing)|soldier|knight|guard|hunter",
    "Martial Arts": r"brawl\w*|wrestl\w+|box(er|ing)|fist|climb\w*|athlet\w+|strong|strength",
    "Resistance": r"tough\w*|endur\w+|stamina|hardy|sturdy|resilien\w+",
    "Evasiveness": r"sneak\w*|stealth\w*|hid(e|ing)|dodg\w+|nimble|agil\w+|thie(f|ving)|spy",
    "Acuity": r"track(er|ing)|spot\w*|notic\w+|percepti\w+|observ\w+|scout\w*|listen\w*",
    "Prowess": r"scholar\w*|clever|lore|book|puzzle|read(ing)?|tinker\w*|craft\w*|invent\w+",
    "Determination": r"stubborn\w*|willpower|brave\w*|courage|disciplin\w+|determined|patien\w+",
    "Haggling": r"haggle|bargain\w*|persua\w+|charm\w*|talk\w*|negotiat\w+|merchant|l(ying|iar)",
    "Water": "ice|rain|frost",
    "Earth": "stone|sand|rock",
    "Fire": r"flame|pyro\w+",
    "Air": "wind|storm|lightning",
    "Light": "heal(er|ing)?",
    "Dark": r"shadow|necroman\w+",
    "Fame": r"famous|renown\w*|reputation|well.known|noble",
    "Fortune": r"rich|wealth\w*|gold|money|noble",
}
_CLAUSE = re.compile(r"[.,;!?\n]|\b(?:but|though|although)\b")
_DENIAL = re.compile(r"\b(no|not|never|without|few|little|bad|poor|cannot)\b|n't\b")
_WISH = re.compile(r"\b(learn\w*|want\w*|wish\w*|hop(?:es?|ing)|yet|untried|never)\b")
_EVERYDAY = re.compile(
    r"\b(water|ice|rain|frost|earth|stone|sand|rock|fire|flame|air|wind|storm|light|dark|shadow)s?\b"
)
_MAGICAL = re.compile(
    r"\b(magic|mages?\b|spell|sorcer|wizard|witch|druid|shaman|element|conjur|summon|cast(s|ing)?\b"
    r"|control|bend|affinit)"
)
_LIST = re.compile(r"\b(?:and|or)\b")


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b({pattern})s?\b")


def _affirmed(answer: str) -> str:
    """Without what follows a “no” or a “never” in its clause."""
    clauses = (clause for line in answer.splitlines() for clause in _CLAUSE.split(fold(line)))
    return ". ".join(_DENIAL.split(clause)[0] for clause in clauses)


def _without_everyday(clause: str, setup: Setup) -> str:
    """“Light armour” is no magic. An element counts where magic is spoken of, or by itself."""
    added = (fold(each.name) for each in setup.affinities if each not in STANDARD)
    if _MAGICAL.search(clause) or any(name in clause for name in added):
        return clause
    parts = (part.strip(" 0123456789") for part in _LIST.split(clause))
    return ". ".join(p if _EVERYDAY.fullmatch(p) else _EVERYDAY.sub("", p) for p in parts)


def _named(text: str, setup: Setup) -> list[str]:
    """The Affinities that the text names or hints at, in the order in which it does."""
    text = ". ".join(_without_everyday(clause, setup) for clause in _CLAUSE.split(text))
    cues = {n: "|".join(filter(None, [re.escape(fold(n)), _CUES.get(n)])) for n in setup.names}
    found = {name: hit.start() for name, cue in cues.items() if (hit := _words(cue).search(text))}
    return sorted(found, key=found.__getitem__)


def _equipment(owned: str, setup: Setup) -> Iterator[Item]:
    for name in dict.fromkeys(_words(_WEAPONS).findall(owned)):
        yield Item(
            name=name.title(), slot="hands", affinity=setup.first_of(ARMS), bonus=1, damage=2
        )
    if (armour := _words(_ARMOUR).search(owned)) and "Resistance" in setup.names:
        slot = "arm" if armour[1] == "shield" else "body"
        yield Item(name=armour[1].title(), slot=slot, affinity="Resistance", bonus=1)


def draft(response: Response, setup: Setup) -> Sheet:
    past, strengths, weaknesses, belongings = response.answers
    owned, everyday = _affirmed(belongings), (Group.MARTIAL, Group.MENTAL)
    scores = {each.name: USUAL if each.group in everyday else UNTRIED for each in setup.affinities}
    scores |= dict.fromkeys(_named(_affirmed(past), setup), FAMILIAR)
    had = (*setup.group(Group.MAGIC), *setup.group(Group.CURRENCIES))
    scores |= {name: POSSESSED for name in _named(owned, setup) if name in had}
    scores |= dict.fromkeys(_named(fold(weaknesses), setup), UNTRIED)
    strong = _named(_affirmed(strengths), setup)
    scores |= dict.fromkeys(strong, GOOD) | dict.fromkeys(strong[:1], BEST)
    wishes = ". ".join(filter(_WISH.search, _CLAUSE.split(fold(weaknesses))))
    defences = [name for name in DEFENCES if name in setup.names] or setup.names[:1]
    return Sheet(
        background=response.text,
        draft=True,
        by_gm=True,
        scores=scores,
        generic=GENERIC,
        aptitudes=dict.fromkeys(_named(wishes, setup), PROMISE),
        equipment=tuple(_equipment(owned, setup)),
        defence=max(defences, key=scores.__getitem__),
    )
