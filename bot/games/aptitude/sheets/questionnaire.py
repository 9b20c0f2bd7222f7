"""`/aa questionnaire`: players describe their characters, and the GM builds the sheets."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from bot import play
from bot.cards import (
    Block,
    Card,
    Choice,
    Listing,
    Style,
    TextField,
    Tone,
    bold,
    heading,
    join,
    md,
    mention,
    small,
)
from bot.core import Open, Press, Sight, Table, Text
from bot.games.aptitude.frame import AA, BUILDER, QUESTIONNAIRE
from bot.play import GM, Decision, Until, Waits
from bot.shared.options import note_of
from rules.aptitude.drafting import draft
from rules.aptitude.questionnaire import ANSWER_LENGTH, QUESTIONS, Questionnaire, Response, respond
from rules.core import NAME_LENGTH, Refusal, count

ANSWERS = QUESTIONNAIRE.panel("answers", gm=True)


@AA.command("questionnaire", "Ask the players about their characters", gm=True, public=True)
def send_out(
    table: Table, due: Annotated[str, Text("When you want the answers by", 60)] = ""
) -> None:
    table.log("The GM sent out the questionnaire.")
    table.scenes.open(QUESTIONNAIRE, Questionnaire(due=note_of(due)), "The questionnaire")


@AA.action("respond", form=True)
def answer(table: Table, press: Press) -> None:
    scene = table.scenes.get(QUESTIONNAIRE, press.subject)
    earlier = scene.state.responses.get(table.user_id) or Response(name="")
    respond(scene.state, table.user_id, earlier)  # refuse now, and not after all the typing
    name = TextField("name", "Your character's name", NAME_LENGTH, earlier.name)
    fields = [
        TextField(f"q{index}", question, ANSWER_LENGTH, typed, required=False, long=True, hint=hint)
        for index, ((question, hint), typed) in enumerate(
            zip(QUESTIONS.items(), earlier.answers, strict=True)
        )
    ]
    answers = press.edit("Your character", name, *fields)
    response = Response(name=answers[name], answers=tuple(answers[field] for field in fields))
    table.scenes.save(scene, respond(scene.state, table.user_id, response))
    table.log("A player answered the questionnaire.")
    table.reply.private(Card("Your answers are with the GM. Press Answer again to change them."))


@AA.action("build", gm=True)
def build(table: Table, press: Press) -> None:
    """From the answers that were picked, or else from the first that wait."""
    scene = table.scenes.get(QUESTIONNAIRE, press.subject)
    player = press.pick.number if press.picks else next(iter(unbuilt(table.sight, scene.state)), 0)
    response = scene.state.responses.get(player)
    if response is None or response.built:
        raise Refusal("There are no answers of that player's to build from.")
    (name,) = table.characters.numbered(response.name, 1)
    character = table.characters.add(name, draft(response, table.setup(AA)), player)
    table.scenes.save(scene, respond(scene.state, player, response.but(built=True)))
    table.log(f"The GM began {character.name}'s sheet.", character)
    table.reply.private(BUILDER, character.id)


@AA.action("collected", gm=True)
def close(table: Table, press: Press) -> None:
    scene = table.scenes.get(QUESTIONNAIRE, press.subject)
    table.scenes.save(scene, scene.state.but(closed=True))
    table.log("The GM closed the questionnaire.")


@dataclass(frozen=True)
class Progress:
    """All that the channel sees of a questionnaire."""

    due: str
    closed: bool
    answered: tuple[int, ...]


def progress(_sight: Sight, state: Questionnaire) -> Progress:
    return Progress(state.due, state.closed, tuple(state.responses))


@QUESTIONNAIRE.card.shows(progress)
def questionnaire_card(_sight: Sight, view: Progress) -> Card:
    return Card(
        heading(
            "The questionnaire is closed" if view.closed else "Tell the GM about your character"
        ),
        None if view.closed else "Five short questions. Only the GMs see your answers.",
        md("Due: {}", view.due) if view.due and not view.closed else None,
        small(md("Answered: {}", join(", ", map(mention, view.answered)) or "nobody yet")),
        answer.button("Answer", style=Style.PRIMARY),
        tone=Tone.PLAIN if view.closed else Tone.OPEN,
    )


def unbuilt(_sight: Sight, state: Questionnaire) -> dict[int, Response]:
    return {player: each for player, each in state.responses.items() if not each.built}


@ANSWERS.shows(unbuilt)
def answers_card(_sight: Sight, responses: dict[int, Response]) -> Card:
    lines: list[str] = []
    for player, response in responses.items():
        lines += [md("{} by {}", bold(response.name), mention(player)), *response.text.splitlines()]
    return Card(
        heading("Answers to build from"),
        Listing(lines or ["None are waiting."]),
        _tools(responses),
    )


def _tools(responses: dict[int, Response]) -> Block:
    choices = (Choice(each.name, player) for player, each in responses.items())
    label = "Close, dropping the answers" if responses else "Close the questionnaire"
    return [build.menu("Build a sheet", choices), close.button(label, style=Style.DANGER)]


@play.runs(QUESTIONNAIRE)
class Questionnaires(Waits[Questionnaire]):
    """Anyone may answer, for as long as the GM leaves it open."""

    lasting = True

    def decisions(self, sight: Sight, state: Questionnaire) -> Iterator[Decision]:
        if waiting := len(unbuilt(sight, state)):
            question = f"The GM has {count(waiting, 'sheet')} to build from the answers"
            yield Decision(GM, question, build.button("GM: build the next sheet"), until=Until.END)

    def tools(self, sight: Sight, state: Questionnaire) -> Block:
        return [ANSWERS.button("Read the answers"), _tools(unbuilt(sight, state))]

    def close(self, table: Table, scene: Open[Questionnaire]) -> None:
        table.scenes.save(scene, scene.state.but(closed=True))
