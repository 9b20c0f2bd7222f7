"""A campaign's pools of Advantage, and its house rules."""

from collections.abc import Iterable
from typing import Annotated, TypeAlias

from pydantic import Field

from rules.core import Document, Id, Refusal

MOST_ADVANTAGE = 99
MOST_POOLS = 500

Holder: TypeAlias = Id | None
"""Whose pool: a player's member ID, or None for the GM's."""
GM: Holder = None

_Pool = Annotated[int, Field(ge=0, le=MOST_ADVANTAGE)]
_MemberId = Annotated[Id, Field(ge=0, lt=2**64)]


class Setup(Document):
    """What a campaign shares."""

    gm_advantage: _Pool = 0
    player_advantage: dict[_MemberId, _Pool] = Field(default_factory=dict, max_length=MOST_POOLS)

    spend_after_dice: bool = True
    """Otherwise Advantage is spent only ahead of the dice that it changes."""
    gm_always_takes_advantage: bool = False
    """The GM is not asked to choose between that and a repercussion, or a strike back."""
    npcs_choose_fate: bool = False
    """Otherwise a Defeated NPC falls unconscious at once."""
    open_pools: bool = False
    """Everyone sees every pool, though that can betray a hidden roll."""

    def advantage(self, holder: Holder) -> int:
        return self.gm_advantage if holder is None else self.player_advantage.get(holder, 0)

    @property
    def holders(self) -> list[Holder]:
        """Those who have any Advantage."""
        return [each for each in (GM, *self.player_advantage) if self.advantage(each)]


def award(setup: Setup, holder: Holder, amount: int) -> Setup:
    """Add to a pool or take from it, as far as its limits allow."""
    held = min(max(setup.advantage(holder) + amount, 0), MOST_ADVANTAGE)
    if holder is None:
        return setup.but(gm_advantage=held)
    pools = {each: n for each, n in {**setup.player_advantage, holder: held}.items() if n}
    if len(pools) > MOST_POOLS:
        raise Refusal(f"{MOST_POOLS} players hold Advantage already. A GM can empty some pools.")
    return setup.but(player_advantage=pools)


def award_each(setup: Setup, holders: Iterable[Holder]) -> Setup:
    """One Advantage for each time that a holder is listed."""
    for holder in holders:
        setup = award(setup, holder, 1)
    return setup


def pay(setup: Setup, holder: Holder, amount: int = 1) -> Setup:
    if (held := setup.advantage(holder)) < amount:
        whose = "the GM's pool" if holder is None else "your pool"
        raise Refusal(
            f"That takes {amount} Advantage, and {whose} has {held or 'none'}."
            " It comes from Outcomes, from Help and from the GM's awards."
        )
    return award(setup, holder, -amount)
