"""Setting a stage for the rules from the campaign, and saving what a move leaves on it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from bot import play as flow
from bot.cards import Card, md
from bot.core import Character, Open, Press, Sight, Table
from bot.core.reliance import searching
from bot.core.reply import Word
from bot.games.blessed.forms import answers_to
from bot.games.blessed.frame import BLESSED, CHECK, CHECK_TOOLS, ENDEAVOR, HOLD_GROUND, OPENINGS
from bot.play import Act, Asking, Cost
from rules.blessed.characters.names import Tag
from rules.blessed.characters.sheet import Sheet
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.moves import Move
from rules.blessed.play import annotate, openings
from rules.blessed.playing import attacks, stakes
from rules.blessed.playing.check import Check, Phase
from rules.blessed.playing.roll import NOBODY
from rules.blessed.stage import NoDice, Role, Stage
from rules.core import Dice, Refusal, listed

IN_TURN = "in turn"
"""An act's `detail`, where the Endeavor itself has offered it and so counts it."""
OFF_TURN = "In an Endeavor you Attack on your turn, with a position roll. {} cannot just now."
_IMMUNE = "🔒 {}: if Immunity applies, `/screen` has it until the next action."


def _roles(sight: Sight) -> dict[int, Role]:
    party = {character.id for character in sight.party()}

    def role(each: Character) -> Role:
        holds = not each.npc and HOLD_GROUND.key in flow.answers_for(sight, each.id)
        return Role(each.name, each.npc, each.hidden, each.id in party, holds)

    return {character.id: role(character) for character in sight.characters()}


def _endeavor_of(sight: Sight, about: Iterable[int]) -> Open[Endeavor] | None:
    scenes = flow.scenes_of(sight, ENDEAVOR)
    return next((s for each in about for s in scenes if each in (s.id, *s.state.cast)), None)


def _stage(sight: Sight, roles: dict[int, Role], dice: Dice, check: Check | None) -> Stage:
    fighters = {who: s.id for s in flow.scenes_of(sight, ENDEAVOR) for who in s.state.cast}
    setup = sight.setup(BLESSED)
    return Stage(roles, lambda who: sight.peek(who, Sheet), setup, dice, check, elsewhere=fighters)


def glimpse(
    sight: Sight,
    check: Check | None = None,
    endeavor: Endeavor | None = None,
    *,
    about: Iterable[int] = (),
) -> Stage:
    """For a projection to list moves on. It reads secret sheets, so only a view may leave it.

    Its Endeavor is the one given, or else as for `Play`.
    """
    stage = _stage(sight, _roles(sight), NoDice(), check)
    scene = None if endeavor else _endeavor_of(sight, check.cast if check else about)
    stage.open_endeavor = scene.state if scene else endeavor
    return stage


def title_of(sight: Sight, check: Check) -> str:
    if attack := check.attack:
        kind = "Delayed Attack" if attack.delayed else "Attack"
        return f"{sight.name(attack.attacker)}'s {kind} on {sight.name(attack.defender)}"
    stats = listed(dict.fromkeys(part.stat for part in check.parts), most=3)
    what = check.deed or f"{stats} Check"
    return f"{listed(map(sight.name, check.rollers), most=2)}'s {what}"


class Play:
    """One move: its stage, with perhaps a Check and an Endeavor.

    The Endeavor is that of the Check's characters, or the first that the move is `about`: by its
    own ID, or by that of a character in it.
    """

    def __init__(
        self,
        table: Table,
        check: Check | None = None,
        *,
        about: Iterable[int] = (),
        private: bool = False,
    ) -> None:
        self.table, self.check, sight = table, check, table.sight
        self.endeavor = _endeavor_of(sight, check.cast if check else about)
        roles = _roles(sight)
        for who in (each for each in (check.cast if check else ()) if each not in roles):
            roles[who] = Role(table.characters.get(who).name, npc=True, hidden=True, active=False)
        self.stage = _stage(sight, roles, table.dice, check)
        self.stage.open_endeavor = self.endeavor.state if self.endeavor else None
        self.stage.private, self.stage.searching = private, partial(searching, table.ledger)

    def by_proxy(self, who: int) -> bool:
        """Whether a GM is acting for a player."""
        return who in self.stage.roles and self.table.characters.proxy(who) is not None

    def credit_proxy(self, who: int) -> None:
        if self.by_proxy(who):
            self.stage.say(f"The GM acted for {self.stage.name(who)}.")

    def save(self, actor: int = NOBODY, *, told: bool = False) -> None:
        """Save all but the Check, and write in the journal what has not been `told`."""
        table, stage = self.table, self.stage
        for who, sheet in stage.changed.items():
            table.characters.save(who, sheet)
        if stage.setup != table.setup(BLESSED):
            table.save_setup(stage.setup)
        if self.endeavor and stage.endeavor != self.endeavor.state:
            table.scenes.save(self.endeavor, stage.endeavor)
        about = table.sight.character(actor) if stage.lines else None
        for line in (line for line, said in stage.lines if not (said and told)):
            table.log(line, about, secret=stage.private)

    def narrate(self, actor: int = NOBODY) -> None:
        """Save a move in the Endeavor, and add it to the story."""
        self.save(actor, told=True)
        if self.stage.said:
            fighters = self.stage.endeavor.cast if self.stage.open_endeavor else ()
            flow.narrate(self.table, " ".join(self.stage.said), actor or next(iter(fighters), None))

    def announce(self, actor: int = NOBODY) -> None:
        """Save a move that has no card of its own. On a private stage only its maker is told."""
        stage, reply = self.stage, self.table.reply
        self.save(actor)
        if stage.said:
            reply.show(Card(stage.said), private=stage.private)
        for who in stage.players:
            if who in stage.prompted and openings(stage, who) and not stage.fights(who):
                reply.show(OPENINGS, who, private=stage.private)

    def _is_asked_to_defend(self, who: int) -> bool:
        sight = self.table.sight
        if self.stage.npc(who):
            return not flow.by_policy(sight, who)
        return Asking.ALWAYS in flow.answers_for(sight, who)

    def checked(self, actor: int = NOBODY) -> Check:
        """Save a move on a Check, and return that. A plain defence is taken unasked."""
        stage, attack = self.stage, self.stage.check.direct
        due = stage.check.phase == Phase.DEFENCE and attack and attack.against
        if attack and due and not self._is_asked_to_defend(attack.defender):
            attacks.assume_defence(stage)
        joined = len(stage.check.approaches) > len(self.check.approaches if self.check else ())
        if joined and self.by_proxy(actor):
            stage.check = stage.check.but(proxy=self.table.user_id)
        annotate(stage)
        self.save(actor)
        return stage.check


def _prompt_gm(table: Table, scene: Open[Check]) -> None:
    """Play does not stop for what is on an NPC's sheet, so the GM is told of it in private."""
    check, roller, attack = scene.state, scene.state.rollers[0], scene.state.direct
    passes_by = check.handled and not scene.hidden and flow.by_policy(table.sight, roller)
    failed = passes_by and table.pressed and not check.verdict.success
    if failed and stakes.could_turn(Play(table, check).stage, [roller]):
        table.reply.private(CHECK_TOOLS, scene.id)
    if attack and attack.assumed and attack.defender in check.recovering:
        nature = table.characters.sheet(attack.defender, Sheet).monstrosity
        if nature and Tag.IMMUNITY in nature.tags:
            word = md(_IMMUNE, title_of(table.sight, check))
            table.reply.told += [Word(gm, word, urgent=False) for gm in table.ledger.campaign.gms]


def throw(table: Table, act: Act, check: Check, rule: Callable[[Stage], object]) -> None:
    """Pass the gate, and begin a Check like this one by a rule. It lands once it is rolled."""

    def thrown() -> Check:
        play = Play(table, about=act.cast)
        rule(play.stage)
        handled = bool(play.stage.check.deed) and play.stage.npc(act.actor) and not table.refereeing
        return play.checked(act.actor).but(handled=handled)

    scene = flow.make(table, CHECK, act, title_of(table.sight, check), thrown)
    if scene.state.deed and scene.state.landed:
        _prompt_gm(table, scene)


def between_rolls(table: Table, character: Character) -> None:
    """The gate for bettering a sheet, which must not be to suit dice that have fallen."""
    in_play = not (table.viewer.gm or table.characters.sheet(character.id, Sheet).draft)
    if in_play and table.scenes.holding(ENDEAVOR, character.id):
        raise Refusal(f"{character.name} is in an Endeavor. That can wait until it is over.")
    flow.admit(table, Act(character.id, cost=Cost.FREE))


class _AnyDice:
    def roll(self, sides: int) -> int:
        return sides


def carry_out(
    table: Table,
    press: Press,
    about: int,
    find: Callable[[Stage], Move],
    act: Callable[[Stage, Move], Act],
) -> Play | None:
    """Make a move through the gate. Unless it begins a Check, its play is left to be saved.

    `act` is given the stage as the move would leave it. The gate may settle what was open, so the
    move is found again behind it.
    """
    stage = Play(table, about=[about]).stage
    move = find(stage)
    answers = answers_to(press, move)
    with stage.trial(_AnyDice()):
        move.play(answers)
        check, meant = stage.open_check, act(stage, move)
    if check:
        meant = replace(meant, targets=check.cast[1:], answers=0)
        throw(table, meant, check, lambda stage: find(stage).play(answers))
        return None
    play = Play(table, about=[about], private=flow.admit(table, meant).hidden)
    find(play.stage).play(answers)
    return play
