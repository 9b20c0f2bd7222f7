"""`/aa downtime` and `/aa recover`, and downtime's card."""

from typing import Annotated

from bot import play
from bot.cards import (
    Card,
    Choice,
    ChoiceField,
    Listing,
    Markup,
    NumberField,
    Style,
    Tone,
    bold,
    dotted,
    heading,
    join,
    small,
)
from bot.core import Character, Number, Open, Press, Sight, Table, whole
from bot.games.aptitude.frame import AA, COMBAT, DOWNTIME, sees_aptitude, sheet_of, tell
from bot.games.aptitude.sheets.glance import glance
from bot.games.aptitude.story.improving import improve
from bot.play import GM, Act, Cost, Waits
from bot.shared.options import Several
from bot.shared.party import several
from rules.aptitude.downtime import Downtime, ways_to_improve
from rules.aptitude.health import recover
from rules.aptitude.sheet import Sheet, lapse
from rules.core import Refusal, listed

APTITUDE = DOWNTIME.panel("aptitude")


def lapse_outside_combat(table: Table) -> bool:
    """Blocks and passed successes end with their scene. Returns whether there were any."""
    lapsed = False
    for character in table.sight.characters():
        sheet = sheet_of(table, character.id)
        if (sheet.help or sheet.guard) and not table.scenes.holding(COMBAT, character.id):
            table.characters.save(character.id, lapse(sheet))
            lapsed = True
    return lapsed


@AA.command("downtime", "Begin Downtime, for recovery and Improving", gm=True, public=True)
def downtime_command(table: Table) -> None:
    for scene in table.scenes.all(DOWNTIME):
        if lapse_outside_combat(table):
            table.log("Blocks and passed successes lapsed.")
        table.reply.public(DOWNTIME.card, scene.id)
        return
    table.log("Downtime began.")
    lapse_outside_combat(table)
    table.scenes.open(DOWNTIME, Downtime(), "Downtime")


def _recover(table: Table, characters: list[Character], amount: int | None) -> None:
    play.admit(table, Act(GM, tuple(each.id for each in characters), Cost.FREE))
    lines = []
    for character in characters:
        before = sheet_of(table, character.id)
        sheet = recover(before, amount)
        table.characters.save(character.id, sheet)
        regained = sheet.health - before.health
        did = f"recovers {regained}" if regained else "has nothing to recover"
        lines.append((character, f"{character.name} {did}. {glance(sheet)}."))
    tell(table, *lines)


@AA.command("recover", "Restore Health", gm=True, public=True)
def recover_command(
    table: Table,
    characters: Several = None,
    amount: Annotated[int | None, Number("How much (default: all)", 1, 999)] = None,
) -> None:
    _recover(table, several(table, characters), amount)


@AA.action("recover", gm=True, form=True)
def recover_party(table: Table, press: Press) -> None:
    party = several(table, None)
    choices = [Choice(character.name, character.id) for character in party[:25]]
    who = ChoiceField("who", "Who", choices, 0, len(choices), "Leave empty for the whole party")
    amount = NumberField("amount", "Health regained", 1, 999, blank=0, hint="Leave empty for all")
    answers = press.ask("Recovery", who, amount)
    resting = [character for character in party if character.id in answers[who]]
    _recover(table, resting or party, answers[amount] or None)


@AA.action("onward", gm=True)
def end_downtime(table: Table, press: Press) -> None:
    scene = table.scenes.get(DOWNTIME, press.subject)
    table.scenes.save(scene, Downtime(over=True))
    table.log("Downtime ended.")
    lapse_outside_combat(table)


def _line(sight: Sight, character: Character) -> Markup:
    sheet, setup = sight.peek(character.id, Sheet), sight.setup(AA)
    health = dotted(bold(character.name), glance(sheet))
    if not sees_aptitude(sight, character.id):
        return health
    pools = [pool for pool in (None, *setup.names) if pool is None or sheet.aptitude(pool)]
    held = ", ".join(f"{sheet.aptitude(pool)} {pool or 'Generic'}" for pool in pools)
    best = sorted(setup.names, key=lambda name: -sheet.score(name))
    can = listed((name for name in best if ways_to_improve(sheet, name)), "or", most=4)
    about = dotted(f"Aptitude: {held}", can and f"can raise {can}")
    return join("\n", [health, small(about)])


@DOWNTIME.card.shows(whole)
def downtime_card(sight: Sight, state: Downtime) -> Card:
    if state.over:
        return Card(heading("Downtime is over"))
    lines = [_line(sight, character) for character in sight.party()]
    return Card(
        heading("Downtime"),
        Listing(lines),
        small("Raising an Affinity takes its score plus one. Its own Aptitude counts double."),
        improve.button("Improve…", style=Style.PRIMARY),
        None if sight.setup(AA).open_aptitude else APTITUDE.button("My Aptitude…"),
        recover_party.button("GM: recovery…"),
        end_downtime.button("GM: end Downtime"),
        tone=Tone.OPEN,
    )


@APTITUDE.shows(whole)
def aptitude_card(sight: Sight, _state: Downtime) -> Card:
    """A GM sees every player's."""
    own = [each for each in sight.player_characters() if sight.viewer.controls(each)]
    if not own:
        raise Refusal("You have no character in this campaign.")
    return Card(heading("Aptitude"), Listing([_line(sight, each) for each in own]))


@play.runs(DOWNTIME)
class Downtimes(Waits[Downtime]):
    """It waits for nobody, and is over with the game session."""

    def close(self, table: Table, scene: Open[Downtime]) -> None:
        table.scenes.save(scene, Downtime(over=True))
