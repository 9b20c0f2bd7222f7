"""Characters and monstrosities to play at once."""

from rules.blessed.characters.creation import founded, with_aptitudes
from rules.blessed.characters.names import Ethic, Lifestyle, Tag
from rules.blessed.characters.sheet import Aptitude, Monstrosity, Sheet
from rules.blessed.characters.stats import Stat


def _character(
    highest: Stat, lifestyle: Lifestyle, ethic: Ethic, aptitudes: list[str], sheet: Sheet
) -> Sheet:
    return with_aptitudes(founded(sheet, highest, lifestyle, ethic), aptitudes)


CHARACTERS = {
    "Marisol": _character(
        Stat.HEART,
        Lifestyle.CAREFREE,
        Ethic.VICE,
        ["Busking", "Calming Crowds", "Back Alleys"],
        Sheet(
            concept="A street accordionist who knows everyone's birthday",
            pronouns="she/her",
            appearance="A yellow raincoat in all weathers.",
            backstory="Learned every tune from her uncle, a ferry pilot. Plays outside the fish"
            " market each afternoon, and carries gossip between its stalls.",
            items=("Accordion", "Hat of coins", "Birthday book"),
            blessings=(3, 3, 5),
        ),
    ),
    "Tobiah": _character(
        Stat.HURT,
        Lifestyle.EAGER,
        Ethic.VICE,
        ["Boxing", "Hauling Cargo", "Standing Watch"],
        Sheet(
            concept="A dockhand who boxes on Fridays",
            pronouns="he/him",
            appearance="Broad, with a nose that has been set twice.",
            backstory="Raised by the night shift at Pier Nine. Wants the harbour title that his"
            " coach never won, and sends half his pay to a sister at school.",
            items=("Cargo hook", "Hand wraps", "Thermos"),
            blessings=(2, 2, 4),
        ),
    ),
    "Odile": _character(
        Stat.HEAD,
        Lifestyle.WISENED,
        Ethic.CUNNING,
        ["Locks", "Spotting Fraud"],
        Sheet(
            concept="A retired insurance investigator with a long memory",
            pronouns="she/her",
            appearance="Grey braid, two pairs of spectacles.",
            backstory="Spent thirty years proving that fires were no accident. Still takes tea"
            " with a fence, a coroner and the one arsonist she never caught.",
            items=("Lock picks", "Magnifier", "Weighted umbrella", "Case notes"),
            blessings=(4, 4, 6),
        ),
    ),
    "Wick": _character(
        Stat.HURRY,
        Lifestyle.WISENED,
        Ethic.FATE,
        ["Rooftops", "Reading Omens", "Bicycles"],
        Sheet(
            concept="A night courier who trusts omens over maps",
            pronouns="they/them",
            appearance="Thin, windburnt, chalk on every cuff.",
            backstory="Took over the route of a courier who vanished, and still follows her chalk"
            " marks. Sleeps through the afternoons above a bakery.",
            items=("Folding bicycle", "Chalk", "Undelivered parcel"),
            blessings=(2, 5, 5),
        ),
    ),
}

OPPONENTS = {
    "Gutter Imp": Sheet(
        concept="A small nuisance, good for a first Endeavor",
        stats={Stat.HURRY: 6, Stat.HAND: 6},
        aptitudes=(Aptitude(name="Snatching"),),
        monstrosity=Monstrosity(starting_position=5),
    ),
    "Moth Choir": Sheet(
        concept="A cloud of wings that hums in your own voice",
        stats={Stat.HEART: 6, Stat.HURT: 6},
        aptitudes=(Aptitude(name="Mimicry"),),
        monstrosity=Monstrosity(starting_position=8, recovery=(3,), tags=(Tag.HORDE,)),
    ),
    "Rust Warden": Sheet(
        concept="A harbour crane that woke up angry",
        stats={Stat.HURT: 8, Stat.HAND: 8, Stat.HOME: 6, Stat.HEART: 2},
        aptitudes=(Aptitude(name="Shrugging Off Blades"),),
        monstrosity=Monstrosity(
            starting_position=12, recovery=(4,), tags=(Tag.REVENGE, Tag.IMMUNITY)
        ),
    ),
    "The Late Tide": Sheet(
        concept="Everything the sea was owed, come to collect",
        stats={Stat.HURT: 8, Stat.HEAD: 8, Stat.HURRY: 6, Stat.HEART: 6, Stat.HISTORY: 10},
        aptitudes=(Aptitude(name="Flooding"), Aptitude(name="Old Bargains")),
        blessings=(4, 4),
        monstrosity=Monstrosity(
            starting_position=16, recovery=(3, 8), tags=(Tag.UNIQUE, Tag.UNRELENTING)
        ),
    ),
}
