"""A chase: one contested roll."""

from enum import StrEnum

from rules.aeralon.figure import Event
from rules.aeralon.pool import Effort, Pool, Terms
from rules.aeralon.tiers import Domain, Tier
from rules.core import Frozen, Id, Refusal, SceneState

REQUIRED = 2


class Result(StrEnum):
    """How a chase ends."""

    ESCAPED = "escaped"
    TRACKED = "tracked"
    CAUGHT = "caught"


class Runner(Frozen):
    """The character who rolls for one side."""

    id: Id
    familiar: bool = False
    mount: bool = False
    effort: Effort | None = None
    pool: Pool | None = None

    @property
    def score(self) -> int:
        counted = self.pool.counted if self.pool else 0
        return counted if counted >= REQUIRED else 0


class Chase(SceneState):
    """Both sides choose their effort before either rolls."""

    lead: Runner
    pursuer: Runner
    cover: bool = False
    crowd: bool = False
    domain: Domain | None = None
    note: str = ""
    events: tuple[Event, ...] = ()
    called_off: bool = False

    @property
    def runners(self) -> tuple[Runner, Runner]:
        return self.lead, self.pursuer

    @property
    def pending(self) -> list[int]:
        return [runner.id for runner in self.runners if runner.effort is None]

    @property
    def result(self) -> Result | None:
        if self.lead.pool is None or self.pursuer.pool is None:
            return None
        if self.lead.score == self.pursuer.score:
            return Result.TRACKED
        return Result.ESCAPED if self.lead.score > self.pursuer.score else Result.CAUGHT

    @property
    def finished(self) -> bool:
        return self.called_off or self.result is not None

    @property
    def claimants(self) -> list[int]:
        return [runner.id for runner in self.runners if runner.pool and runner.pool.claim_open]

    @property
    def cast(self) -> tuple[int, ...]:
        return self.lead.id, self.pursuer.id

    def runner(self, character: int) -> Runner:
        if character not in self.cast:
            raise Refusal("That character is not in this chase.")
        return self.runners[self.cast.index(character)]

    def having(self, runner: Runner) -> "Chase":
        return self.but(**{"lead" if runner.id == self.lead.id else "pursuer": runner})


def terms(chase: Chase, character: int) -> Terms:
    runner = chase.runner(character)
    return Terms(
        threshold=Tier.ADVANCED.threshold,
        domains=(chase.domain,) if chase.domain else (),
        bonuses={
            "familiar terrain": int(runner.familiar),
            "a better mount": 2 * runner.mount,
            "darkness or cover": int(chase.cover and runner == chase.lead),
        },
        fewer=int(chase.crowd),
    )
