"""Setting a stage for the rules from the campaign, and saving what a move leaves on it."""

from bot.cards import Card
from bot.core import Open, Sight, Table
from bot.games.blessed.frame import BLESSED, CHECK, ENDEAVOR, OPENINGS
from rules.blessed.characters.sheet import Sheet
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.play import carry_on, openings
from rules.blessed.playing import reactions
from rules.blessed.playing.check import Check, Phase
from rules.blessed.playing.roll import NOBODY
from rules.blessed.stage import NoDice, Role, Stage
from rules.core import Dice, listed


def _stage(sight: Sight, dice: Dice, check: Check | None, endeavor: Endeavor | None) -> Stage:
    party = {character.id for character in sight.party()}
    roles = {c.id: Role(c.name, c.npc, c.hidden, c.id in party) for c in sight.characters()}
    setup = sight.setup(BLESSED)
    return Stage(roles, lambda who: sight.peek(who, Sheet), setup, dice, check, endeavor)


def glimpse(sight: Sight, check: Check | None = None, endeavor: Endeavor | None = None) -> Stage:
    """For a projection to list moves on. It reads secret sheets, so only a view may leave it."""
    return _stage(sight, NoDice(), check, endeavor)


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
        return who in self.stage.roles and self.table.characters.proxy(who) is not None

    def credit_proxy(self, who: int) -> None:
        if self.by_proxy(who):
            self.stage.say(f"The GM acted for {self.stage.name(who)}.")

    def commit(self, actor: int = NOBODY) -> None:
        """Let the rules carry on, save everything, and write the journal."""
        self._save(actor, secret=False)
        self._prompt()

    def announce(self, actor: int = NOBODY) -> None:
        """Commit a move that has no card of its own. On a private stage only its maker is told."""
        stage = self.stage
        self._save(actor, secret=stage.private)
        if stage.said and not stage.open_check:
            self.table.reply.show(Card(stage.said), private=stage.private)
        self._prompt()

    def _prompt(self) -> None:
        """A finished card has no buttons, so what a move opens up for a player gets its own."""
        stage = self.stage
        for who in stage.players:
            if who in stage.prompted and openings(stage, who):
                self.table.reply.show(OPENINGS, who, private=stage.private)

    def _save(self, actor: int, *, secret: bool) -> None:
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
                table.scenes.repost(ENDEAVOR, self.endeavor)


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
