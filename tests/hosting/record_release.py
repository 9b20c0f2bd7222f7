"""Record what users of this release would hold: `python -m tests.hosting.record_release 2`.

Run it once, for a release that changes a stored format. test_released.py opens every recording.
"""

import asyncio
import json
import sys
import tempfile
from pathlib import Path

from bot.games import PACKAGES, load_games
from tests.support.process import running, tableside
from tests.support.stand_in import member, open_stand_in

RELEASED = Path(__file__).parent / "released"
GM, FIRST, SECOND, THIRD = PEOPLE = range(4)

# Who, and a command with its options or a button on the last answer.
PLAY = {
    "aa": [
        (GM, "aa questionnaire", {}),
        (GM, "aa call", {"affinity": "Weapon Training", "cost": 2, "characters": "Ilsabet"}),
        (FIRST, "aa roll", {"affinity": "Weapon Training", "cost": 9}),
        (GM, "aa roll", {"pool": 4, "cost": 1, "hidden": True}),
        (GM, "aa combat", {"foes": "Toll Bandit"}),
    ],
    "blessed": [
        (GM, "blessed award", {"amount": 2}),
        (GM, "blessed call", {"stat": "Head", "characters": "Tobiah"}),
        (THIRD, "blessed trap", {"trigger": "The door opens", "stat": "Head"}),
        (GM, "blessed combat", {"foes": "Gutter Imp"}),
    ],
    "leaf": [
        (FIRST, "leaf challenge", {"target": "Oswin"}),
        (FIRST, "Attack"),
        (GM, "leaf combat", {"foes": "Footpad", "characters": "Tamsin"}),
    ],
    "aeralon": [
        (GM, "aeralon call", {"required": 3}),
        (GM, "aeralon journey", {"miles": 40}),
        (GM, "aeralon duel", {"character": "Osric", "target": "Tax Assessor"}),
        (GM, "aeralon damage", {"characters": "Hedda", "amount": 2}),
        (GM, "aeralon combat", {"foes": "Ditch Robber"}),
    ],
    "3d20": [
        (GM, "3d20 award", {"amount": 2}),
        (GM, "3d20 call", {"skill": "Sneak", "characters": "Corvin"}),
        (GM, "3d20 collective", {"skill": "Lift", "magnitude": 60}),
        (GM, "3d20 combat", {"foes": "Ditch Robber"}),
    ],
}


async def _play(people, game):
    card = await people[GM].slash("campaign start", game=game.key, name="Zoë’s table")
    moves = [
        *((who, "character pick", {"name": game.ready_made[who - 1].name}) for who in PEOPLE[1:]),
        (GM, "character opponent", {"name": game.opponents[0].name}),
        (GM, "character opponent", {"name": game.opponents[1].name, "hidden": True}),
        (GM, "character opponent", {"name": game.opponents[2].name}),
        (FIRST, "roll", {"dice": "2d6+1 for luck"}),
        *PLAY[game.key],
    ]
    for who, name, *options in moves:
        person = people[who]
        card = await (person.slash(name, **options[0]) if options else person.press(card, name))
        assert not card.refused, (name, card)


def _save(path, data):
    path.write_text(json.dumps(data, separators=(",", ":")) + "\n")


async def record(folder, scratch):
    async with open_stand_in(len(PLAY)) as discord, running(discord, scratch):
        for guild, key in enumerate(PLAY):
            people = [member(discord, guild, number) for number in PEOPLE]
            await _play(people, *load_games([key]))
            for who, what in ((GM, "campaign"), (FIRST, "character")):
                (file,) = (await people[who].slash(f"{what} export")).files.values()
                (folder / f"{key}-{what}.json").write_bytes(file)
        status, log = await tableside(scratch, "backup", folder / "tableside.sqlite")
        assert status == 0, log
    posted = [[m.id, m.channel_id, m.flags, m.components] for m in discord.messages.values()]
    _save(folder / "messages.json", posted)
    _save(folder / "commands.json", discord.commands)


if __name__ == "__main__":
    assert set(PLAY) == set(PACKAGES), "add the new game to the end of PLAY"
    new = RELEASED / sys.argv[1]
    new.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as temporary:
        asyncio.run(record(new, temporary))
