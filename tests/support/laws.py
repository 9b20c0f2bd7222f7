"""The laws of play, as checks on random steps. Each returns how often it had something to judge."""

from collections import Counter
from itertools import product

from bot.cards import Target
from bot.commands.directing import tools_of
from bot.core.drawing import draw
from bot.play import SCREEN, controls
from bot.play.asking import controls_in
from bot.play.frame import CALL_OFF, CHOICES, END
from bot.play.kinds import kinds_of
from bot.play.notes import note
from storage import Character, Scene, Status
from tests.support.sandbox import GM, PLAYERS, Alike, NoDice, Seeded, World


def _world(game, ways, seed):
    return World(game, ways, Seeded(seed), fight=seed % 4 > 0)


def _namesakes(world, about):
    newest_first = reversed(world.scenes())
    return [each.id for each in newest_first if (each.title, world.state_of(each).cast) == about]


def _twin_of(asked, own, world):
    """Scenes are matched by their order, since a bystander's answer in one world shifts its IDs.

    A call that is answered in secret adds a scene, and after that titles and casts must do.
    """
    ids = zip(*([scene.id for scene in each.scenes()] for each in (own, world)), strict=False)
    scene_id = dict(ids).get(asked.scene.id)
    same = (asked.owner, asked.decision.question)
    alike = [a for a in world.asked() if (a.owner, a.decision.question) == same]
    shifted = len(own.scenes()) != len(world.scenes())
    about = (asked.scene.title, own.state_of(asked.scene).cast)
    by_title = [
        a for a in alike if shifted and (a.scene.title, world.state_of(a.scene).cast) == about
    ]
    if len(by_title) > 1:  # namesakes are told apart by how many more came after them
        place = _namesakes(own, about).index(asked.scene.id)
        twin_id = _namesakes(world, about)[place : place + 1]
        by_title = [a for a in by_title if a.scene.id in twin_id] or by_title
    return next(iter(by_title or (a for a in alike if a.scene.id == scene_id)), None)


def hidden_and_open_play_end_equal(game, ways, seed, steps):
    dark, light = _world(game, ways, seed), _world(game, ways, seed)
    for step in steps:
        what, how = dark.pick(step)
        if isinstance(how, Character):
            counted = [w.type(what, how, step[0] // 10, hidden=w is dark) for w in (dark, light)]
        else:
            twin = _twin_of(what, dark, light)
            assert twin, f"only hidden play asks: {what.decision.question}"
            counted = [dark.answer(what, how), light.answer(twin, how)]
        assert counted[0] == counted[1], (what, counted)
        # Bystanders have no say in what they cannot see, so in the open they keep silent.
        while extra := [a for a in light.waiting() if a.player and not _twin_of(a, light, dark)]:
            assert extra[0].owner not in light.state_of(extra[0].scene).cast, extra[0].decision
            assert light.default(extra[0]), extra[0].decision
        # A GM may be asked whether to reveal something, and leaves it hidden.
        while extra := [a for a in dark.waiting() if not a.owner and not _twin_of(a, dark, light)]:
            assert dark.default(extra[0]), extra[0].decision
        assert dark.snapshot() == light.snapshot(), what
    return sum(scene.hidden for scene in dark.scenes())


def _actions_taken(world):
    standing = (scene for scene in world.scenes() if not world.notes(scene).called_off)
    return Counter(who for scene in standing for who in world.ways.actors(world.state_of(scene)))


def nobody_gets_more_actions_than_the_rules_give(game, ways, seed, steps):
    world, taken = World(game, ways, Seeded(seed)), []
    for step in steps:
        before, began, (what, how) = _actions_taken(world), world.round, world.pick(step)
        if not world.take(step, hidden=step[1] % 4 == 0) or not (began and world.round):
            continue
        new = _actions_taken(world) - before
        for who in (before - _actions_taken(world)).elements():  # called off, and so given back
            for given_back in [each for each in taken if each[0] == who][-1:]:
                taken.remove(given_back)
        requested = any(s.kind == "play.request" and s.status == "open" for s in world.scenes())
        new.update([how.id] if getattr(what, "action", False) and not requested else [])
        taken += [(who, began, world.round) for who in new.elements()]
    last = max((ended for *_, ended in taken), default=0)
    for each, first, end in product(world.characters, range(1, last + 1), range(1, last + 1)):
        made = sum(who == each.id and first <= a and b <= end for who, a, b in taken)
        assert made <= ways.actions_a_round(world.sheet(each.id)) * max(0, end - first + 1), (
            each.name
        )
    return len(taken)


def silence_ends_as_the_default_does(game, ways, seed, steps):
    world, judged = _world(game, ways, seed), 0
    for step in steps:
        world.take(step, hidden=step[1] % 4 == 0)
        if len(waiting := world.waiting()) != 1:
            continue
        (asked,), running = waiting, world.fight and world.notes(world.fight[1]).running
        owner = next((c for c in world.characters if c.id == asked.owner), None)
        answered, silent = world.fork(Alike(seed)), world.fork(Alike(seed))
        for each in (answered, silent) if running else ():  # or an answer would let them run on
            each.box.move(GM, lambda table: note(table.ledger, world.fight[1].id, running=0))
        if not answered.default(asked):
            continue
        if owner and step[2] % 2 and not answered.waiting():
            way = ways.ways[step[1] % len(ways.ways)]  # they play on instead of answering
            went_on = [each.fork().type(way, owner) for each in (answered, silent)]
            later = asked.decision.until.name == "END" or way.gm  # a GM's call is no act of theirs
            assert went_on[0] or not went_on[1] or later, way
            for each in (
                (answered, silent) if all(went_on) and asked.decision.until.name == "ACT" else ()
            ):
                each.type(way, owner)
        for each in (answered, silent):
            each.settle_all()
        assert answered.snapshot() == silent.snapshot(), asked.decision.question
        judged += 1
    return judged


def _newest_act(world, since):
    """One that a person made: running the foes may also take turns that open no scene."""
    new = [s for s in world.scenes() if s.id > since and world.notes(s).actor is not None]
    notes = world.notes(new[0]) if len(new) == 1 else None
    return new[0] if notes and notes.amendable and notes.by_hand else None


def calling_off_and_striking_give_everything_back(game, ways, seed, steps):
    world, judged = _world(game, ways, seed), 0
    for step in steps:
        trial = world.fork()
        trial.settle_all()
        before, since = trial.snapshot(), trial.box.ledger.campaign.clock
        if trial.take(step, hidden=step[1] % 4 == 0) and (act := _newest_act(trial, since)):
            for asked in [a for a in trial.asked() if a.scene.id == act.id][: step[2] % 2]:
                trial.answer(asked, asked.controls[step[1] % len(asked.controls)])
            if _newest_act(trial, since):
                assert trial.press(GM, Target(CALL_OFF, (act.id,)))
                assert trial.snapshot() == before, act.title
                judged += 1
        world.take(step)
    for claim, who in product(ways.claims, (c for c in world.characters if not c.npc)):
        struck, plain = (World(game, ways, Alike(seed), fight=False) for _ in range(2))
        if struck.type(claim.claiming, who) and plain.type(claim.plain, who):
            scene = next(s for s in reversed(struck.scenes()) if s.status == Status.OPEN)
            tools = controls_in(tools_of(struck.box.sight(GM), scene))
            labelled = {getattr(tool, "label", "") or tool.prompt: tool for tool in tools}
            assert struck.use(
                GM, next(t for n, t in labelled.items() if n.startswith(claim.strike))
            )
            for each in (struck, plain):
                each.settle_all()
            assert struck.snapshot() == plain.snapshot(), claim
            judged += 1
    return judged


def nothing_comes_of_nothing(game, ways, seed, steps):
    world, half = _world(game, ways, seed), seed // 12 % (len(steps) // 2)
    for step in steps[:half]:
        world.take(step)
    if world.fight and seed % 3 == 0:
        world.press(GM, Target(END, (world.fight[1].id,)))
    world.settle_all()
    then, judged = world.wealth(), 0
    for player in PLAYERS:
        own = [c for c in world.characters if c.owner_id == player]
        asked = [(a, c) for a in world.asked() if a.player == player for c in a.controls]
        firsts = [*asked, *product((way for way in ways.ways if not way.gm), own)]
        for place, (what, how) in enumerate(firsts):
            alone = world.fork(NoDice())
            moved = alone.type(what, how) if isinstance(how, Character) else alone.answer(what, how)
            for step in (None, *steps[half:][place:][:8]) if moved else ():
                if step is None or alone.take(step, only=player, hidden=step[1] % 4 == 0):
                    now = alone.wealth()
                    change = [now.get(key, 0) - then.get(key, 0) for key in now | then]
                    assert min(change) < 0 or not any(change), (what, then, now)
                    judged += 1
    return judged


def _draw_everything(world):
    """No card of any state fails to draw, or is too large for Discord."""
    ledger = world.box.ledger
    drawings = [(SCREEN, 0, GM), *((CHOICES, 0, user) for user in (GM, *PLAYERS))]
    for scene in ledger.current(Scene):
        card = world.catalog.kind(scene.kind).card
        drawings += [(card, scene.id, GM if scene.hidden else None), (SCREEN, scene.id, GM)]
    for panel, subject, viewer in drawings:
        parts = draw(ledger, world.catalog, panel, subject, viewer).card.parts
        runs = [
            b
            for a, b in zip((None, *parts), parts, strict=False)
            if not (isinstance(a, str) and isinstance(b, str))
        ]
        assert controls.size_of(runs) < 39, parts


def what_ends_leaves_nothing_open(game, ways, seed, steps):
    world, judged = _world(game, ways, seed), 0
    for place, step in enumerate(steps):
        world.take(step, hidden=step[1] % 4 == 0)
        if place % 4:
            continue
        _draw_everything(world)
        kinds, ledger = kinds_of(world.box.sight()), world.box.ledger
        earlier = {scene.id for scene in ledger.current(Scene)}
        if world.fight:
            peace, fight = world.fork(), world.fight[1]
            assert peace.press(GM, Target(END, (fight.id,)))
            left = [s for s in peace.box.ledger.current(Scene) if s.id in earlier]
            assert not [s.title for s in left if fight.id in (s.id, s.host_id)]
        night = world.fork()
        night.box.command(GM, "campaign session")
        left = [s for s in night.box.ledger.current(Scene) if s.id in earlier]
        lasting = [s for s in left if s.kind in kinds and kinds[s.kind].lasts(night.state_of(s))]
        lasting += [s for s in left if s.id in {each.host_id for each in lasting}]  # their veils
        assert not [scene.title for scene in left if scene not in lasting]
        judged += len(earlier)
    return judged


LAWS = (
    hidden_and_open_play_end_equal,
    nobody_gets_more_actions_than_the_rules_give,
    silence_ends_as_the_default_does,
    calling_off_and_striking_give_everything_back,
    nothing_comes_of_nothing,
    what_ends_leaves_nothing_open,
)
