"""The game's guide and glossary, for `/help` and the demo."""

from rules.blessed.characters.names import Ethic, Lifestyle, Tag, UpgradedEthic
from rules.blessed.characters.stats import Stat
from rules.blessed.effects.conditions import ConditionEffect
from rules.blessed.effects.specialization import Specialization
from rules.blessed.hooks import EFFECTS

GUIDE = (
    "1. **Take a character** with `/character pick`, or make one with `/blessed create`.",
    "2. **Roll** with `/blessed check`, or answer the GM's `/blessed call`. Throw your Stat's"
    " die and reach 5. A 1 bumps: you throw again and add.",
    "3. **Amend** the result, which counts at once. Claim an Aptitude, pay two equal Blessings to"
    " Spark, or pay one to Help a friend. Each button says what it would do.",
    "4. **Earn Blessings** from the GM's `/blessed award`. `/blessed use` shows yours.",
    "5. **Fight** on the live card of the GM's `/blessed combat`: roll for position, then act with"
    " that roll. **How this works** is on the card. `/blessed endeavor` is for races, and"
    " `/blessed attack` for an Attack outside an Endeavor.",
    "6. **Grow** in `/blessed shop`, once the GM ends the evening with `/campaign session`.",
)
TRY_FIRST = (
    "As Player 1, type /blessed check, and choose Head. Press Spark.",
    "As Player 2, press Help on that card.",
    "As the GM, type /blessed combat with the foes Gutter Imp. As each player, press Roll my best"
    " Stat. As the GM, press Run the foes.",
)
CREDIT = "Unofficial. Humanity, Blessed is by snotskie, under CC BY-NC-ND 4.0."

SCOPES = {
    Stat.HEAD: "Thinking, knowing and working things out",
    Stat.HAND: "Strength, stamina and stealth",
    Stat.HEART: "Feeling, persuading and performing",
    Stat.HOME: "Caring, making and being prepared",
    Stat.HURT: "The will to do harm",
    Stat.HURRY: "Reflexes and getting away",
    Stat.HISTORY: "Whatever your Backstory has taught you",
    Stat.HEX: "Magic and its tools",
    Stat.HAM: "Cartoon logic",
    Stat.HUNCH: "Clues and lucky guesses",
    Stat.HARDWARE: "Machines and implants",
    Stat.HOLOGRAM: "Seeing through the simulation, and bending it",
    Stat.HIRELING: "Getting others to work for you",
    Stat.HOLLY_JOLLY: "Festive magic",
    Stat.HEADLINE: "Playing in a band",
    Stat.HOST: "Your symbiote's strength",
    Stat.HARDSHIP: "The troubles that the town shares. Always a d4",
    Stat.HAUNTED: "What pursues you",
    Stat.HARDY: "What the group has been through",
    Stat.HAZE: "A slipping mind",
}
OUTLOOKS = {
    Lifestyle.CAREFREE: "Little weighs on you",
    Lifestyle.EAGER: "You want more than you have",
    Lifestyle.WISENED: "Hard years have taught you",
    Ethic.VICE: "Good is real, and it wins",
    Ethic.FATE: "Destiny yields only to those who know its price",
    Ethic.CUNNING: "Nothing is fair, so rely on yourself",
}
GLOSSES = {name.value: gloss for name, gloss in (*SCOPES.items(), *OUTLOOKS.items())}
"""A few words to show under a name in a form's list."""

_RULES = {
    "Stat": "A side of being human, with a die from d2 to d10.",
    "Bump": "A Stat Die that shows 1 is thrown again and added. A group is thrown again together.",
    "Balanced": "Of Stats, having the same die. One can stand in for another, unconventionally.",
    "Lifestyle": "How you live. With your Ethic, it raises two Stats at the start.",
    "Ethic": "What you believe. It decides your Blessing Opportunities.",
    "Check": "A roll that succeeds on 5: Minor up to 7, Medium to 10, Major to 19, then Maximum.",
    "Boon": "Something extra that goes well. A Major Success has one.",
    "Bust": "A complication. A Minor Success has one, and so has each Help.",
    "Easy": "A Check with +2 in aid.",
    "Hard": "A Check of two rolls, which must both succeed.",
    "Complex": "A Check of several rolls, which fails if more than half do.",
    "Rank": "A step of difficulty: Easy, Normal, Hard, and then one more roll for each.",
    "Aid": "A bonus for a roll that would fail. Only the largest counts, and it stays once given.",
    "Claim": "Your word that something bears on a roll. It counts at once, and a GM can strike it.",
    "Gain": "Something exceptional that you have. It gives +3 in aid where it is related.",
    "Unconventional": "Of a Stat, rolled in place of another that has the same die.",
    "Legend": "By Vice & Virtue, your first Major Success of a session gives the party Blessings.",
    "Revelation": "By Fate & Knowledge, your first Major Success of a session lets you gain or"
    " steal three Blessings.",
    "Aptitude": "A field from your Backstory. It gives +2 in aid where it is related.",
    "Specialization": "A power added to an Aptitude in the Session Shop.",
    "Blessing": "A d6 in your pool, spent for its face. A 1 brings another with it.",
    "Help": "Spend a Blessing to add half of it to another's lowest roll, along with a bust.",
    "Spark": "Pay two Blessings of equal worth to roll two balanced Stats as a group.",
    "Overcharged": "A Stat whose Sparks have +3 in aid, thanks to an upgraded Lifestyle.",
    "Recharge": "The Blessings to pay before a power can be used again.",
    "Bank": "Boons or busts that an upgraded Ethic has set aside, to spend later.",
    "Favorability": "Goodwill with someone, which you can turn into Blessings.",
    "Attack": "A Check against someone, whose defence sets its difficulty. Hurt makes it violent.",
    "Defence": "The Stat that meets an Attack. If it is larger the Attack is Hard, and if smaller"
    " Easy. The usual one is taken for you; a Spark or History can better it.",
    "Delayed Attack": "A trap or the like. It is secret until triggered; then the defender rolls.",
    "Endeavor": "A fight, race or other tense scene, played in rounds on a track. Each round"
    " everyone rolls for position and acts with that roll, and one takes a special action.",
    "Track": "An Endeavor's row of positions from 0 up. Allies start on 0, and move up.",
    "Button": "A marker on the track, which acts on whoever passes it or lands on it.",
    "Ally": "Someone on the players' side of an Endeavor.",
    "Foe": "Someone on the other side of an Endeavor. In a fight, a monstrosity.",
    "Out": "Removed from the Endeavor. What that means in the story is for the GM to tell.",
    "Defeated": "Of an NPC, put out of its last Endeavor. It joins another only if named singly.",
    "Finish line": "The position that wins a race for whoever reaches it first.",
    "Tie": "Equal numbers of temporary Blessings. Allies go first, unless the GM says otherwise.",
    "Violent": "Of an Attack, made with Hurt. In an Endeavor it pushes a foe down, or wounds.",
    "Steal": "What any other Attack does in an Endeavor: it takes temporary Blessings.",
    "Ground": "Positions that an ally moves down in a Combo, to push foes as far.",
    "Zeal": "A button from Zealous. It stops its owner, who then Attacks out of turn.",
    "Opening": "Something that an event lets you do for a while, such as Revelation's Blessings.",
    "Strike": "A GM's no to a claim. All that it gave goes, and all that it cost comes back.",
    "Condition": "A state such as Ache or Uncool, which the GM gives and treats.",
    "Haunting": "With the Haunted Stat: while it is present, that die is taken off your rolls.",
    "Position roll": "Opens your round: it earns temporary Blessings, and your action uses it."
    " Until then it can be Sparked or Helped, though not with Blessings that this round brought.",
    "Temporary Blessing": "One that lasts an Endeavor or a scene, shown as ✨. Whoever has fewest"
    " acts first, and whoever has most takes the special action.",
    "Advance": "An action: move up by half your position roll. A monstrosity adds Schemes instead.",
    "Protect": "An action: each Blessing spent makes Attacks on someone, or the other side's"
    " Advances, a rank harder until your next turn.",
    "Pass": "Take no action, and stay free to Help for the rest of the round.",
    "Delay": "Take your turn after the others have had theirs.",
    "Unique Skill": "Pay two Blessings of equal worth to take two actions in one turn.",
    "Combo": "A special action. You move up by your temporary Blessings; then your side moves down"
    " to push opponents as far. A monstrosity's Combo wounds instead.",
    "Declare Victory": "A special action that puts one opponent out. It takes position 30 or, for"
    " a monstrosity, ten Schemes in a row.",
    "SP": "A monstrosity's Starting Position on the track.",
    "Defeat": "A monstrosity's button on 0. Reaching it puts the monstrosity out.",
    "Special action": "Ends a round. It goes to whoever has most temporary Blessings.",
    "Monstrosity": "An opponent that starts on its SP, and is beaten by being moved down to 0.",
    "Wound": "A button that slows you by 1. With three in a row, a monstrous Combo puts you out.",
    "Scheme": "A monstrosity's button. Ten in a row let it Declare Victory.",
    "Recovery": "A button that sends a monstrosity back to its SP, once.",
    "Session Shop": "Where a session ends: one free Stat Upgrade, and more for a price.",
}


def _meaning(name: str) -> str:
    rule = EFFECTS[name]
    if issubclass(rule, Specialization):
        recharge = f" Recharge: a {rule.book_recharge} or more." if rule.book_recharge else ""
        uses = f" Uses a session: {rule.book_uses}." if rule.book_uses else ""
        return f"Specialization. {rule.summary}.{recharge}{uses}"
    if issubclass(rule, ConditionEffect):
        return f"Condition, {rule.lasts}. {rule.summary}."
    if name in (*Lifestyle,):
        return f"A Lifestyle that {rule.summary}."
    return f"Ethic: {rule.summary}." if name in (*UpgradedEthic,) else f"{rule.summary}."


def scope(stat: Stat) -> str:
    return f"{SCOPES[stat]}." + (f" {EFFECTS[stat].summary}." if stat in EFFECTS else "")


TERMS = {
    **_RULES,
    **{
        name.value: f"A starting {type(name).__name__}. {gloss}."
        for name, gloss in OUTLOOKS.items()
    },
    **{tag.value: f"A monstrosity's secret tag. {EFFECTS[tag].summary}." for tag in Tag},
    **{stat.value: f"Stat. {scope(stat)}" for stat in Stat},
    **{
        str(name): _meaning(name)
        for name, rule in EFFECTS.items()
        if rule.summary and name not in (*Stat, *Tag)
    },
}
