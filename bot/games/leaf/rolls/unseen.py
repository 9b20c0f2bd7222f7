"""What a player learns of a hidden contest that they are drawn into: all but against whom."""

from bot.cards import Card, join
from bot.core import Open, Sight, Table
from bot.core.reply import Word
from bot.games.leaf.frame import BY_DM
from bot.games.leaf.rolls import narration, seats
from rules.core import count
from rules.leaf.contest import SEATS, Contest, RunBy, other
from rules.leaf.outcomes import VICTORIES


def standing(sight: Sight, contest: Contest, seat: int) -> str:
    """The score, their own Advantages, and the newest tokens."""
    names, now = seats.names_known_to(sight, contest, seat), contest.current
    score = f"{contest.victories(seat)}–{contest.victories(other(seat))}, first to {VICTORIES}"
    told = [
        ("In combat" if contest.kind.combat else score) + ",",
        f"with {count(contest.advantages(seat), 'Advantage')}.",
    ]
    if now:
        told += [f"{narration.shown(now, names)}.", narration.played(now, names)]
    elif contest.rounds:
        told += ["Last round:", narration.exchange(contest.kind, contest.rounds[-1], names)]
    return " ".join(filter(None, told))


def tell_outsiders(table: Table, scene: Open[Contest], contest: Contest) -> None:
    """Each round and the outcome, whichever side's press brought it about."""
    sight = table.public
    for seat in (seat for seat in SEATS if contest.sides[seat].run_by == RunBy.OWNER):
        player = seats.player_of(sight, contest.sides[seat])
        if player is None or Sight(table.ledger, table.catalog, player).scene(scene.id):
            continue
        names = seats.names_known_to(sight, contest, seat)
        lines = narration.news(scene.state, contest, names)
        lines += [f"{narration.verdict_on(contest, names)}."] if contest.outcome else []
        if lines and player == table.user_id:
            table.reply.private(Card(lines))
        elif lines:
            urgent = contest.finished and table.prefers(player, BY_DM)
            table.reply.told.append(Word(player, join("\n", lines), urgent, news=True))
