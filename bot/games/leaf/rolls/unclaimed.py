"""For a player who has picked a token before claiming anything: the claims, while they count."""

from bot.cards import Card, Style, Tone, small
from bot.core import Sight
from bot.games.leaf.frame import UNCLAIMED
from bot.games.leaf.rolls import lines, narration
from bot.games.leaf.rolls.claims import claim_menus, claim_usual
from bot.games.leaf.rolls.view import View, project
from rules.core import count, listed
from rules.leaf.contest import other


@UNCLAIMED.shows(project)
def unclaimed_card(_sight: Sight, view: View) -> Card:
    side = next((each for each in view.sides if each.own_token and not each.npc), None)
    if side is None or side.own_token is None:
        return Card(small("No token of yours lies face down there."))
    opponent = view.sides[other(side.seat)]
    cost = f", and {opponent.name} has {count(opponent.advantages, 'Advantage')}"
    usual = f"Claim {listed((claim.name for claim in side.usual), most=5)}"
    return Card(
        narration.picked(side.own_token, side.seat, view.names, view.round),
        f"{side.name} has claimed nothing yet{cost * bool(opponent.advantages)}.",
        small(f"{lines.CLAIMING} You can change the token until {opponent.name} picks."),
        claim_usual.button(usual, side.seat, style=Style.PRIMARY) if side.usual else None,
        claim_menus(side.seat, side.name, side.offered, side.claims),
        tone=Tone.MIXED,
    )
