"""The opening that a hit gives to those who wait on the same side."""

from collections.abc import Iterator

from bot import play
from bot.cards import Card, Style, heading, tag
from bot.core import Open, Press, Sight, Table, whole
from bot.games.aptitude.frame import AA, COMBAT, OPENING, sheet_of
from bot.games.aptitude.options import roll_choices, rollable
from bot.games.aptitude.rolls.commands import start_roll
from bot.play import Asking, Decision, Waits, Weight
from rules.aptitude import means, reactions
from rules.aptitude.combat import Combat
from rules.aptitude.pool import Attempt
from rules.aptitude.reactions import Opening
from rules.aptitude.setup import Effect, Setup
from rules.aptitude.sheet import Sheet
from rules.core import Refusal, count, listed

_MOST_BUTTONS = 3


def _hurt(sight: Sight, state: Combat, watcher: int) -> list[int]:
    """Those on the watcher's side whose damage can still be blocked, the worst hit first."""
    if sight.setup(AA).entry_for(Effect.BLOCK) is None:
        return []
    side = (who for who in state.hits if sight.is_npc(who) == sight.is_npc(watcher))
    seen = (who for who in side if who in state.cast and sight.character(who))
    return sorted((w for w in seen if sight.peek(w, Sheet).damage), key=lambda w: -state.hits[w])


def follow_hits(table: Table, fight: Open[Combat]) -> set[int]:
    """Keep the combat's opening current. Returns those whose damage it could block."""
    sight, state = table.public, fight.state
    waiting = (who for who in state.watching if who not in state.passed)
    asked = (who for who in waiting if Asking.NEVER not in play.answers_for(sight, who))
    hurt = {who: found for who in asked if (found := _hurt(sight, state, who))}
    opening = Opening(combat=fight.id, watchers=tuple(hurt))
    scene = next((s for s in table.scenes.all(OPENING) if s.state.combat == fight.id), None)
    if scene and scene.state != opening:
        table.scenes.save(scene, opening)
    elif hurt and not scene:
        play.hold_within(table, fight.id, table.scenes.open(OPENING, opening, "A reaction").id)
    return {who for found in hurt.values() for who in found}


def _watcher(table: Table, press: Press) -> tuple[int, Open[Combat]]:
    who = table.characters.controlled(press.arg().number)
    fight = table.scenes.holding(COMBAT, who.id)
    if fight is None or who.id not in fight.state.watching:
        raise Refusal(f"{who.name} is not waiting to react.")
    return who.id, fight


@AA.action("block")
def block(table: Table, press: Press) -> None:
    """Its arguments are who blocks, and for whom. What they roll comes last."""
    who, fight = _watcher(table, press)
    if table.refereeing:  # if a GM calls this off, the bot does not throw it again
        table.scenes.save(fight, reactions.hold(fight.state, who))
    affinity = press.pick.tagged(rollable(sheet_of(table, who), table.setup(AA)))
    attempt = Attempt(affinity=affinity, ally=press.arg(1).number)
    start_roll(table, table.characters.get(who), attempt)


@AA.action("hold")
def hold(table: Table, press: Press) -> None:
    who, fight = _watcher(table, press)
    follow_hits(table, table.scenes.save(fight, reactions.hold(fight.state, who)))
    table.log(f"{table.sight.name(who)} held their reaction.", table.characters.get(who))


@AA.action("forgo")
def forgo(table: Table, press: Press) -> None:
    who, fight = _watcher(table, press)
    table.scenes.save(fight, reactions.forgo(fight.state, who))
    table.log(f"{table.sight.name(who)} let the round end.", table.characters.get(who))


@OPENING.card.shows(whole)
def opening_card(sight: Sight, state: Opening) -> Card:
    names = listed(map(sight.name, state.watchers))
    return Card(heading(f"{names} may react" if names else "The moment to react is over"))


def _rate(setup: Setup) -> str:
    entry = setup.entry_for(Effect.BLOCK)
    assert entry is not None
    price = "Each success takes" if entry.value == 1 else f"Every {entry.value} successes take"
    return f"{price} back {entry.amount} damage."


@play.runs(OPENING)
class Openings(Waits[Opening]):
    """Whoever does not answer keeps their reaction for later in the round."""

    inside = True

    def decisions(self, sight: Sight, state: Opening) -> Iterator[Decision]:
        fight = next((s for s in play.scenes_of(sight, COMBAT) if s.id == state.combat), None)
        for who in state.watchers:
            if fight is None or not (hurt := _hurt(sight, fight.state, who)):
                continue
            sheet, setup = sight.peek(who, Sheet), sight.setup(AA)
            best, name = means.of_blocking(sheet, setup), sight.name(who)
            several = len(state.watchers) > 1  # their buttons would look alike
            later = hold.button("Not now" + f" · {name}" * several, who)
            using = f"{name}'s " * several + f"{best.affinity}, {count(best.dice, 'die', 'dice')}"
            blocks = [
                block.button(
                    f"Block for {sight.name(ally)} · {using}",
                    *(who, ally, tag(best.affinity)),
                    style=Style.PRIMARY,
                )
                for ally in hurt[:_MOST_BUTTONS]
            ]
            other = f"Block for {sight.name(hurt[0])} with…"
            yield Decision(
                who,
                f"{name} may react",
                [blocks, later, block.menu(other, roll_choices(sheet, setup), who, hurt[0])],
                Weight.DECISIVE,
                _rate(setup),
                default=later,
                secret=sight.is_npc(who),
            )

    def close(self, table: Table, scene: Open[Opening]) -> None:
        table.scenes.save(scene, scene.state.but(watchers=()))
