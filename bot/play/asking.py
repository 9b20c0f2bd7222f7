"""Who is asked what: a game's decisions, weighed against standing answers and the GM's settings."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from bot.cards import Button, Card, Menu, Style, Target
from bot.core import Sight
from bot.core.catalog import catalog_of
from bot.core.reliance import searching
from bot.core.sight import behind
from bot.play.customs import Asking, Foes, answers_of, asking_in, customs_of
from bot.play.decisions import GM, Decision, Until, Weight
from bot.play.footprints import BuiltOn, take_back
from bot.play.frame import KEEP
from bot.play.kinds import Fights, Waits, flow_of, kinds_of
from bot.play.notes import Notes, notes_on
from storage import Character, Scene, Status

Control = Button | Menu


@dataclass(frozen=True)
class Asked:
    """A decision as it stands."""

    scene: Scene
    decision: Decision
    weight: Weight
    controls: tuple[Control, ...]
    player: int | None
    """None for an NPC, and for the GM's own."""
    unasked: Control | None = None
    """What the bot presses by itself."""
    when_run: Control | None = None
    """What **Run the foes** presses."""

    @property
    def owner(self) -> int:
        return self.decision.owner

    @property
    def waits(self) -> bool:
        return self.weight is not Weight.OPTIONAL

    @property
    def is_for_the_screen(self) -> bool:
        """Hidden, the GM's, and holding nothing up: a fight's live card shows no trace of it."""
        return self.scene.hidden and self.player is None and self.weight is Weight.AWAITED

    def people(self, sight: Sight) -> tuple[int, ...]:
        return sight.campaign.gms if self.player is None else (self.player,)

    def is_felt(self, sight: Sight) -> bool:
        """Whether its owner knows of a hidden act by what it did to them."""
        scene = behind(sight).get(Scene, self.scene.id) or self.scene
        return self.owner in notes_on(behind(sight), scene).felt

    def is_outsider(self, sight: Sight) -> bool:
        """Whether its player cannot see the scene."""
        insiders = (None, *self.scene.audience, *sight.campaign.gms)
        return self.scene.hidden and self.player not in insiders


def controls_in(blocks: Any) -> tuple[Control, ...]:
    return tuple(part for part in Card(blocks).parts if isinstance(part, Button | Menu))


class _OnScene(Sight):
    scene_on: Scene


def sight_on(sight: Sight, scene: Scene) -> Sight:
    """What a scene's decisions are worked out with, whoever is looking."""
    own = _OnScene(behind(sight), sight.catalog, None, all_seeing=scene.hidden)
    own.scene_on = scene
    return own


def before_landing(sight: Sight) -> Sight:
    """In an act's `decisions`: the campaign as an amendment would find it."""
    ledger = behind(sight)
    if not isinstance(sight, _OnScene) or not notes_on(ledger, sight.scene_on).landed:
        return sight
    then, patches = ledger.so_far(), notes_on(ledger, sight.scene_on).landed
    try:
        take_back(then, catalog_of(sight), patches, flow_of(sight).pools)
    except BuiltOn:
        return sight
    return Sight(then, sight.catalog, None, all_seeing=sight.viewer.gm)


def amends(decision: Decision, notes: Notes) -> bool:
    """Whether it is about a result that has landed, and that stands if nobody answers."""
    soon = decision.until is Until.ACT and decision.weight is not Weight.TURN
    return notes.amendable and soon and decision.default is None


def _weight(decision: Decision, notes: Notes, asking: Asking) -> Weight:
    if not amends(decision, notes):
        return decision.weight
    if decision.owner in notes.kept or asking is Asking.NEVER:
        return Weight.OPTIONAL
    against = decision.owner in notes.targets and decision.owner != notes.actor
    return Weight.DECISIVE if against and asking is Asking.ALWAYS else decision.weight


def _weighed(sight: Sight, scene: Scene, notes: Notes, decision: Decision) -> Asked:
    character = behind(sight).get(Character, decision.owner) if decision.owner != GM else None
    player = character.owner_id if character else decision.member
    answers = answers_of(sight, player)
    asking, controls = asking_in(answers), controls_in(decision.moves)
    weight = _weight(decision, notes, asking) if controls else Weight.OPTIONAL
    lurker = behind(sight).get(Character, notes.actor or 0) if scene.hidden else None
    if weight is Weight.DECISIVE and player is None and lurker and lurker.hidden:
        weight = Weight.AWAITED  # a pause would give it away
    if amends(decision, notes) and weight is not Weight.OPTIONAL:
        first = decision.keep_first or decision.weight is Weight.OPTIONAL
        style = Style.PRIMARY if first else Style.PLAIN
        keep = Button(decision.keep, Target(KEEP), style)
        controls = (keep, *controls) if first else (*controls, keep)
    asked = Asked(scene, decision, weight, controls, player)
    standing = next((move for key, move in decision.standing.items() if key in answers), None)
    if standing or weight is Weight.OPTIONAL:
        return replace(asked, unasked=standing) if standing else asked
    acting = (control for control in controls if control.target.action)
    policy = decision.policy or (next(acting, None) if decision.owner != GM else None)
    policy = policy if decision.routine else None
    if decision.eager:
        return replace(asked, unasked=policy)
    if player is not None:
        never = asking is Asking.NEVER and weight is not Weight.TURN
        chosen = policy if asking is Asking.PLAY_FOR_ME else decision.default if never else None
        return replace(asked, unasked=chosen) if chosen else asked
    customs = customs_of(sight)
    if decision.owner in customs.by_hand:
        return asked
    begun_by_hand = notes.by_hand and notes.actor == decision.owner
    routine = weight is not Weight.TURN and customs.foes is Foes.ASKED
    by_itself = (routine or customs.foes is Foes.UNASKED) and not begun_by_hand
    return replace(asked, unasked=policy if by_itself else None, when_run=policy)


def _asked(sight: Sight, waits: Waits[Any], scene: Scene) -> Iterator[Asked]:
    ledger, own = behind(sight), sight_on(sight, scene)
    state, notes = waits.opened(ledger, scene).state, notes_on(ledger, scene)
    won = isinstance(waits, Fights) and waits.winner(own, state)
    for decision in waits.decisions(own, state):
        asked = _weighed(own, scene, notes, decision)
        if won and asked.weight is Weight.TURN:
            asked = replace(asked, weight=Weight.OPTIONAL, unasked=None, when_run=None)
        # A bystander cannot take part in what they do not know of.
        if asked.controls and (asked.owner in state.cast or not asked.is_outsider(sight)):
            yield asked


def asked_in(sight: Sight, scene: Scene) -> list[Asked]:
    """As the scene stands now. The same for every viewer, secrets and all."""
    ledger, waits = behind(sight), kinds_of(sight).get(scene.kind)
    scene = ledger.get(Scene, scene.id) or scene
    if waits is None or scene.status != Status.OPEN:
        return []
    key, settings = scene.id, (ledger.campaign.setup, ledger.campaign.play)
    known = ledger.memo.get(key)
    if known is None or any(was is not now for was, now in zip(known[0], settings, strict=True)):
        with searching(ledger):
            known = ledger.memo[key] = settings, list(_asked(sight, waits, scene))
    asked: list[Asked] = known[1]
    return asked


def parts_of(sight: Sight, host: Scene) -> list[Scene]:
    return [scene for scene in behind(sight).current(Scene) if scene.host_id == host.id]


def stops(sight: Sight, fight: Scene) -> list[Asked]:
    """The decisive choices that a fight's turns wait for."""
    held = (asked for scene in parts_of(sight, fight) for asked in asked_in(sight, scene))
    return [asked for asked in held if asked.weight is Weight.DECISIVE]


def _last_word(sight: Sight, asked: Asked) -> Asked:
    """The bot's next turn would take a player's own amendments away before they had seen them."""
    notes = notes_on(behind(sight), asked.scene)
    own = notes.by_hand and notes.actor == asked.owner and asked.owner not in notes.kept
    if asked.waits or not (own and asked.player and amends(asked.decision, notes)):
        return asked
    if asking_in(answers_of(sight, asked.player)) in (Asking.NEVER, Asking.PLAY_FOR_ME):
        return asked
    keep = Button(asked.decision.keep, Target(KEEP), Style.PRIMARY)
    decision = replace(asked.decision, shared=False)
    return replace(
        asked, decision=decision, weight=Weight.DECISIVE, controls=(keep, *asked.controls)
    )


def asked_around(sight: Sight, scene: Scene) -> list[Asked]:
    """In a scene and its parts: the weightiest first, and of those the players' first."""
    own = asked_in(sight, scene)
    parts = [asked for part in parts_of(sight, scene) for asked in asked_in(sight, part)]
    if any(asked.weight is Weight.TURN and asked.unasked for asked in own):
        parts = [_last_word(sight, asked) for asked in parts]
    if any(asked.weight is Weight.DECISIVE for asked in (*parts, *own)):
        own = [a for a in own if a.decision.weight is not Weight.TURN and not a.decision.yields]
        parts = [asked for asked in parts if not asked.decision.yields]
    return sorted([*parts, *own], key=lambda asked: (asked.weight.value, asked.player is None))


def wholes(sight: Sight) -> list[Scene]:
    """The open scenes that can ask anything, less those that are a part of another such, or that
    are played where the viewer cannot look.
    """
    kinds = kinds_of(sight)
    scenes = {scene.id: scene for scene in behind(sight).current(Scene) if scene.kind in kinds}
    return [s for s in scenes.values() if s.host_id not in scenes and sight.viewer.finds(s)]


def asked_anywhere(sight: Sight) -> list[Asked]:
    return [asked for scene in wholes(sight) for asked in asked_around(sight, scene)]
