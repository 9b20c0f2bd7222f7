"""`/aeralon duel`, and what the buttons on a social duel do."""

from functools import partial
from typing import Annotated

from bot.cards import Card, Choice, ChoiceField, NumberField, md, small
from bot.core import Character, Open, Press, Table, Text
from bot.games.aeralon.figures import figure_of, keep, sheet_of
from bot.games.aeralon.frame import AERALON, DUEL
from bot.games.aeralon.lines import successes
from bot.games.aeralon.rolls import exertion
from bot.shared.options import Aimed, Note, anyone, note_of
from bot.shared.party import need_in_view
from rules.aeralon import duel as duels
from rules.aeralon.duel import MOST_RESEARCH, Argument, Duel, Phase, Stance
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, Terms
from rules.core import Refusal

OWN_VIEW = DUEL.panel("own")
EVIDENCE = {1: "Hard evidence", 0: "No evidence", -1: "Contradicted by evidence"}
AUDIENCE = {1: "Sympathetic audience", 0: "Neutral audience", -1: "Hostile audience"}
_NOT_SPEAKING = "None of your characters is speaking in this duel. Try Support."


@AERALON.command("duel", "Open a social duel", gm=True, public=True)
def duel_command(
    table: Table,
    character: Annotated[str, Text("Who speaks", suggest=anyone)],
    target: Aimed,
    note: Note = "",
) -> None:
    first, second = table.characters.find(character), table.characters.find(target)
    need_in_view(first, second)
    duel = duels.begin(figure_of(table, first.id), figure_of(table, second.id), note_of(note))
    table.log(f"{first.name} and {second.name} began a social duel.")
    table.scenes.open(DUEL, duel, f"{first.name} against {second.name}")


def _place(press: Press) -> int:
    return int(press.arg().number != 0)


@AERALON.action("conditions", gm=True, form=True)
def set_conditions(table: Table, press: Press) -> None:
    scene, place = table.scenes.get(DUEL, press.subject), _place(press)
    side = scene.state.sides[place]

    def field(key: str, label: str, labels: dict[int, str]) -> ChoiceField:
        now = getattr(side, key)
        return ChoiceField(
            key, label, [Choice(text, n, chosen=n == now) for n, text in labels.items()]
        )

    fields = (
        field("evidence", "Evidence", EVIDENCE),
        field("audience", "Audience", AUDIENCE),
        field("home_ground", "Ground", {0: "Away", 1: "Home ground"}),
    )
    research = NumberField(
        "research", "Hours of research", 0, MOST_RESEARCH, side.research, blank=0
    )
    name = table.public.name(side.speaker.id)
    answers = press.ask(f"Conditions for {name}", *fields, research)
    side = side.but(research=answers[research], **{each.key: answers[each][0] for each in fields})
    table.scenes.save(scene, scene.state.having(place, side))
    table.log(f"The GM set the duel's conditions for {name}.")


def _chooser(table: Table, duel: Duel) -> Character:
    """On the public card a GM chooses for NPCs only, so never for a player by a slip."""
    speakers = [table.characters.get(each) for each in (*duel.pending, *duel.speakers)]
    own = [c for c in speakers if c.owner_id == table.user_id or (c.npc and table.viewer.gm)]
    if not own:
        raise Refusal("To choose for a player, press GM." if table.viewer.gm else _NOT_SPEAKING)
    return own[0]


@AERALON.action("stance")
def choose_stance(table: Table, press: Press) -> None:
    scene, stance = table.scenes.get(DUEL, press.subject), press.pick.member(Stance)
    who = (
        table.characters.controlled(press.arg().number)
        if press.picks
        else _chooser(table, scene.state)
    )
    duel = duels.choose_stance(scene.state, who.id, stance)
    table.scenes.save(scene, duel)
    table.log(f"{who.name} chose a stance.", who)
    if duel.phase == Phase.STANCES:
        chosen = md("🔒 {} will **{}**.", who.name, stance.label)
        table.reply.private(Card(chosen, small("You can change it until both have chosen.")))
        return
    table.mark_revealing()
    for side in duel.sides:
        table.log(f"{table.public.name(side.speaker.id)}: {side.stance and side.stance.label}.")


def _terms(_table: Table, duel: Duel, figure: Figure) -> Terms:
    place = duel.place(figure.id)
    if figure.id not in duel.speakers:
        return duels.counsel_terms(duel, figure, place)
    if duel.phase != Phase.EFFORT or figure.id not in duel.pending:
        raise Refusal(f"{figure.name} has no roll to choose just now.")
    return duels.terms(duel.sides[place], figure.sheet)


def _counsel(table: Table, duel: Duel, figure: Figure, terms: Terms, effort: Effort) -> Duel:
    pool = exertion.throw(table, figure, terms, effort)
    table.log(
        f"{figure.name}'s Counsel: {successes(pool.counted)}.", table.characters.get(figure.id)
    )
    speaker = sheet_of(table, duel.speakers[duel.place(figure.id)])
    advice = Argument(character=figure.id, pool=pool)
    return duels.counsel(duel, advice, speaker, exertion.pay(table, figure.id, pool))


def _commit(table: Table, scene: Open[Duel], figure: Figure, terms: Terms, effort: Effort) -> None:
    duel, place = scene.state, scene.state.place(figure.id)
    if figure.id not in duel.speakers:
        table.scenes.save(scene, _counsel(table, duel, figure, terms, effort))
        return
    duel = duel.having(place, duel.sides[place].but(effort=effort))
    table.log(f"{figure.name} is ready to argue.")
    if not duel.pending:
        sheets = [sheet_of(table, each) for each in duel.speakers]
        rolls = [
            (side.speaker.id, duels.terms(side, sheet), side.effort)
            for side, sheet in zip(duel.sides, sheets, strict=True)
            if side.effort
        ]
        pools, events = exertion.throw_together(table, rolls)
        duel = duels.compare(duel, pools, sheets, events)
        table.scenes.repost(DUEL, scene)
    table.scenes.save(scene, duel)


def _rival(duel: Duel, character_id: int) -> exertion.Rival | None:
    if character_id not in duel.speakers:
        return None
    other = duel.sides[1 - duel.place(character_id)]
    return exertion.Rival(other.speaker.id, partial(duels.terms, other))


exertion.register(exertion.Roller(DUEL, lambda _table, duel: duel.pending, _terms, _commit, _rival))


@AERALON.action("compose")
def defend(table: Table, press: Press) -> None:
    """The dice would give Composure away, so the move is secret."""
    scene = table.scenes.get(DUEL, press.subject)
    who = table.characters.controlled(scene.state.speakers[scene.state.struck])
    table.log(f"{who.name} defended with Composure.", who, secret=True)
    table.mark_revealing()
    duel, figure = duels.defend(scene.state, figure_of(table, who.id), table.dice)
    keep(table, figure)
    table.scenes.save(scene, duel)
    table.reply.private(OWN_VIEW, scene.id)


def _ally(table: Table, press: Press) -> Figure:
    character = table.characters.controlled(press.pick.number)
    need_in_view(character)
    return figure_of(table, character.id)


@AERALON.action("champion")
def champion(table: Table, press: Press) -> None:
    scene, ally = table.scenes.get(DUEL, press.subject), _ally(table, press)
    table.scenes.save(scene, duels.champion(scene.state, ally))
    table.log(f"{ally.name} stepped in as Champion.")


@AERALON.action("counsel")
def counsel(table: Table, press: Press) -> None:
    scene, ally = table.scenes.get(DUEL, press.subject), _ally(table, press)
    table.scenes.save(scene, duels.join_counsel(scene.state, ally, _place(press)))
    table.log(f"{ally.name} offered Counsel.")
    exertion.show_odds(table, scene.id, ally.id)


def _end(table: Table, scene: Open[Duel], loser: int | None, *, withdrew: bool = False) -> None:
    sheets = {each: sheet_of(table, each) for each in scene.state.cast}
    table.mark_revealing()  # the stakes say whether Composure ran out
    table.scenes.save(scene, duels.end(scene.state, sheets, loser, withdrew=withdrew))


def end_if_fallen(table: Table, scene: Open[Duel]) -> None:
    """A duel is lost by the speaker who is no longer conscious."""
    speakers = enumerate(scene.state.speakers)
    if fallen := [place for place, each in speakers if not figure_of(table, each).conscious]:
        table.log("The duel ended.")
        _end(table, scene, fallen[0] if len(fallen) == 1 else None)


@AERALON.action("withdraw")
def withdraw(table: Table, press: Press) -> None:
    scene, place = table.scenes.get(DUEL, press.subject), _place(press)
    who = table.characters.controlled(scene.state.speakers[place])
    table.log(f"{who.name} withdrew from the duel.", who)
    _end(table, scene, place, withdrew=True)


@AERALON.action("stop_duel", gm=True)
def stop(table: Table, press: Press) -> None:
    table.log("The GM ended the duel.")
    _end(table, table.scenes.get(DUEL, press.subject), None)
