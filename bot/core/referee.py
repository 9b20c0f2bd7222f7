"""One interaction inside its transaction: who may, is it still current, the rule, the journal."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from bot.cards import Card, md
from bot.cards.address import Address, code
from bot.cards.forms import touched
from bot.core.catalog import NOT_OFFERED, Catalog, catalog_of
from bot.core.discretion import is_secret
from bot.core.drafts import NO_FORM, REOPEN, Draft, NoDice, draft_behind, echo
from bot.core.drawing import GONE
from bot.core.errands import Errand, Unfinished
from bot.core.feature import Command, Move
from bot.core.mover import Origin
from bot.core.options import Option
from bot.core.outcome import Message, Outcome, Source, refused
from bot.core.panels import Panel
from bot.core.places import look_as
from bot.core.press import FormNeeded, Press, Value
from bot.core.reliance import relied_on
from bot.core.reply import Shown
from bot.core.replying import draw_for, outcome_of
from bot.core.suggesting import as_values
from bot.core.table import Table
from bot.core.uses import (
    Use,
    after_loss,
    current_card,
    is_lost,
    out_of_date,
    source_of,
    surface_of,
    tended,
)
from bot.core.whereabouts import herald, locate
from rules.core import Dice, Refusal
from storage import Campaign, Ledger, Store
from storage.undoing import note_reliance


class Refused(Exception):
    """Rolls the transaction back, and carries the explanation out of it."""

    def __init__(self, outcome: Outcome) -> None:
        super().__init__()
        self.outcome = outcome


def open_ledger(store: Store, origin: Origin) -> Ledger:
    """The campaign of the channel, or of its parent, or else the channel's lobby."""
    store.lock(origin.guild_id or origin.channel_id)
    look_as(store, origin.user_id, origin.outlook)
    channels = [origin.channel_id, *filter(None, [origin.parent_id])]
    campaign = store.campaign_in(origin.guild_id, channels) if origin.guild_id else None
    if campaign is None or (
        origin.parent_id in campaign.threadless and origin.channel_id not in campaign.channels
    ):
        return _lobby(store, origin)
    ledger = Ledger(store, campaign, stored=True, at=origin.interaction_id)
    ledger.campaign = campaign.but(server=origin.server or campaign.server)
    return ledger


def _lobby(store: Store, origin: Origin) -> Ledger:
    stored = store.campaign(origin.channel_id)
    lobby = stored or Campaign(id=origin.channel_id, guild_id=origin.guild_id)
    return Ledger(store, lobby, stored=stored is not None, at=origin.interaction_id)


class Referee:
    """Turns an interaction into changes and an `Outcome`. None means that it was played before."""

    def __init__(self, catalog: Catalog, dice: Dice) -> None:
        self._catalog = catalog
        self._dice = dice

    def command(
        self,
        store: Store,
        origin: Origin,
        command: Command,
        options: Mapping[str, Option],
        given: Mapping[str, Any],
    ) -> Outcome | None:
        table = Table(open_ledger(store, origin), self._catalog, origin, self._dice)
        if _played_before(table, command):
            return None
        values = as_values(table.sight, options, given) if _playable(table, command) else given
        table.asked_for = command.name, values
        try:
            outcome = _play(table, command, lambda: command.handler(table, **values), None)
        except Refusal as refusal:
            raise Refused(refused(refusal, table.ledger.earlier())) from None
        if outcome.unfinished:
            return outcome
        if public := [message.drawing.card for message in outcome.messages if message.public]:
            outcome.discreet = is_secret(table, options, given, values, public)
        outcome.discreet |= bool(values) and not outcome.messages[0].public
        return outcome

    def only_reads(self, use: Use) -> bool:
        action = self._catalog.actions.get(use.address.action)
        return action is None or action.reads or (action.form and use.given is None)

    def use(self, store: Store, origin: Origin, use: Use) -> Outcome | None:
        table = Table(open_ledger(store, origin), self._catalog, origin, self._dice)
        try:
            if table.ledger.campaign.id != use.address.campaign_id:
                table.ledger = _other_ledger(store, origin, use.address.campaign_id)
            locate(table, use)
        except Refusal as refusal:  # nothing of the campaign is drawn for them
            raise Refused(refused(refusal, table.ledger, echo(use.typed))) from None
        try:
            if use.address.action == code(REOPEN):
                draft = draft_behind(store, use.address, origin.user_id)
                return self._reopened(table, use, draft)
            outcome = self._use(table, use)
            return outcome and tended(table, use, outcome)
        except Refusal as refusal:
            kept = self._draft(table, use)
            again = kept.button if kept else None
            outcome = refused(refusal, table.ledger.earlier(), echo(use.typed), again)
            outcome.draft = kept
        except Refused as form:
            outcome = form.outcome
        table.ledger = table.ledger.earlier()
        raise Refused(tended(table, use, outcome))

    def _draft(self, table: Table, use: Use) -> Draft | None:
        """The answers of a refused form, provided that it would open again."""
        ledger, origin = table.ledger.earlier(), table.origin
        if use.given is None or ledger.campaign.id != use.address.campaign_id:
            return None
        draft = Draft(origin.interaction_id, origin.user_id, use.address, touched(use.given))
        try:
            outcome = self._reopened(Table(ledger, self._catalog, origin, self._dice), use, draft)
        except Refusal:
            return None
        return draft if outcome and outcome.form else None

    def _reopened(self, table: Table, use: Use, draft: Draft) -> Outcome | None:
        """As if the control that first opened the form were used again."""
        address = replace(draft.address, reopened=True)
        if address.action not in self._catalog.actions:
            raise Refusal(NOT_OFFERED)
        locate(table, replace(use, address=address))
        table.dice = NoDice()
        try:
            return self._use(table, replace(use, address=address, given=None, typed=()))
        except Refused as opened:
            assert opened.outcome.form
            form, address = opened.outcome.form
            return Outcome(form=(replace(form, draft=draft.given), replace(address, reopened=True)))

    def _use(self, table: Table, use: Use) -> Outcome | None:
        address, catalog = use.address, self._catalog
        action, panel = catalog.actions.get(address.action), catalog.panels.get(address.panel)
        if (address.action and action is None) or (address.panel and panel is None):
            raise Refusal(NOT_OFFERED)
        picks = tuple(map(Value, use.picks or address.picks))
        if action is None:
            if panel is None:
                raise Refusal(GONE)
            subject = picks[0].number if picks else address.subject
            return _opened(table, Shown(panel, subject, page=address.page), use)

        source = source_of(table, use, panel)
        if _played_before(table, action):
            return None
        if is_lost(table, action, source, use):
            return after_loss(table, source, use)
        if source and (reason := out_of_date(table, action, source, use)):
            return current_card(table, source, reason, use)
        args = tuple(map(Value, address.args))
        press = Press(action.name, address.subject, args, picks, use.given)
        table.asked_for = action.name, press

        def run() -> Errand[None] | None:
            errand = action.handler(table, press)
            if address.reopened and use.given is None:  # it has nothing left to ask
                raise Refusal(NO_FORM)
            return errand

        return _play(table, action, run, source)


def _other_ledger(store: Store, origin: Origin, campaign_id: int) -> Ledger:
    """A card may also be of the channel's lobby or, in a direct message, of any campaign."""
    if campaign_id == origin.channel_id:
        return _lobby(store, origin)
    campaign = None if origin.guild_id else store.campaign(campaign_id)
    if campaign and store.lock(campaign.guild_id):
        campaign = store.campaign(campaign_id)
    if campaign is None or campaign.game is None or campaign.ended:
        template = "That card's campaign is not played here any more. See `/campaign status`."
        raise Refusal(md(template))
    return Ledger(store, campaign, stored=True, at=origin.interaction_id)


def _playable(table: Table, move: Move) -> bool:
    return move.game is None or table.ledger.campaign.game in (None, move.game)


def _played_before(table: Table, move: Move) -> bool:
    campaign, interaction_id = table.ledger.campaign, table.origin.interaction_id
    return campaign.clock >= interaction_id and table.ledger.store.was_played(
        campaign.id, interaction_id, move.name
    )


def _opened(table: Table, shown: Shown, use: Use) -> Outcome:
    """A panel or page that was asked for. It is private, so that nobody else's view jumps."""
    assert isinstance(shown.what, Panel)
    drawing = draw_for(table, shown.what, shown.subject, shown.page)
    return Outcome(update=drawing) if use.ephemeral else Outcome(messages=[Message(drawing)])


def settle(table: Table) -> None:
    """Do all that follows by itself from a move."""
    catalog = catalog_of(table)
    game = catalog.games.get(table.ledger.campaign.game or "")
    if table.record.lines and not table.record.retraces and (by := catalog.conductor or game):
        by.settle(table)


def _is_proclaimed(table: Table) -> bool:
    words = (each for each in table.reply.shown if each.public and isinstance(each.what, Card))
    return any(each.channel_id in (None, table.channel_id) for each in words)


def _play(
    table: Table, move: Move, run: Callable[[], Errand[None] | None], source: Source | None
) -> Outcome:
    if not move.anywhere:
        table.need_campaign(move.game)
    if move.gm:
        table.need_gm()
    as_gm, table.in_game = table.viewer.gm, move.game is not None
    table.pressed = source.subject if source and not source.private else 0
    table.ledger.looks.clear()
    try:
        errand = run()
    except FormNeeded as needed:
        outcome = Outcome(form=(needed.form, _form_address(table, needed.press, source)))
        raise Refused(outcome) from None
    if errand is not None:
        assert move.reads, move.name
        begun = Unfinished(errand, table.ledger.store, lambda: outcome_of(table, source))
        return begun.go_on(begun.store) or Outcome(unfinished=begun)

    ledger, record = table.ledger, table.record
    record.proclaimed = _is_proclaimed(table)
    settle(table)
    record.channel_id = table.channel_id
    changes = ledger.changes()
    played = [c for c in changes if c.of_play and not (record.incidental and c.kind == "member")]
    if changes or record.dice.rolled or record.lines:
        entries = record.entries(
            ledger,
            changes,
            table.user_id,
            interaction_id=table.origin.interaction_id,
            as_gm=as_gm,
            move=move.name,
            surface=surface_of(source),
            undoable=record.undoable and bool(played),
            follows=ledger.earlier().campaign.clock,
        )
        herald(table)
        ledger.flush()
        table.places.remember(table.origin.channel_id)
        ledger.store.add(*entries)
        if (played or record.dice.rolled) and not record.retraces and ledger.campaign.game:
            note_reliance(ledger.store, entries[0], relied_on(ledger, table.catalog, changes))
    else:  # a card must not be drawn at a time that is never stored, or it would count as lost
        ledger.campaign = ledger.campaign.but(clock=ledger.earlier().campaign.clock)
    outcome = outcome_of(table, source)
    outcome.counted, outcome.job = not move.reads, table.reply.job
    return outcome


def _form_address(table: Table, press: Press, source: Source | None) -> Address:
    campaign = table.ledger.earlier().campaign
    return Address(
        code(press.action),
        campaign.id,
        campaign.clock,
        code(source.panel.name) if source and source.panel else "",
        press.subject,
        source.page if source else None,
        tuple(value.word for value in press.args),
        tuple(value.word for value in press.picks),
    )
