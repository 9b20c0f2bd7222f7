"""The questions from which a GM builds the players' sheets."""

from typing import Annotated

from pydantic import Field

from rules.core import NAME_LENGTH, Frozen, Id, Refusal, SceneState

MOST_RESPONDENTS = 25
ANSWER_LENGTH = 500

QUESTIONS = {
    "Who are they?": "Their trade, their home, and why they left it.",
    "What are they good at?": "What have they trained in? Is there one thing that they do best?",
    "What are they bad at, or yet to learn?": "Untried talent may become Aptitude.",
    "What do they have?": "Any magic, gear, money or renown.",
}
"""Each question with its hint. They follow the character's name."""


class Response(Frozen):
    """One player's answers."""

    name: str = Field(max_length=NAME_LENGTH)
    answers: tuple[Annotated[str, Field(max_length=ANSWER_LENGTH)], ...] = Field(
        default=("",) * len(QUESTIONS), min_length=len(QUESTIONS), max_length=len(QUESTIONS)
    )
    built: bool = False

    @property
    def text(self) -> str:
        asked = zip(QUESTIONS, self.answers, strict=True)
        return "\n".join(f"{question} {answer}" for question, answer in asked if answer)


class Questionnaire(SceneState):
    """The responses so far, by player."""

    due: str = ""
    responses: dict[Id, Response] = Field(default_factory=dict)
    closed: bool = False

    @property
    def finished(self) -> bool:
        return self.closed


def respond(questionnaire: Questionnaire, player: int, response: Response) -> Questionnaire:
    """Answers can be changed until a sheet has been built from them."""
    earlier = questionnaire.responses.get(player)
    if earlier and earlier.built:
        raise Refusal("Your sheet has been built from your answers. Ask the GM for any change.")
    if not earlier and len(questionnaire.responses) >= MOST_RESPONDENTS:
        raise Refusal(f"A questionnaire takes {MOST_RESPONDENTS} players at most.")
    return questionnaire.but(responses={**questionnaire.responses, player: response})
