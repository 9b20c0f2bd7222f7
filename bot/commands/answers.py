"""`/answers`: a member's standing answers. And the panel of all that they may decide just now."""

from bot.cards import Card, Choice, Tone, heading, md, small, tag
from bot.core import Press, Sight, Table
from bot.core.drawing import QUIET
from bot.play import PLAY, SCREEN, Asking, Standing, controls
from bot.play.asking import asked_anywhere
from bot.play.customs import answers_of, asking_in
from bot.play.frame import ANSWERS, CHOICES
from bot.play.kinds import flow_of

_ASKING = {
    Asking.DECISIVE: ("Stop for me when it matters", "When I could change the outcome"),
    Asking.ALWAYS: ("Stop for me on any roll against me", "Whenever I have a choice in it"),
    Asking.NEVER: ("Never stop for me", "Results stand, and I can amend them until play goes on"),
    Asking.PLAY_FOR_ME: ("Play for me", "While I am away: my turns too, as for an NPC"),
}
_NO_PINGS = Standing(QUIET, "Never ping me")


def _switches(sight: Sight) -> list[Standing]:
    return [*flow_of(sight).standing, _NO_PINGS]


@PLAY.command("answers", "Your standing answers: when play stops for you, and pings", reads=True)
def answers_command(table: Table) -> None:
    table.reply.private(ANSWERS)


@ANSWERS.draws
def answers_card(sight: Sight, _subject: int) -> Card:
    answers = answers_of(sight, sight.viewer.id)
    asking, switches = asking_in(answers), _switches(sight)
    label, note = _ASKING[asking]
    return Card(
        heading("Your standing answers"),
        md("**{}.** {}.", label, note),
        [f"✓ {each.label}" for each in switches if each.key in answers],
        small("They hold for all your characters in this campaign."),
        set_asking.menu(
            "When play stops for you",
            (Choice(words[0], each, words[1], each is asking) for each, words in _ASKING.items()),
        ),
        set_switches.menu(
            "More answers",
            (Choice(s.label, tag(s.key), s.note, s.key in answers) for s in switches),
            least=0,
            most=len(switches),
        ),
    )


def _save(table: Table, wanted: dict[str, bool]) -> None:
    for key, on in wanted.items():
        table.set_preference(key, on)
    table.record.incidental = True
    table.log("A member changed their standing answers.", secret=True)


@PLAY.action("asking", any_time=True)
def set_asking(table: Table, press: Press) -> None:
    picked = press.pick.member(Asking)
    _save(table, {each: each is picked for each in Asking if each is not Asking.DECISIVE})


@PLAY.action("switches", any_time=True)
def set_switches(table: Table, press: Press) -> None:
    picked = {pick.word for pick in press.picks}
    for each in (each for each in _switches(table.sight) if each.greeting):
        wanted, had = tag(each.key) in picked, table.prefers(table.user_id, each.key)
        if wanted and not had:
            table.reply.knock(each.greeting)
        elif had and not wanted:
            table.scenes.withdraw_direct()
    _save(table, {each.key: tag(each.key) in picked for each in _switches(table.sight)})


@CHOICES.draws
def choices_card(sight: Sight, subject: int) -> Card:
    """Without a character, a GM gets what is the GM's to decide."""
    asked = asked_anywhere(sight)
    own = (
        a for a in asked if (a.owner == subject if subject else sight.viewer.id in a.people(sight))
    )
    questions = controls.own(sight, own)
    blocks, all_shown = controls.laid_out(questions, controls.ROOM + 4, first_titled=True)
    return Card(
        heading(f"{sight.name(subject)}'s choices" if subject else "Your choices"),
        blocks or "Nothing is yours to decide there just now.",
        None if all_shown else small("More will show as these are answered."),
        SCREEN.button("Back to the screen", 0) if sight.viewer.gm else None,
        tone=Tone.OPEN if questions else Tone.PLAIN,
    )
