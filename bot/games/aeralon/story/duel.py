"""`/aeralon duel`, and what the buttons on a social duel do."""

from functools import partial
from typing import Annotated

from bot import play
from bot.cards import Card, Choice, ChoiceField, NumberField, md, small
from bot.core import Character, Open, Press, Sight, Table, Text
from bot.games.aeralon.figures import figure_of, keep, let_players_in, sheet_of
from bot.games.aeralon.frame import AERALON, DUEL
from bot.games.aeralon.lines import successes
from bot.games.aeralon.options import HiddenScene
from bot.games.aeralon.rolls import exertion
from bot.play import Act, Cost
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
    hidden: HiddenScene = False,
) -> None:
    first, second = table.characters.find(character), table.characters.find(target)
    if not hidden:
        need_in_view(first, second)
    duel = duels.begin(figure_of(table, first.id), figure_of(table, second.id), note_of(note))
    names = [format(table.public.name(each)) for each in duel.speakers]
    table.log(f"{' and '.join(names)} began a social duel.")
    scene = table.scenes.open(DUEL, duel, " against ".join(names), hidden=hidden)
    let_players_in(table, DUEL, scene, duel.cast)


def _under_way(table: Table, press: Press) -> Open[Duel]:
    scene = table.scenes.get(DUEL, press.subject)
    if scene.state.finished:
        raise Refusal("That duel is over.")
    return scene


def _log(table: Table, who: Character, did: str) -> None:
    """A speaker may be hidden from the player whom they face."""
    table.log(f"{table.public.name(who.id)} {did}.", None if who.hidden else who)


def _place(press: Press) -> int:
    return int(press.arg().number != 0)


@AERALON.action("conditions", gm=True, form=True)
def set_conditions(table: Table, press: Press) -> None:
    scene, place = _under_way(table, press), _place(press)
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
    answers = press.edit(f"Conditions for {name}", *fields, research)
    side = side.but(research=answers[research], **{each.key: answers[each][0] for each in fields})
    table.scenes.save(scene, scene.state.having(place, side))
    table.log(f"The GM set the duel's conditions for {name}.")


def _chooser(table: Table, duel: Duel) -> Character:
    """On the public card a GM chooses for NPCs only, so never for a player by a slip."""
    if table.acting_for:
        return table.characters.controlled(table.acting_for)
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
    _log(table, who, "chose a stance")
    if duel.phase == Phase.STANCES and play.by_policy(table.sight, duel.pending[0]):
        return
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
    pool = exertion.throw(table, figure_of(table, figure.id), terms, effort)
    table.log(
        f"{figure.name}'s Counsel: {successes(pool.counted)}.", table.characters.get(figure.id)
    )
    speaker = sheet_of(table, duel.speakers[duel.place(figure.id)])
    advice = Argument(character=figure.id, pool=pool)
    return duels.counsel(duel, advice, speaker, exertion.pay(table, figure.id, pool))


def _exchange(table: Table, duel: Duel) -> Duel:
    sheets = [sheet_of(table, each) for each in duel.speakers]
    rolls = [
        (side.speaker.id, duels.terms(side, sheet), side.effort)
        for side, sheet in zip(duel.sides, sheets, strict=True)
        if side.effort
    ]
    pools, events = exertion.throw_together(table, rolls)
    return duels.compare(duel, pools, sheets, events)


def _commit(table: Table, scene: Open[Duel], figure: Figure, terms: Terms, effort: Effort) -> None:
    duel, place = scene.state, scene.state.place(figure.id)
    if figure.id not in duel.speakers:
        act = Act(figure.id, (duel.speakers[place],), Cost.FREE)
        play.make(table, DUEL, act, "", lambda: _counsel(table, duel, figure, terms, effort), scene)
        return
    duel = duel.having(place, duel.sides[place].but(effort=effort))
    _log(table, table.characters.get(figure.id), "is ready to argue")
    if duel.pending:
        table.scenes.save(scene, duel)
    else:
        act = exertion.opposed(table, figure.id, duel.speakers[1 - place])
        play.make(table, DUEL, act, "", lambda: _exchange(table, duel), scene)


def take_damage(table: Table, duel: Duel) -> Duel:
    """The dice would give Composure away, so they stay out of the log."""
    who = table.characters.get(duel.speakers[duel.struck])
    _log(table, who, "defended with Composure")
    table.mark_revealing()
    with table.record.unlisted():
        duel, figure = duels.defend(duel, figure_of(table, who.id), table.dice)
    keep(table, figure)
    return duel


def rival(duel: Duel, character_id: int) -> exertion.Rival | None:
    if character_id not in duel.speakers:
        return None
    other = duel.sides[1 - duel.place(character_id)]
    return exertion.Rival(other.speaker.id, partial(duels.terms, other))


exertion.register(exertion.Roller(DUEL, lambda _table, duel: duel.pending, _terms, _commit, rival))


@AERALON.action("compose")
def defend(table: Table, press: Press) -> None:
    """For a duel that was saved with damage still to take."""
    scene = table.scenes.get(DUEL, press.subject)
    table.characters.controlled(scene.state.speakers[scene.state.struck])
    play.amend(table, scene, lambda duel: duel)


def may_support(sight: Sight, duel: Duel, ally: int, place: int) -> bool:
    """A player's character is no ally of an NPC who is speaking against a player's."""
    speaker, other = duel.speakers[place], duel.speakers[1 - place]
    return sight.is_npc(ally) or not sight.is_npc(speaker) or sight.is_npc(other)


def _ally(table: Table, press: Press) -> Character:
    character = table.characters.controlled(table.acting_for or press.pick.number)
    need_in_view(character)
    let_players_in(table, DUEL, table.scenes.get(DUEL, press.subject), [character.id])
    return character


def _need_own_side(table: Table, duel: Duel, ally: Character, place: int) -> None:
    if not table.viewer.gm and not may_support(table.sight, duel, ally.id, place):
        raise Refusal(f"Support is for allies, and that is not {ally.name}'s side.")


@AERALON.action("champion")
def champion(table: Table, press: Press) -> None:
    scene, ally = table.scenes.get(DUEL, press.subject), _ally(table, press)

    def step_in(duel: Duel) -> Duel:
        _need_own_side(table, duel, ally, duel.struck)
        speaker = duel.speakers[duel.struck]
        play.admit(table, Act(ally.id, (speaker,), Cost.FREE, answers=scene.id))
        table.log(f"{ally.name} stepped in as Champion.")
        return duels.champion(duel, figure_of(table, ally.id))

    play.amend(table, scene, step_in)


@AERALON.action("counsel")
def counsel(table: Table, press: Press) -> None:
    scene, ally, place = _under_way(table, press), _ally(table, press), _place(press)
    _need_own_side(table, scene.state, ally, place)
    table.scenes.save(scene, duels.join_counsel(scene.state, figure_of(table, ally.id), place))
    table.log(f"{ally.name} offered Counsel.")
    exertion.show_odds(table, scene.id, ally.id)


def end(table: Table, scene: Open[Duel], loser: int | None, *, withdrew: bool = False) -> None:
    """Damage that is still to take is taken first."""
    duel = take_damage(table, scene.state) if scene.state.phase == Phase.DEFENCE else scene.state
    sheets = {each: sheet_of(table, each) for each in duel.cast}
    table.mark_revealing()  # the stakes say whether Composure ran out
    table.scenes.save(scene, duels.end(duel, sheets, loser, withdrew=withdrew))


def end_if_fallen(table: Table, scene: Open[Duel]) -> None:
    """A duel is lost by the speaker who is no longer conscious."""
    speakers = enumerate(() if scene.state.finished else scene.state.speakers)
    if fallen := [place for place, each in speakers if not figure_of(table, each).conscious]:
        with play.apart(table, scene.id):
            table.log("The duel ended.")
            end(table, scene, fallen[0] if len(fallen) == 1 else None)


@AERALON.action("withdraw")
def withdraw(table: Table, press: Press) -> None:
    scene, place = _under_way(table, press), _place(press)
    who = table.characters.controlled(scene.state.speakers[place])
    _log(table, who, "withdrew from the duel")
    play.admit(table, Act(who.id, cost=Cost.FREE))
    end(table, _under_way(table, press), place, withdrew=True)


@AERALON.action("stop_duel", gm=True)
def stop(table: Table, press: Press) -> None:
    scene = _under_way(table, press)
    table.log("The GM ended the duel.")
    end(table, scene, None)
    play.settle_scene(table, scene.id)
