"""The card of a creature at no Life, and what it asks."""

from collections.abc import Iterator

from bot import play
from bot.cards import Block, Card, Style, Tone, heading, md, small
from bot.core import Sight, whole
from bot.games.three_d20.fights import damage
from bot.games.three_d20.frame import D20, DEFEAT, fight_with
from bot.games.three_d20.sheets.glance import FATES
from bot.play import Decision, Waits, Weight
from rules.three_d20.defeat import Defeat
from rules.three_d20.sheet import Fate, Sheet

GM_VIEW = DEFEAT.panel("gm", gm=True, once=True)

_FATES = (
    md("**Unconsciousness:** out, and safe unless hit again."),
    md("**Unstable:** fight on, Decreased, and roll each turn to stay alive."),
    md("**Blaze of Glory:** one Very Good Action, and then death."),
)
_GLORY = md(
    "One final Action, which is Very Good without dice, and then death. It can also be"
    " `/3d20 attack`, `/3d20 roll`, `/3d20 help`, or `/3d20 heal` for another."
)


def _die_used(sight: Sight, state: Defeat) -> Block:
    """A warning ahead of a Blaze of Glory."""
    fight = fight_with(sight, state.character) if state.in_combat else None
    if fight is None or not fight.fighter(state.character).attacks or state.fate == Fate.UNSTABLE:
        return None
    return small(
        "This round's damage die is used, so a final attack has only dice that are bought."
    )


def _risk(state: Defeat) -> str:
    when = "After each of their turns" if state.in_combat else "After each Action, or each round,"
    needs, label = state.difficulty.needs(), state.difficulty.label
    risk = md("kills them **below {}**", needs) if needs > 1 else "cannot fail"
    return md("{} they roll a d20 to stay alive. The next is {}, and {}.", when, label, risk)


def _headline(sight: Sight, state: Defeat) -> str:
    now = "back on their feet" if state.revived else FATES[state.fate] if state.fate else "Defeated"
    return f"{sight.name(state.character)} is {now}"


def _unstable(state: Defeat) -> Iterator[Block]:
    yield _risk(state)
    yield small(
        md(
            "They can act, but every roll is Decreased. Each round and each wound makes it harder."
            " `/3d20 stabilize` or healing ends it."
        )
    )
    if not state.in_combat:
        yield damage.stabilize.button("Stabilize", style=Style.PRIMARY)
        yield damage.roll_to_hold_on.button("Roll to hold on")


@DEFEAT.card.shows(whole)
def defeat_card(sight: Sight, state: Defeat) -> Card:
    headline = heading(_headline(sight, state))
    if state.revived:
        return Card(headline, tone=Tone.GOOD)
    if state.fate == Fate.UNSTABLE:
        return Card(headline, _unstable(state), tone=Tone.BAD)
    if not state.finished:
        lines = small(_GLORY) if state.fate else _FATES
        return Card(headline, lines, _die_used(sight, state), tone=Tone.BAD)
    hint = md("Healing wakes them, and so can a GM, with `/3d20 fate`.")
    return Card(headline, small(hint) if state.fate == Fate.UNCONSCIOUS else None)


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, state: Defeat) -> Card:
    return Card(
        heading(f"What becomes of {sight.name(state.character)}?"),
        small("Out of danger, a creature may simply lie unconscious and then wake."),
        damage.ruling_buttons(state.character, state.fate),
    )


@play.runs(DEFEAT)
class Defeats(Waits[Defeat]):
    """Only the Unstable are left once the defaults are taken, and they stay so."""

    inside = True
    lasting = True

    def brief(self, sight: Sight, state: Defeat) -> Iterator[Block]:
        yield f"🩸 {_headline(sight, state)}"
        if not state.finished:
            lines = {None: _FATES, Fate.UNSTABLE: (_risk(state),)}.get(state.fate, (_GLORY,))
            yield map(small, lines)
            yield _die_used(sight, state)

    def decisions(self, sight: Sight, state: Defeat) -> Iterator[Decision]:
        who, name = state.character, sight.name(state.character)
        if state.fate == Fate.BLAZE_OF_GLORY:
            others = [c for c in sight.characters() if not sight.peek(c.id, Sheet).doomed]
            others.sort(
                key=lambda c: (not sight.peek(c.id, Sheet).awake, c.npc == sight.is_npc(who))
            )
            attack = damage.last_attack.menu("Attack…", sight.choices(c.id for c in others))
            tell = damage.last_deed.button("Tell it instead")
            question = f"{name}'s final Action"
            yield Decision(who, question, [attack, tell], Weight.DECISIVE, default=tell)
        elif state.fate is None and not state.revived:
            fates, npc = damage.fate_buttons(who), sight.is_npc(who)
            yield Decision(
                who,
                f"{name} chooses a fate",
                fates,
                Weight.AWAITED if npc else Weight.DECISIVE,
                default=fates[0],
                routine=not (npc and sight.setup(D20).npcs_choose_fate),
            )

    def tools(self, sight: Sight, state: Defeat) -> Block:
        return damage.ruling_buttons(state.character, state.fate)
