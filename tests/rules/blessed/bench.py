"""A table for the rules alone. Characters are numbered from 1; those from 7 on are NPCs."""

from rules.blessed.characters.sheet import Sheet
from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import rounds
from rules.blessed.endeavors.endeavor import Endeavor, Segment
from rules.blessed.play import carry_on
from rules.blessed.playing import attacks, checks, rolling
from rules.blessed.playing.check import Check, Part
from rules.blessed.setup import Setup
from rules.blessed.stage import Role, Stage
from rules.blessed.state import legal
from tests.support.dice import Scripted

GM, ANA, BO, CY, SPARE, IMP, HAG = 0, 1, 2, 3, 4, 7, 8
NAMES = {ANA: "Ana", BO: "Bo", CY: "Cy", IMP: "Imp", HAG: "Hag"}


def sheet(special=None, *, conditions=(), **fields):
    """Apt in Sailing, which has the Specialization, and in Cards. Stats are given as `Head=6`."""
    stats = {name: fields.pop(name) for name in list(fields) if name[0].isupper()}
    special = {"name": special} if isinstance(special, str) else special
    aptitudes = [{"name": "Sailing", "specialization": special}, {"name": "Cards"}]
    conditions = [dict(zip(("name", "stat"), c.split(), strict=False)) for c in conditions]
    return Sheet.model_validate(
        {"stats": stats, "aptitudes": aptitudes, "conditions": conditions, **fields}
    )


def monster(start=10, recovery=(), tags=(), special=None, **fields):
    nature = {"starting_position": start, "recovery": recovery, "tags": tags}
    return sheet(special, monstrosity=nature, **fields)


class Bench:
    """Ana, Bo and the Imp are always there. A spare character could Help, so Checks stay open."""

    def __init__(self, ana=None, bo=None, imp=None, *, cy=None, hag=None, **setup):
        given = {ANA: ana or sheet(), BO: bo or sheet(), CY: cy, IMP: imp or monster(), HAG: hag}
        sheets = {who: each for who, each in given.items() if each}
        roles = {who: Role(NAMES[who], npc=who >= IMP) for who in sheets}
        sheets[SPARE], roles[SPARE] = sheet(blessings=[6]), Role("Spare", active=False)
        self.dice = Scripted()
        self.stage = Stage(roles, sheets.__getitem__, Setup(**setup), self.dice)

    def __getitem__(self, who):
        return self.stage.sheet(who)

    @property
    def check(self):
        return self.stage.check

    @property
    def values(self):
        return [roll.value for roll in self.check.rolls]

    @property
    def verdict(self):
        verdict = self.check.verdict
        return verdict.success, verdict.boons, verdict.busts

    @property
    def endeavor(self):
        return self.stage.endeavor

    def position(self, who):
        return self.endeavor.fighter(who).position

    def _after(self):
        carry_on(self.stage)
        self.stage.lines.clear()
        assert not self.dice.left, "some scripted dice were not rolled"
        return self

    def _plan(self, check, using, spark):
        part = check.parts[0]
        way = rolling.find_way(self.stage, part.who, part.stat, using, check)
        return rolling.approach(self.stage, part.who, part.stat, way, check, spark)

    def roll(self, who, stat, *faces, using="", spark=None, **check):
        self.dice.script(*faces)
        check = Check(parts=(Part(who=who, stat=stat),), **check)
        checks.join(self.stage, check, self._plan(check, using, spark))
        return self._after()

    def declare(self, who, target, stat="Hurt", *, using="", spark=None, level="Normal", **details):
        check = attacks.aimed(Check(difficulty=level), who, target, Stat(stat), **details)
        attacks.declare(self.stage, check, self._plan(check, using, spark))
        return self._after()

    def attack(self, who, target, stat, *faces, **details):
        """Declared, and met with the usual defence."""
        return self.declare(who, target, stat, **details).do(target, "Defend with", *faces)

    def moves(self, who):
        return [move for move in legal(self.stage) if move.who == who]

    def can(self, who, label):
        return any(move.label.startswith(label) for move in self.moves(who))

    def move(self, who, label):
        found = [move for move in self.moves(who) if move.label.startswith(label)]
        assert found, f"no {label!r} among {[move.label for move in self.moves(who)]}"
        return found[0]

    def options(self, who, label, question):
        (ask,) = [a for a in self.move(who, label).asks if a.label.startswith(question)]
        return list(ask.options)

    def do(self, who, label, *faces, answers=None):
        """Make a move. Questions are answered by how their labels begin."""
        self.dice.script(*faces)
        move, given = self.move(who, label), {}
        for start, answer in (answers or {}).items():
            given[next(ask.label for ask in move.asks if ask.label.startswith(start))] = answer
        if self.stage.open_check and self.check.finished:
            self.stage.open_check = None
        move.play(given)
        return self._after()

    def close(self, *faces):
        return self.do(GM, "Close it now", *faces)

    def begin(self, *, monstrous=True):
        everyone = self.stage.roles
        foes = [who for who in everyone if who >= IMP]
        rounds.begin(
            self.stage, Endeavor(monstrous=monstrous), set(everyone) - {SPARE, *foes}, foes
        )
        return self._after()

    def line_up(self, rolls=None, blessing=2):
        """Position rolls as `{who: (stat, *faces)}`; others roll Head for 2. No Blessing bumps."""
        self.stage.open_check = None
        for who in rounds.unpositioned(self.stage):
            stat, *faces = (rolls or {}).get(who, ("Head", 2))
            self.dice.script(*faces)
            rounds.take_position(self.stage, rolling.plainly(self.stage, who, Stat(stat)))
        self.dice.script(*[blessing] * 200)
        carry_on(self.stage)
        self.dice.left.clear()
        return self

    def turn_of(self, who):
        if self.endeavor.turn != who:
            self.do(GM, "Give the turn", answers={"To whom": NAMES[who]})
        return self

    def pass_all(self):
        while self.endeavor.segment == Segment.TURNS:
            self.do(self.endeavor.turn, "Pass")
        return self

    def next_round(self):
        self.pass_all()
        return self.do(self.endeavor.turn, "Take none")

    def strike(self, who, target, *faces, kind="Violent"):
        """An Attack action from start to finish. `faces` are for any further rolls."""
        self.turn_of(who).do(who, f"{kind} Attack", answers={"Target": NAMES[target]})
        return self.do(target, "Defend with", *faces).close()

    def place(self, who, position):
        self.stage.revise_fighter(who, position=position)
        return self
