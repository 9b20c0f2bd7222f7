"""Decisions as lines and controls, on whichever card shows them.

Each control is relayed: it names its scene and a key, and the press finds the game's own control
again among those that are then on offer. So no card can offer more than the rules do.
"""

import re
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from bot.cards import BREAK, Block, Button, Card, Choice, Menu, Style, Target, dotted, small
from bot.cards.address import code, token
from bot.core import Sight
from bot.core.catalog import catalog_of
from bot.core.sight import behind
from bot.play.asking import Asked, Control
from bot.play.decisions import GM, Until, Weight
from bot.play.frame import CHOICES, RELAY, RELAY_FORM, RUN
from bot.play.kinds import glimpse_of, kinds_of
from storage import Character, Scene

ROOM = 27
"""Of Discord's 40 components in a message. The rest are for text, pages and the last row."""
SHARED = "any"
"""In place of an owner, for a control that acts for whoever uses it."""
TOOL = "tool"
"""In place of an owner, for one of the GM's tools."""
_ROW, _MOST_BUTTONS = 5, 10


def key_of(sight: Sight, scene: Scene, owner: int | str, control: Control) -> str:
    """It changes with the scene's step, so a control that was drawn earlier is not found."""
    action = catalog_of(sight).actions.get(code(control.target.action))
    state = kinds_of(sight)[scene.kind].opened(behind(sight), scene).state
    step = None if action and action.any_time else state.step
    said = repr((owner, control.target.action, control.target.args, step))
    return token(zlib.crc32(said.encode()))


def owner_key(asked: Asked) -> int:
    return asked.decision.member or asked.owner


def anchor_of(sight: Sight, asked: Asked) -> Scene:
    """What a shared control is relayed through: the fight, so that it outlives any one part."""
    scene = asked.scene
    return (behind(sight).get(Scene, scene.host_id or 0) if scene.inside else None) or scene


def relayed(sight: Sight, scene: Scene, owner: int | str, control: Control) -> Control:
    target = control.target
    if not target.action:
        subject = scene.id if target.subject is None else target.subject
        return replace(control, target=replace(target, subject=subject))
    relay = RELAY_FORM if catalog_of(sight).actions[code(target.action)].form else RELAY
    return replace(control, target=Target(relay, (scene.id, key_of(sight, scene, owner, control))))


def size_of(blocks: Block) -> int:
    """How many of Discord's components they take."""
    size = buttons = 0
    for part in Card(blocks).parts:
        buttons = buttons + 1 if isinstance(part, Button) else 0
        size += 2 if isinstance(part, Menu) or buttons % _ROW == 1 else part is not BREAK
    return size


def within(room: int, blocks: Block) -> list[Block]:
    """As many of them as fit."""
    parts: list[Block] = list(Card(blocks).parts)
    while size_of(parts) > room:
        parts.pop()
    return parts


def _folded(scene: Scene, controls: Sequence[Control]) -> list[Control]:
    """Past two rows, buttons become the lines of a menu. The last ones, for declining, stay."""
    buttons = [c for c in controls if isinstance(c, Button) and c.target.action]
    rest = buttons[_ROW:-2] if len(buttons) > _MOST_BUTTONS else []
    choices = tuple(Choice(button.label, button.target.args[-1]) for button in rest)
    more = [Menu("More…", Target(RELAY, (scene.id,)), choices)] if rest else []
    return [*(control for control in controls if control not in rest), *more]


def _unnamed(sight: Sight, asked: Asked, text: str) -> str:
    """For someone who cannot see the scene: without the names of the others who are in it."""
    ledger = behind(sight)
    cast = kinds_of(sight)[asked.scene.kind].opened(ledger, asked.scene).state.cast
    others = (c for c in ledger.current(Character) if c.hidden or c.id in cast)
    names = sorted((c.name for c in others if c.id != asked.owner), key=len, reverse=True)
    return re.sub("|".join(map(re.escape, names)), "someone", text) if names else text


def _reworded(control: Control, unnamed: Callable[[str], str]) -> Control:
    if isinstance(control, Button):
        return replace(control, label=unnamed(control.label))
    choices = (replace(c, label=unnamed(c.label), note=unnamed(c.note)) for c in control.choices)
    return replace(control, prompt=unnamed(control.prompt), choices=tuple(choices))


@dataclass
class Question:
    """One set of controls, and all the decisions that it stands for."""

    words: str
    hint: str
    controls: list[Control]
    asked: list[Asked]

    def people(self, sight: Sight) -> list[int]:
        return [each for asked in self.asked if asked.waits for each in asked.people(sight)]

    def blocks(self, *, titled: bool = True) -> Block:
        return [small(dotted(self.words if titled else "", self.hint)), BREAK, self.controls]


def _owns(sight: Sight, asked: Asked) -> bool:
    return sight.viewer.gm or (asked.player is not None and asked.player == sight.viewer.id)


def _plain(sight: Sight, asked: Asked, card: Scene | None = None) -> Question:
    """Without a card to share them on, its controls are bound to their owner."""
    decision, scene = asked.decision, asked.scene
    via, owner = (card, SHARED) if card and decision.shared else (scene, owner_key(asked))
    controls = [
        relayed(sight, via if control.target.action else scene, owner, control)
        for control in asked.controls
    ]
    if sight.viewer.sees(scene):
        return Question(decision.question, decision.hint, _folded(via, controls), [asked])
    unnamed, hint = partial(_unnamed, sight, asked), glimpse_of(sight, scene, asked.owner)
    controls = _folded(scene, [_reworded(control, unnamed) for control in controls])
    if hint and not asked.waits:
        return Question(unnamed(decision.question), "", controls, [asked])
    words = f"Something unseen waits for {sight.name(asked.owner)}"
    return Question(words, hint, controls, [asked])


def _veiled(sight: Sight, asked: Asked) -> Question:
    """The way to a decision that this card may not show."""
    name = "the GM" if asked.player is None else sight.name(asked.owner)
    unseen = not asked.decision.secret or asked.scene.hidden
    words = f"Something unseen waits for {name}" if unseen else asked.decision.question
    words = words if asked.waits else f"{name} may answer something unseen"
    subject = asked.owner if sight.character(asked.owner) and not unseen else 0
    label = "Answer…" if unseen else f"Choose for {sight.name(subject) if subject else name}…"
    style = Style.PLAIN if asked.when_run else Style.PRIMARY
    return Question(words, "", [CHOICES.button(label, subject, style)], [asked])


def _merged(questions: Iterable[Question]) -> list[Question]:
    """Shared controls are shown once, also where their owners are in different scenes."""
    merged: dict[object, Question] = {}
    for question in questions:
        first = merged.setdefault(tuple(each.target for each in question.controls), question)
        if first is not question:
            first.asked += question.asked
            first.words = first.asked[0].decision.together or first.words
    return list(merged.values())


def on_card(sight: Sight, card: Scene, asked: Iterable[Asked]) -> list[Question]:
    """For a scene's card, with the decisions of its parts."""

    def questions() -> Iterator[Question]:
        for each in asked:
            here = each.scene.id == card.id or each.scene.inside
            if here and (not each.decision.secret or _owns(sight, each)):
                yield _plain(sight, each, card)
            elif (each.waits or each.is_felt(sight)) and not each.is_for_the_screen:
                yield _veiled(sight, each)

    return _merged(questions())


def own(sight: Sight, asked: Iterable[Asked]) -> list[Question]:
    """For a private panel: what its reader may decide, each control bound to its character."""

    asked = list(asked)
    drawn_in = {(each.scene.id, each.owner) for each in asked if each.waits}

    def known(each: Asked) -> bool:
        """Whoever something unseen waits for also has all that is open to them throughout it."""
        inside = (each.scene.id, each.owner) in drawn_in or glimpse_of(
            sight, each.scene, each.owner
        )
        throughout = each.decision.until is Until.END and bool(inside)
        return sight.viewer.sees(each.scene) or each.waits or each.is_felt(sight) or throughout

    found = [_plain(sight, a) for a in asked if _owns(sight, a) and known(a)]
    for question in found:
        name = sight.name(question.asked[0].owner)
        if question.asked[0].owner != GM and name not in question.words:
            question.words = f"{name}: {question.words}"
    return found


def run_button(questions: Sequence[Question], subject: int) -> Button | None:
    """If there is something for it to do. It stands out once no player comes before it."""
    if not any(asked.when_run for question in questions for asked in question.asked):
        return None
    first = any(asked.when_run for asked in questions[0].asked)
    return Button("Run the foes", Target(RUN, (subject,)), Style.GO if first else Style.PLAIN)


def laid_out(questions: Sequence[Question], room: int, *, first_titled: bool) -> tuple[Block, bool]:
    """As many as fit, and whether that was all of them."""
    blocks: list[Block] = []
    for place, question in enumerate(questions):
        more = question.blocks(titled=first_titled or place > 0)
        if size_of([blocks, more]) > room:
            return blocks or within(room, more), False
        blocks.append(more)
    return blocks, True


def awaited(sight: Sight, questions: Sequence[Question]) -> tuple[list[int], list[int]]:
    """Everyone whom they wait for, and those of them for whom the first question is not."""
    people = [question.people(sight) for question in questions]
    everyone = [each for group in people for each in group]
    first = next(filter(None, people), [])
    return everyone, [each for each in everyone if each not in first]


def is_npc_turn(question: Question) -> bool:
    return all(a.player is None and a.decision.weight is Weight.TURN for a in question.asked)
