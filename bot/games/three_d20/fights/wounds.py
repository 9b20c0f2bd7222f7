"""The GMs' private line on what an attack did to NPCs, whose Life the cards keep secret."""

from bot.cards import join, md
from bot.core import Sight, Table
from bot.core.reply import Word
from bot.games.three_d20.frame import ATTACK, sheet_of
from bot.games.three_d20.gate import NO_WOUNDS
from rules.three_d20.sheet import Sheet


class _Wounds(Word):
    """Worded anew each time that the move goes a step further."""


def tell_of_wounds(table: Table) -> None:
    """A hidden attack has a word of its own."""
    attacks = filter(None, (table.public.scene(each.id) for each in table.scenes.all(ATTACK)))
    told = table.reply.told
    told[:] = [word for word in told if not isinstance(word, _Wounds)]
    if not any(scene.changed_at == table.ledger.now for scene in attacks):
        return
    before, lines = Sight(table.ledger.earlier(), table.catalog, None, all_seeing=True), []
    for npc in (each for each in table.characters.changed() if each.npc):
        was, now = before.sheet(npc.id, Sheet), sheet_of(table, npc.id)
        if was and was.life != now.life:
            did = f"{'loses' if now.life < was.life else 'gets back'} {abs(was.life - now.life)}"
            lines.append(md("🔒 {} {}. Life {}/{}.", npc.name, did, now.life, now.max_life))
    for gm in table.ledger.campaign.gms if lines else ():
        if not table.prefers(gm, NO_WOUNDS.key):
            told.append(_Wounds(gm, join("\n", lines), urgent=False))
