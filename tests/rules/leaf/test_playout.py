from rules.core import Ending
from rules.leaf.combat import Combat, join
from rules.leaf.playout import play_out
from rules.leaf.sheet import Sheet, adversary
from tests.rules.leaf.helpers import SHEET
from tests.rules.leaf.plays import ATTACK, DEFEND, MOVE
from tests.support.dice import Scripted


def test_a_gained_advantage_adds_the_damage_that_ends_it():
    sheets = {1: Sheet(), 2: adversary([], life=3)}
    dice = Scripted(MOVE, DEFEND, DEFEND, ATTACK, ATTACK, MOVE)
    assert play_out(join(Combat(), sheets), sheets, {2}, dice) == Ending(True, 3, frozenset({2}))


def test_a_players_character_fights_with_their_usual_claims():
    sheets = {1: SHEET, 2: adversary([], life=4)}
    dice = Scripted(ATTACK, MOVE, ATTACK, MOVE)
    assert play_out(join(Combat(), sheets), sheets, {2}, dice) == Ending(True, 2, frozenset({2}))
