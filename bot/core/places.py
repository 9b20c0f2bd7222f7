"""Where a member can look. What is played anywhere else is secret from them, GM or not."""

from dataclasses import dataclass, field, replace

from bot.core.outlook import Gates, Outlook, Standing, Unasked, View
from storage import Entry, Ledger, Scene, Status, Store, places
from storage.records import Place

EVER = 1
"""Earlier than any move."""
_EVERYWHERE = View(writes=True, commands=True, writes_in_threads=True)


class Places:
    """A campaign's channels and threads, for one member.

    Discord's present answer counts, so joining a thread opens its past and leaving closes it. Where
    Discord cannot say, they see as far as their own last move there: that much they could read.
    """

    def __init__(self, ledger: Ledger, user_id: int, outlook: Outlook | None) -> None:
        """Without an outlook there is no Discord, and nothing is closed."""
        self._store, self.campaign, self._user_id = ledger.store, ledger.campaign, user_id
        self._outlook = outlook if self.campaign.game else None
        self._views = dict(outlook.views) if outlook else {}
        self._kept: dict[int, Place | None] = {}
        self._last_moves: dict[int, int] = {}
        self.cut_short = False
        """Something was withheld because there were too many threads to ask about."""
        self.playing_in = 0
        """The channel of a card that they were sent. Any move there will do to go on with it."""
        self.before_them = 0
        """A scene whose one public card they have pressed, wherever that was posted."""

    def shows(self, scene: Scene) -> bool:
        at = EVER if scene.channel_id == self.playing_in else scene.id
        past = scene.status != Status.OPEN
        return scene.id == self.before_them or self.looks(scene.channel_id, at, past=past)

    def tells(self, entry: Entry) -> bool:
        """Their own moves stay theirs, though they can no longer look where they made them."""
        where = (None if entry.actor_id == self._user_id else entry.channel_id, *entry.also_in)
        return all(self.looks(each, entry.id, past=True) for each in where if each)

    def looks(self, channel_id: int, at: int, *, past: bool = False) -> bool:
        """Whether they may see what began there at this time on the campaign's clock."""
        looks = self.view(channel_id, past=past).looks
        if looks is not None:
            return looks
        # Anyone can bring about too many questions, so that must not open what is still going on.
        skipped = bool(self._outlook and channel_id in self._outlook.skipped)
        looks = (past or not skipped) and at <= self.last_move(channel_id)
        self.cut_short |= skipped and not looks
        return looks

    def last_move(self, channel_id: int) -> int:
        if channel_id not in self._last_moves:
            found = places.last_move(self._store, self.campaign.id, channel_id, self._user_id)
            self._last_moves[channel_id] = found
        return self._last_moves[channel_id]

    def within(self, inner: int, outer: int) -> bool:
        """Whether all who can look into `inner` can surely look into `outer`."""
        return inner == outer or self.gates(outer) <= self.gates(inner)

    def alike(self, one: int, other: int) -> bool:
        """Whether the same people can look into both."""
        return one == other or self.gates(one) == self.gates(other)

    def gates(self, channel_id: int) -> Gates:
        """Those of a thread that is on record need no question."""
        known = self._outlook is None or channel_id in self._views
        place = None if known else self._place_of(channel_id)
        if place and place.parent_id:
            return self.gates(place.parent_id) | ({place.id} if place.private else set())
        return self.view(channel_id, past=True).gates

    def _place_of(self, channel_id: int) -> Place | None:
        if channel_id not in self._kept:
            self._kept[channel_id] = self._store.get(Place, self.campaign.id, channel_id)
        return self._kept[channel_id]

    def standing(self) -> Standing:
        if self._outlook and self._outlook.standing is None:
            raise Unasked(self.campaign.guild_id)
        return (self._outlook and self._outlook.standing) or Standing.MEMBER

    def view(self, channel_id: int, *, past: bool = False) -> View:
        """`past` says that other threads than those with open cards are likely to matter too."""
        if self._outlook is None:
            return _EVERYWHERE
        if channel_id not in self._views:
            self._views[channel_id] = self._worked_out(self._outlook, channel_id, past=past)
        return self._views[channel_id]

    def named(self, channel_id: int) -> View:
        """Of a channel in a command's option, which does not say who is in a private thread."""
        view, campaign = self.view(channel_id), self.campaign
        if self._outlook and view.looks is None and channel_id not in self._outlook.asked:
            raise Unasked(campaign.guild_id, [self._place(channel_id, view)])
        return view

    def _place(self, channel_id: int, view: View) -> Place:
        private = view.private_thread if view.parent_id else bool(view.gates)
        place = Place(id=channel_id, parent_id=view.parent_id, private=private)
        return place.but(campaign_id=self.campaign.id, guild_id=self.campaign.guild_id)

    def _worked_out(self, outlook: Outlook, channel_id: int, *, past: bool) -> View:
        place = self._place_of(channel_id)
        if place and place.parent_id and not place.private:
            parent = self.view(place.parent_id, past=past)
            writes = parent.writes_in_threads and not place.deleted
            return replace(parent, parent_id=place.parent_id, writes=writes, hears_bot=False)
        ask = place and not place.deleted and place.id not in outlook.asked
        if place and ask and (place.parent_id or outlook.surveyed):
            raise Unasked(self.campaign.guild_id, self._to_ask(place, outlook, past=past))
        if not outlook.surveyed:
            raise Unasked(self.campaign.guild_id)
        if place is None or not place.private:
            return View()  # everyone could look there until it was deleted
        parent = self.view(place.parent_id, past=past) if place.parent_id else View()
        looks = False if parent.looks is False else None
        return View(looks, parent.gates | {place.id}, place.parent_id, bool(place.parent_id))

    def _to_ask(self, wanted: Place, outlook: Outlook, *, past: bool) -> list[Place]:
        """Those with open cards or else, as the log is read in order, the nearest in age first."""
        store, campaign_id = self._store, self.campaign.id
        busy = {wanted.id, *(scene.channel_id for scene in store.current(Scene, campaign_id))}
        found = (each for each in places.doubtful(store, campaign_id) if past or each.id in busy)
        unknown = (each for each in found if each.id not in outlook.asked)
        return sorted(unknown, key=lambda each: abs(each.id - wanted.id))

    def remember(self, channel_id: int) -> None:
        """Keep what Discord will not say once a thread is archived, or a channel deleted."""
        view = self._views.get(channel_id) if self._outlook else None
        if view is None or not (view.gates or view.parent_id):
            return
        places.keep(self._store, self._place(channel_id, view))
        if view.parent_id:
            self.remember(view.parent_id)


@dataclass
class _Onlooker:
    user_id: int
    outlook: Outlook
    by_campaign: dict[int, Places] = field(default_factory=dict)


def word_of_cut(places: Places) -> str:
    """It is the same for those who are in the threads and those who are not."""
    if not places.cut_short:
        return ""
    return (
        "There are more threads than I can check at once, so play in some may be missing."
        " From inside a thread, all of its play is included."
    )


def look_as(store: Store, user_id: int, outlook: Outlook | None) -> None:
    """Say whose transaction this is, which binds every `Sight` and `History` of theirs."""
    store.onlooker = outlook and _Onlooker(user_id, outlook)


def places_of(ledger: Ledger, user_id: int | None) -> Places:
    """Nothing is closed to the channel, or to any other member than the transaction's own. What is
    drawn for those is checked as it is sent, by `gateway.admitting`.
    """
    who, campaign_id = ledger.store.onlooker, ledger.campaign.id
    if not isinstance(who, _Onlooker) or who.user_id != user_id:
        return Places(ledger, user_id or 0, None)
    if campaign_id not in who.by_campaign:
        who.by_campaign[campaign_id] = Places(ledger, who.user_id, who.outlook)
    return who.by_campaign[campaign_id]
