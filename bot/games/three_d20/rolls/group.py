"""`/3d20 collective` and `/3d20 cooperative`, and the buttons on a group roll."""

from typing import Annotated

from bot import play
from bot.cards import TextField
from bot.core import Character, Number, Open, Press, Table
from bot.games.three_d20.frame import D20, GROUP, sheet_of
from bot.games.three_d20.options import AskedSkill, Dangerous, HowHard
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.calls import able_to_roll
from bot.games.three_d20.rolls.lines import title_of
from bot.games.three_d20.rolls.results import involves_hidden, say, worked
from bot.play import GM, Act, Cost
from bot.shared.options import Hidden, Note, Several, note_of
from bot.shared.party import need_in_view
from rules.core import Refusal
from rules.three_d20 import group as groups
from rules.three_d20.contest import Phase, need_seen
from rules.three_d20.group import MOST_MAGNITUDE, Group
from rules.three_d20.outcomes import Difficulty

_NOT_AWAITED = "None of your characters has a roll to make here."


def _with_member(table: Table, group: Group, character: Character, skill: str) -> Group:
    keeping.need_awake(table, character)
    side = keeping.side_for(table, character, skill)
    return groups.assign(group, side.but(difficulty=group.difficulty))


def _start(table: Table, group: Group, characters: str | None, *, hidden: bool) -> None:
    asked, skill = able_to_roll(table, characters, group.skill)
    group = group.but(
        skill=skill,
        anyone_may_join=not characters,
        spend_after_dice=table.setup(D20).spend_after_dice,
    )
    for character in asked:
        group = _with_member(table, group, character, skill)
    table.log(f"The GM called for a {title_of(table.sight, group)} roll.")
    hidden |= involves_hidden(table, group)
    table.scenes.open(GROUP, group, title_of(table.sight, group), hidden=hidden)


@D20.command("collective", "Call for a big job, on which totals are added up", gm=True, public=True)
def collective(
    table: Table,
    skill: AskedSkill,
    magnitude: Annotated[int, Number("What the sum is divided by", 1, MOST_MAGNITUDE)],
    difficulty: HowHard = Difficulty.MEDIUM,
    characters: Several = None,
    dangerous: Dangerous = False,
    note: Note = "",
    hidden: Hidden = False,
) -> None:
    group = Group(sides=(), skill=skill, difficulty=difficulty, dangerous=dangerous)
    _start(table, group.but(magnitude=magnitude, note=note_of(note)), characters, hidden=hidden)


@D20.command("cooperative", "Call for a roll in which one slip can cost all", gm=True, public=True)
def cooperative(
    table: Table,
    skill: AskedSkill,
    difficulty: HowHard = Difficulty.MEDIUM,
    characters: Several = None,
    dangerous: Dangerous = False,
    note: Note = "",
    hidden: Hidden = False,
) -> None:
    group = Group(sides=(), skill=skill, difficulty=difficulty, dangerous=dangerous)
    _start(table, group.but(note=note_of(note)), characters, hidden=hidden)


def _save(table: Table, scene: Open[Group], group: Group, last: int = GM) -> None:
    """Once the rolls are in, the group's Outcome lands as the act of whoever came `last`."""
    if group.phase == Phase.READY:
        keeping.revise(table, scene, group)
    elif group.phase == Phase.CANCELLED:
        keeping.cancel(table, scene)
    else:
        actor = GM if table.sight.is_npc(last) else last
        group, act = keeping.unbanked(table, group), Act(actor, cost=Cost.FREE, detail=group)
        play.make(
            table, GROUP, act, title_of(table.sight, group), lambda: worked(table, group), scene
        )


def _rolled(table: Table, scene_id: int, group: Group, index: int) -> Group:
    play.admit(table, Act(group.sides[index].character or 0, cost=Cost.FREE, answers=scene_id))
    return groups.roll_member(keeping.about_to_roll(table, group, index), index, table.dice)


def _awaited(group: Group) -> list[int]:
    return [group.sides[index].character or 0 for index in group.awaited]


def _joining(table: Table, group: Group) -> tuple[Group, Character]:
    """Whom a press of Roll is for: a character that is awaited, or a player's who now joins."""
    awaited = _awaited(group)
    if (
        table.acting_for in awaited
        or table.viewer.gm
        or any(table.characters.get(c).owner_id == table.user_id for c in awaited)
    ):
        return group, table.characters.among(awaited, _NOT_AWAITED)
    character = table.characters.acting()
    if group.index(character.id) is not None:
        return group, character
    if not group.anyone_may_join:
        raise Refusal(f"The GM did not name {character.name} for this roll, but can add them.")
    if any(side.holder == character.owner_id for side in group.sides):
        raise Refusal(f"You have a character in this roll. A GM can add {character.name} too.")
    return _with_member(table, group, character, group.skill), character


def _index(group: Group, character: Character) -> int:
    index = group.index(character.id)
    if index is None:
        raise Refusal(f"{character.name} is not in this roll.")
    return index


@D20.action("group_roll")
def roll(table: Table, press: Press) -> None:
    scene = table.scenes.get(GROUP, press.subject)
    if press.picks or press.args:
        group, character = scene.state, table.characters.controlled(press.pick.number)
    else:
        group, character = _joining(table, scene.state)
    keeping.need_awake(table, character)
    say(table, group, f"{character.name} rolled in {title_of(table.sight, group)}.", character.id)
    _save(table, scene, _rolled(table, scene.id, group, _index(group, character)), character.id)


@D20.action("group_roll_all", gm=True)
def roll_all(table: Table, press: Press) -> None:
    scene = table.scenes.get(GROUP, press.subject)
    group = scene.state
    for index in group.awaited:
        awake = sheet_of(table, group.sides[index].character or 0).awake
        group = _rolled(table, scene.id, group, index) if awake else groups.sit_out(group, index)
    say(table, group, f"The GM rolled for the rest in {title_of(table.sight, group)}.")
    _save(table, scene, group)


@D20.action("sit_out")
def sit_out(table: Table, press: Press) -> None:
    scene = table.scenes.get(GROUP, press.subject)
    group = scene.state
    if not group.collective:
        table.need_gm("leave someone out of a Cooperative roll")
    if press.picks or press.args:
        character = table.characters.controlled(press.pick.number)
    else:
        character = table.characters.among(_awaited(group), _NOT_AWAITED)
    say(table, group, f"{character.name} sat out {title_of(table.sight, group)}.", character.id)
    _save(table, scene, groups.sit_out(group, _index(group, character)), character.id)


@D20.action("group_add", gm=True, form=True)
def add(table: Table, press: Press) -> None:
    scene = table.scenes.get(GROUP, press.subject)
    character = table.characters.seen(press.pick.number)
    if not scene.hidden:
        need_in_view(character)
    field = TextField("skill", "Skill", default=scene.state.skill)
    skill = press.ask(f"{character.name} joins in", field)[field]
    group = _with_member(table, scene.state, character, skill)
    say(
        table, group, f"{character.name} was added to {title_of(table.sight, group)}.", character.id
    )
    keeping.revise(table, scene, group)


@D20.action("tally", gm=True)
def tally(table: Table, press: Press) -> None:
    scene = table.scenes.get(GROUP, press.subject)
    say(table, scene.state, "The GM took no more rolls.")
    _save(table, scene, groups.close(scene.state))


@D20.action("group_accept", gm=True)
def accept(table: Table, press: Press) -> None:
    scene = table.scenes.get(GROUP, press.subject)
    say(table, scene.state, "The GM accepted the dice.")
    need_seen(scene.state)
    _save(table, scene, scene.state)


@D20.action("another_round", gm=True)
def another_round(table: Table, press: Press) -> None:
    scene = table.scenes.get(GROUP, press.subject)
    group = groups.another_round(scene.state)
    say(table, group, f"Round {group.round} of {title_of(table.sight, group)} began.")
    table.scenes.save(scene, group)


@D20.action("give_up", gm=True)
def give_up(table: Table, press: Press) -> None:
    scene = table.scenes.get(GROUP, press.subject)
    say(table, scene.state, f"{title_of(table.sight, scene.state)} ended without success.")
    table.scenes.save(scene, groups.give_up(scene.state))
    play.settle_scene(table, scene.id)
