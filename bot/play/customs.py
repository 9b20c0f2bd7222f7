"""Who has handed which decisions to the bot: a campaign for its NPCs, and each member."""

from dataclasses import dataclass
from enum import StrEnum

from pydantic import Field

from bot.core import Sight, Table
from bot.core.characters import MOST_CHARACTERS
from bot.core.sight import behind
from rules.core import Document, Id
from storage import Character, Member


class Foes(StrEnum):
    """How much of the NPCs' play needs a GM."""

    ASKED = "asked"
    """They defend, react and fall by themselves, and take their turns on **Run the foes**."""
    UNASKED = "unasked"
    BY_HAND = "by_hand"
    """Nothing happens until a GM chooses for them, or presses **Run the foes**."""


class Customs(Document):
    """A campaign's settings that all games have."""

    foes: Foes = Foes.ASKED
    by_hand: tuple[Id, ...] = Field(default=(), max_length=MOST_CHARACTERS)
    """The NPCs for whom the bot never chooses."""


class Asking(StrEnum):
    """When play stops for a member. Each but the first is a key of their preferences."""

    DECISIVE = "ask-decisive"
    ALWAYS = "ask-always"
    NEVER = "ask-never"
    PLAY_FOR_ME = "play-for-me"


@dataclass(frozen=True)
class Standing:
    """A standing answer of one game, which a member turns on or off."""

    key: str
    label: str
    note: str = ""
    greeting: str = ""
    """For one that asks for direct messages: the first, which shows whether they arrive."""


def customs_of(sight: Sight) -> Customs:
    return behind(sight).parsed(Customs.load, sight.campaign.play)


def save_customs(table: Table, customs: Customs) -> None:
    table.ledger.campaign = table.ledger.campaign.but(play=customs.dump())


def answers_of(sight: Sight, user_id: int | None) -> set[str]:
    member = behind(sight).get(Member, user_id) if user_id else None
    return {key for key, on in member.preferences.items() if on} if member else set()


def asking_in(answers: set[str]) -> Asking:
    return next((each for each in Asking if each in answers), Asking.DECISIVE)


def answers_for(sight: Sight, character_id: int) -> set[str]:
    """The standing answers of a character's player, `Asking` among them. An NPC has none."""
    character = behind(sight).get(Character, character_id)
    return answers_of(sight, character.owner_id if character else None)


def unattended(sight: Sight) -> bool:
    """Whether the campaign is meant to go on with no GM."""
    return customs_of(sight).foes is Foes.UNASKED


def by_policy(sight: Sight, character_id: int) -> bool:
    """Whether the bot makes a character's routine choices, so that no card need be opened."""
    if not sight.is_npc(character_id):
        return Asking.PLAY_FOR_ME in answers_for(sight, character_id)
    customs = customs_of(sight)
    return customs.foes != Foes.BY_HAND and character_id not in customs.by_hand
