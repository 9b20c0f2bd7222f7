"""The scenes, panels and actions of the flow itself. Their names are in posted buttons."""

from pydantic import Field

from bot.core import Feature
from bot.play.notes import Line
from rules.core import Id, SceneState


class Page(SceneState):
    """A turn or two of a fight that are over: what a live card leaves behind in the channel."""

    round: int
    story: tuple[Id | Line, ...]

    @property
    def finished(self) -> bool:
        return True


class Veil(SceneState):
    """The public card of a hidden scene that waits for people who cannot see it."""

    asked: tuple[Id, ...] = Field(default=(), max_length=100)
    offered: tuple[Id, ...] = Field(default=(), max_length=100)
    """Those who may answer, but are not waited for."""
    between: tuple[Id, ...] = Field(default=(), max_length=100)
    """Those who have answered, and may be asked again."""

    @property
    def finished(self) -> bool:
        return not self.cast

    @property
    def cast(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys((*self.asked, *self.offered, *self.between)))


PLAY = Feature("play")

PAGE = PLAY.scene("page", Page)
PAGE.fleeting = True
VEIL = PLAY.scene("veil", Veil)

SCREEN = PLAY.panel("screen", gm=True)
"""On a scene, whose tools then come first, or on 0."""
CHOICES = PLAY.panel("choices")
"""On a character, or on 0 for all of the reader's."""
ANSWERS = PLAY.panel("answers")

RELAY, RELAY_FORM, KEEP = "play.relay", "play.relay_form", "play.keep"
RUN, GO_ON, END = "play.run", "play.go_on", "play.end"
JOIN, CALL_OFF, CLOSE_ALL = "play.join", "play.call_off", "play.close_all"
