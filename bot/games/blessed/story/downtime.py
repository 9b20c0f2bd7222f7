"""The ends of scenes and sessions, and what the house rules card adds."""

from bot.cards import Block, Card, Choice, Style, heading, md, small
from bot.core import Press, Sight, Table
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.staging import Play, lying_open
from bot.games.blessed.story.shop import open_shop
from bot.games.blessed.words import scope
from rules.blessed import play as rules
from rules.blessed.characters.names import Ethic
from rules.blessed.characters.stats import SIZES, Stat
from rules.blessed.shop import LIFESTYLE_UPGRADES
from rules.core import Refusal, listed


def _close_checks(table: Table) -> None:
    for scene in lying_open(table):
        play = Play(table, scene)
        play.stage.check = scene.state.but(closed=True)
        play.commit()


@BLESSED.command("scene", "End the scene: what lasts a scene expires", gm=True, public=True)
def end_scene(table: Table) -> None:
    _close_checks(table)
    play = Play(table)
    rules.end_scene(play.stage)
    play.commit()
    table.log("The scene ended.")
    what = "Open Checks are closed. Aches, and Blessings and powers that last a scene, are gone."
    table.reply.public(Card(heading("The scene ends"), small(what)))


def end_session(table: Table) -> None:
    _close_checks(table)
    play = Play(table)
    rules.end_session(play.stage)
    play.commit()
    table.reply.public(
        Card(
            heading("The Session Shop is open"),
            "Everyone has a free Stat Upgrade, and can buy more.",
            small("The scene has ended, and whatever is limited by the session starts afresh."),
            open_shop.button("Go shopping", style=Style.PRIMARY),
        )
    )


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


BLESSED.end_session = end_session
BLESSED.more_rules = more_rules
