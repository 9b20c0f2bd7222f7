"""`/3d20 advantage`, `award` and `spend`."""

from typing import Annotated

from bot.cards import Card, Listing, dotted, heading, md, mention, small
from bot.core import Flag, Number, Sight, Table
from bot.games.three_d20.frame import D20, POOLS, pool_seen
from bot.games.three_d20.rolls.lines import holder_name, holder_names
from bot.shared.options import Acting, Note, Several, note_of
from bot.shared.party import several
from rules.three_d20 import setup as pools
from rules.three_d20.setup import GM, MOST_ADVANTAGE, Holder


@D20.command("advantage", "Show your Advantage; to a GM, everyone's", reads=True)
def advantage(table: Table) -> None:
    table.reply.show(POOLS, private=not table.setup(D20).open_pools)


@POOLS.draws
def pools_card(sight: Sight, _subject: int) -> Card:
    names = holder_names(sight)
    lines = [
        md("**{}** · {}", held, dotted(name, each and mention(each)))
        for each, name in names.items()
        if (held := pool_seen(sight, each)) is not None
    ]
    return Card(
        heading("Advantage"),
        Listing(lines or ["You have no character here, and so no pool."]),
        small("The other pools are secret, since hidden rolls change them too.")
        if len(lines) < len(names)
        else None,
        small(md("Spend it with the buttons on a roll, or on anything else with `/3d20 spend`.")),
    )


@D20.command("award", "Give Advantage, or take it away", gm=True, public=True)
def award(
    table: Table,
    characters: Several = None,
    amount: Annotated[
        int, Number("How much; negative takes it (default: 1)", -MOST_ADVANTAGE, MOST_ADVANTAGE)
    ] = 1,
    gm: Annotated[bool, Flag("To the GM's pool, and not to the party")] = False,
    note: Note = "",
) -> None:
    holders: list[Holder] = [GM] if gm else []
    if characters or not gm:
        holders += [character.owner_id for character in several(table, characters)]
    setup, lines, totals = table.setup(D20), [], []
    for holder in dict.fromkeys(holders):
        had, setup = setup.advantage(holder), pools.award(setup, holder, amount)
        has, name = setup.advantage(holder), holder_name(table.sight, holder)
        did = f"{'loses' if amount < 0 else 'gains'} {abs(has - had)} Advantage"
        lines.append(f"{name} {did}{f', and has {has}' * setup.open_pools}.")
        totals.append(f"{name} has {has}.")
    table.save_setup(setup)
    table.announce("\n".join(filter(None, [note_of(note), *lines])))
    if not setup.open_pools:
        table.reply.private(Card(Listing(totals)))


@D20.command("spend", "Spend Advantage on something else that the GM allows", public=True)
def spend(
    table: Table,
    note: Note,
    amount: Annotated[int, Number("How much (default: 1)", 1, MOST_ADVANTAGE)] = 1,
    character: Acting = None,
) -> None:
    own = GM if table.viewer.gm else table.user_id
    holder = table.characters.acting(character).owner_id if character else own
    setup = pools.pay(table.setup(D20), holder, amount)
    table.save_setup(setup)
    name, left = holder_name(table.sight, holder), setup.advantage(holder)
    why = f": {text}" if (text := note_of(note)) else ""
    table.announce(
        f"{name} spends {amount} Advantage{f', and has {left} left' * setup.open_pools}{why}."
    )
    if not setup.open_pools:
        table.reply.private(Card(f"{name} has {left} left{why}."))
