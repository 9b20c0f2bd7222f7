"""Telling the member who moved what could not be shown, and how to mend that."""

from dataclasses import replace

from bot.cards import Card, Tone, channel, md
from bot.core.access import Lack
from bot.core.outcome import Outcome
from bot.gateway.channels import Channels
from bot.gateway.failures import Failure, Why

_CAUSES = {
    Why.NO_CHANNEL: "its card's channel has been deleted. `/resume` posts the card where you are.",
    Why.UNSURE: "Discord did not confirm the message. If a card is missing, `/resume` posts it.",
}
_FAILED = "Discord did not take the message. `/resume` posts any open card again."


class Troubles:
    """What a member can do nothing new about is said to them once, and not on every move."""

    def __init__(self, channels: Channels, user_id: int, invite: str, outcome: Outcome) -> None:
        self._channels, self._user_id, self._invite = channels, user_id, invite
        counted = "That may have counted, and" if outcome.unsure else "That counted, but"
        self._opening = counted if outcome.counted else "Nothing was changed, and"
        self._lines: dict[str, None] = {}

    def say(self, line: str) -> None:
        self._lines[line] = None

    def failed(self, channel_id: int, failure: Failure) -> None:
        if failure.lack is None:
            self.say(md(f"{self._opening} {_CAUSES.get(failure.why, _FAILED)}"))
        elif failure.lack is Lack.ATTACH:
            self._lacking(channel_id, failure.lack, "the file is missing")
        elif self._channels.is_news(channel_id, failure.lack, self._user_id):
            self._lacking(channel_id, failure.lack, "the channel has not seen all of it")

    def _lacking(self, channel_id: int, lack: Lack, cost: str) -> None:
        if (access := self._channels.access(channel_id)) is None:
            template = (
                "{} {}. `/campaign check` in {} says why, and `/resume` there shows the card."
            )
            self.say(md(template, self._opening, cost, channel(channel_id)))
            return
        self.say(md("{} {}: {}.", self._opening, cost, access.problem(lack)))
        self.say(replace(access, invite=self._invite).remedy(lack))
        if lack is not Lack.ATTACH:
            self.say(md("`/resume` there shows the card as it is now."))

    def card(self) -> Card | None:
        return Card(*self._lines, tone=Tone.MIXED) if self._lines else None
