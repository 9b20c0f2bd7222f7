"""Finding out, around a transaction, what Discord lets a member see."""

from bot.gateway.lookout import Rethrown
from tests.support import places
from tests.support.dice import Scripted
from tests.support.process import until


def test_a_move_that_is_run_again_gets_the_same_dice():
    source = Scripted()
    source.script(4, 17, 2)
    dice = Rethrown(source)
    assert [dice.rewound().roll(6), dice.roll(20)] == [4, 17]
    assert [dice.rewound().roll(6), dice.roll(20), dice.roll(6)] == [4, 17, 2]


async def test_a_ping_that_waited_is_withheld_from_someone_removed_meanwhile(party):
    aside = await places.thread(party, party.gm, party.ana, party.bo)
    card = (await party.gm.at(aside).slash("aa call", affinity="Acuity")).card
    party.env.backend.remove_thread_member(aside.id, party.bo.id)
    await party.env.advance_time(125)
    await until(lambda: card.pinged)
    assert card.pinged == [party.ana.id]
