"""A server's room for characters, of which no one member can take all."""

from bot.cards import md
from storage import Campaign, Character, Store, places

NO_FOUNDER = 1
"""Stands for a founder who has erased their data. Such campaigns count against every founder's
share, or erasing would be a way round it."""
_FOUNDERS_SHARE, _OWNERS_SHARE, _ANY_CAMPAIGNS_SHARE = 5, 20, 100
"""What a server's limit is divided by."""
_MANAGER = "Someone with Manage Server can delete old campaigns with `/campaign manage`."


def lack_of_room(store: Store, campaign: Campaign, more: int, most: int) -> str:
    """Why a campaign cannot have more characters, if it cannot. `most` is the server's limit."""
    if store.characters_in(campaign.guild_id) + more > most:
        return md("A server holds {} characters at most. Delete some. " + _MANAGER, f"{most:,}")
    if not campaign.founder_id:
        return ""
    share, founders = most // _FOUNDERS_SHARE, (campaign.founder_id, NO_FOUNDER)
    over = places.characters_of(store, campaign.guild_id, founders=founders) + more > share
    if over and len(store.current(Character, campaign.id)) + more > most // _ANY_CAMPAIGNS_SHARE:
        template = "The campaigns that one member began hold {} characters at most. Delete some."
        return md(template, f"{share:,}")
    return ""


def owns_enough(store: Store, guild_id: int, user_id: int, most: int) -> str:
    """Why a player cannot have another character in the server, if they cannot."""
    share = most // _OWNERS_SHARE
    if places.characters_of(store, guild_id, owner_id=user_id) >= share:
        return f"A player has {share} characters at most in one server. Delete some."
    return ""
