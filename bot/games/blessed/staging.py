"""Setting a stage for the rules from the campaign, and saving what a move leaves on it."""

from typing import NoReturn

from bot.cards import Block, Card, md, small
from bot.core import Open, Sight, Table
from bot.games.blessed.game import BLESSED, CHECK, ENDEAVOR
from rules.blessed import reactions
from rules.blessed.check import Check, Phase
from rules.blessed.effect import FROM_SHEET
from rules.blessed.endeavor import Endeavor
from rules.blessed.play import carry_on
from rules.blessed.roll import NOBODY
from rules.blessed.sheet import Sheet
from rules.blessed.stage import Role, Stage
from rules.core import Dice, listed


class _NoDice:
    def roll(self, sides: int) -> NoReturn:
        raise AssertionError("drawing a card must not roll dice")


def _stage(sight: Sight, dice: Dice, check: Check | None, endeavor: Endeavor | None) -> Stage:
    party = {character.id for character in sight.party()}
    roles = {c.id: Role(c.name, c.npc, c.hidden, c.id in party) for c in sight.characters()}
    setup = sight.setup(BLESSED)
    return Stage(roles, lambda who: sight.peek(who, Sheet), setup, dice, check, endeavor)


def glimpse(sight: Sight, check: Check | None = None, endeavor: Endeavor | None = None) -> Stage:
    """For a projection to list moves on. It reads secret sheets, so only a view may leave it."""
    return _stage(sight, _NoDice(), check, endeavor)


def told(lines: list[str] | tuple[str, ...]) -> Block:
    """What the rules have said, with the way to any move that they point to."""
    pointing = any(line.endswith(FROM_SHEET) for line in lines)
    return [lines, small(md("`/blessed use` is the quick way there.")) if pointing else None]


def title_of(stage: Stage, check: Check) -> str:
    if check.attack:
        kind = "Delayed Attack" if check.attack.delayed else "Attack"
        return (
            f"{stage.name(check.attack.attacker)}'s {kind} on {stage.name(check.attack.defender)}"
        )
    stats = listed(dict.fromkeys(part.stat for part in check.parts), most=3)
    return f"{listed(map(stage.name, check.rollers), most=2)}'s {stats} Check"


class Play:
    """One move: its stage, with the campaign's Endeavor and perhaps a Check that is open."""

    def __init__(
        self, table: Table, scene: Open[Check] | None = None, *, private: bool = False
    ) -> None:
        self.table, self.scene = table, scene
        self.endeavor = next(iter(table.scenes.all(ENDEAVOR)), None)
        endeavor = self.endeavor.state if self.endeavor else None
        self.stage = _stage(table.sight, table.dice, scene.state if scene else None, endeavor)
        self.stage.private = private or bool(scene and scene.hidden)

    def by_proxy(self, who: int) -> bool:
        """Whether a GM is acting for a player."""
        character = self.table.sight.character(who)
        return character is not None and character.owner_id not in (None, self.table.user_id)

    def commit(self, actor: int = NOBODY, *, secret: bool = False) -> None:
        """Let the rules carry on, save everything, and write the journal."""
        table, stage = self.table, self.stage
        carry_on(stage)
        for who, sheet in stage.changed.items():
            table.characters.save(who, sheet)
        if stage.setup != table.setup(BLESSED):
            table.save_setup(stage.setup)
        lines = [line for line, _ in stage.lines]
        if stage.open_check:
            lines += self._save_check(actor)
        if stage.open_endeavor:
            self._save_endeavor()
        for line in lines:
            table.log(line, table.sight.character(actor), secret=secret)

    def announce(self, actor: int = NOBODY) -> None:
        """Commit a move that has no card of its own. On a private stage only its maker is told."""
        stage, reply = self.stage, self.table.reply
        self.commit(actor, secret=stage.private)
        if stage.said and not stage.open_check:
            (reply.private if stage.private else reply.public)(Card(told(stage.said)))

    def _save_check(self, actor: int) -> list[str]:
        check, before = self.stage.check, self.scene.state if self.scene else Check()
        if len(check.approaches) > len(before.approaches) and self.by_proxy(actor):
            check = check.but(proxy=self.table.user_id)
        title = title_of(self.stage, check)
        if self.scene:
            self.table.scenes.save(self.scene, check)
        else:
            self.table.scenes.open(CHECK, check, title, hidden=self.stage.private)
        rolled = len(check.thrown) > len(before.thrown)
        if check.called_off or (self.scene and check.phase == before.phase and not rolled):
            return []
        if check.phase in (Phase.DEFENCE, Phase.ROLLS):
            return [f"{title} {'goes on' if self.scene else 'begins'}."]
        values = listed(str(roll.value) for roll in check.rolls)
        return [f"{title}: {values}, {check.result}{'' if check.finished else ' so far'}."]

    def _save_endeavor(self) -> None:
        table, endeavor, check = self.table, self.stage.endeavor, self.stage.open_check
        if self.endeavor is None:
            title = "A Monstrous Endeavor" if endeavor.monstrous else "An Endeavor"
            table.scenes.open(ENDEAVOR, endeavor, title)
        elif endeavor != self.endeavor.state:
            table.scenes.save(self.endeavor, endeavor)
            if check and check.deed and check.finished:  # the card has scrolled away by now
                table.reply.public(ENDEAVOR.card, self.endeavor.id)
            for scene in table.scenes.all(CHECK) if endeavor.finished else ():
                if scene.state.deed:
                    table.scenes.save(scene, scene.state.but(phase=Phase.DONE, called_off=True))


def lying_open(table: Table) -> list[Open[Check]]:
    """The public Checks outside the Endeavor that have been rolled and not closed."""
    scenes = table.scenes.all(CHECK)
    return [
        s for s in scenes if s.state.phase == Phase.REACTIONS and not (s.hidden or s.state.deed)
    ]


def move_on(table: Table, who: int) -> None:
    """To roll again is to be done with one's earlier Checks."""
    for scene in lying_open(table):
        if scene.state.rollers == (who,):
            play = Play(table, scene)
            for move in reactions.moves(play.stage, ()):
                if (move.who, move.label) == (who, reactions.DONE):
                    move.play()
                    play.commit(who)
