"""The game's part of `/campaign rules`: its Ethics, and the Hardy die."""

from bot.cards import Block, Choice, md, small
from bot.core import Press, Sight, Table
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.words import scope
from rules.blessed.characters.names import Ethic
from rules.blessed.characters.stats import SIZES, Stat
from rules.blessed.shop import LIFESTYLE_UPGRADES
from rules.core import Refusal, listed


@BLESSED.action("hardy", gm=True)
def set_hardy(table: Table, press: Press) -> None:
    if press.pick.number not in SIZES:
        raise Refusal("That is no size of Stat Die.")
    table.save_setup(table.setup(BLESSED).but(hardy_die=press.pick.number))
    table.announce(f"The GM set Hardy to a d{press.pick.number}.")


def more_rules(sight: Sight) -> Block:
    setup = sight.setup(BLESSED)
    place = list(Ethic).index(setup.setting_ethic)
    typical = listed(upgrades[place] for upgrades in LIFESTYLE_UPGRADES.values())
    hardy = setup.optional_stat == Stat.HARDY
    sizes = (Choice(f"d{sides}", sides) for sides in SIZES if sides != setup.hardy_die)
    return [
        small(f"Lifestyle upgrades that suit this setting: {typical}."),
        setup.optional_stat and small(f"{setup.optional_stat}: {scope(setup.optional_stat)}"),
        md("Hardy is a **d{}** just now.", setup.hardy_die) if hardy else None,
        set_hardy.menu("Set the Hardy die", sizes) if hardy and sight.viewer.gm else None,
    ]
