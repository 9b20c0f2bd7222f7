"""`/blessed shop`: the Session Shop."""

from bot.cards import BREAK, Card, Style, dotted, heading, md, small
from bot.core import Press, Sight, Table
from bot.games.blessed.forms import make
from bot.games.blessed.frame import BLESSED, SHOP
from bot.games.blessed.offers import buttons, menu, offers, picked
from bot.games.blessed.sheets.card import blessing_line, outlook, stat_line
from bot.games.blessed.staging import Play, between_rolls, glimpse
from bot.shared.options import Whose
from bot.shared.sheet import readable
from rules.blessed import shop
from rules.blessed.characters.sheet import Sheet
from rules.core import Refusal, count


@BLESSED.command("shop", "Spend your upgrades in the Session Shop", reads=True)
def shop_command(table: Table, character: Whose = None) -> None:
    table.reply.private(SHOP, table.characters.acting(character).id)


@BLESSED.action("shop", reads=True, any_time=True)
def open_shop(table: Table, _press: Press) -> None:
    shop_command(table)


@BLESSED.action("buy")
def buy(table: Table, press: Press) -> None:
    character = table.characters.controlled(press.subject)
    between_rolls(table, character)
    play = Play(table, private=character.npc)
    make(press, picked(table, press, play.stage, shop.moves(play.stage, character.id)))
    play.announce(character.id)
    table.reply.private(SHOP, character.id)


@SHOP.draws
def shop_card(sight: Sight, who: int) -> Card:
    character, sheet = readable(sight, who, Sheet)
    if not sight.viewer.controls(character):
        raise Refusal(f"Only {character.name}'s player or a GM can shop for them.")
    stage, left = glimpse(sight), sheet.upgrades
    kinds = {"Stat Upgrade": left.stat, "d6 upgrade": left.d6}
    kinds |= {"d8 upgrade": left.d8, "d10 upgrade": left.d10}
    to_spend = dotted(*(count(number, kind) for kind, number in kinds.items() if number))
    specials = offers(stage, shop.specializations(stage, who))
    halves = specials[: len(specials) // 2], specials[len(specials) // 2 :]
    closed = md("More can be bought after the GM's `/campaign session`, until your next Check.")
    return Card(
        heading(f"Session Shop · {character.name}"),
        md("To spend: **{}**", to_spend or "nothing"),
        outlook(sheet),
        stat_line(stage, who),
        blessing_line(stage, who),
        small("A new d6, d8 or d10 grants an upgrade of that size. Three d8 and two d10 at most."),
        None if left.shop_open else small(closed),
        menu(buy, "Upgrade a Stat…", offers(stage, shop.stat_upgrades(stage, who))),
        buttons(buy, offers(stage, shop.other_upgrades(stage, who))),
        (
            menu(buy, f"Specialize: {half[0].label} to {half[-1].label}…", half)
            for half in halves
            if half
        ),
        BREAK,
        buttons(buy, offers(stage, shop.purchases(stage, who)), Style.PLAIN),
        BLESSED.sheet_panel.button("Sheet"),
    )
