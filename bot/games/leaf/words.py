"""The game's guide and glossary, for `/help` and the demo."""

GUIDE = (
    "1. **Take a character** with `/character pick`, or make one with `/leaf create`.",
    "2. **Face an obstacle** with `/leaf action` or the GM's `/leaf call`, or a rival with"
    " `/leaf challenge`.",
    "3. **Claim** the Abilities, Traits and tools that apply, and say how each helps. The side"
    " that has more in play gets the difference in Advantages.",
    "4. **Pick a token** in secret. Defend beats Attack, which beats Move, which beats"
    " Defend. Three rounds win. `/leaf dm` lets you pick in direct messages.",
    "5. **Play an Advantage** to tie a round that you lost, or to win a tied one.",
    "6. **Fight** when the GM starts `/leaf combat` with foes such as Footpad, or with"
    " `/leaf attack`. Everyone presses one token a round on the same card. The GM presses **Run the"
    " foes** each round, **Let the bot pick** once and for all, or picks on `/screen`.",
    "7. **Grow** by marking one entry that you used. Six marks in a circle earn a bonus.",
)
TRY_FIRST = (
    "As Player 1, type /leaf action with the obstacle Cliff and the qualities Sheer, Wet.",
    "Claim Climbing, Hardy and Rope, and press Attack. As the GM, press a token too.",
    "As the GM, type /leaf combat with the foes Footpad and bot True. Press a token as Player 1.",
)
CREDIT = "Unofficial. LEAF is by Daimon Games, under CC BY-NC-SA 3.0."

TERMS = {
    "Ability": "Something practical that a character is good at. Each one in play counts 1.",
    "Trait": "An attitude or a drive. It counts 1 like an Ability, unless the GM strikes it.",
    "Family": "The name of a group of three, two or one entries. One Family can count 1, if no"
    " Ability is in play and none of its own Traits. It earns no mark.",
    "Circle": "The six Abilities, or the six Traits, in their three Families.",
    "Quality": "What makes an obstacle hard. It has up to three, and each counts 1 for it.",
    "Tool": "Equipment or a weapon that helps with an Action or a Challenge. Each counts 1.",
    "Claim": "Saying that an entry or a tool applies, and how. It counts unless the GM strikes it.",
    "Usual claims": "What stood of a character's claims in their last combat. One button claims"
    " them again, and so does the bot when it plays for them.",
    "Tally": "What a side has in play: its claims and, in combat, its points for a better weapon,"
    " armour or situation.",
    "Call": "The GM sets an obstacle, and each character gets an Action. In a hidden call, only its"
    " player and the GMs see each one.",
    "Action Token": "Defend, Attack or Move, picked in secret by both sides. Defend beats Attack,"
    " which beats Move, which beats Defend. Outside combat they stand for a careful, a direct"
    " and a roundabout approach.",
    "Advantage": "The side with the higher tally gets the difference in Advantages. Play one after"
    " a reveal to tie a lost round, or to win a tied one. In combat one can also add 1 damage"
    " or cancel the opponent's. Each side plays one a round at most.",
    "Action": "A contest with an obstacle. The first side to win three rounds wins it.",
    "Challenge": "Like an Action, but against someone who brings Abilities of their own.",
    "Outcome": "3–0 goes beyond what was at stake, 3–1 is what was expected, and 3–2 brings a"
    " complication. Losing mirrors these, so 2–3 is a failure with some relief.",
    "Combat": "Rounds of tokens until someone is defeated or flees. A winning Defend gains an"
    " Advantage, a winning Attack deals 1 damage, and a winning Move does either.",
    "Pairing": "Two opponents within a combat, with their own tallies and tokens. Each pairing has"
    " one exchange of tokens a round. Their Advantages are counted once for the whole combat.",
    "Outnumbered": "Each of several who attack one opponent gets an Advantage for each of the"
    " others. A fighter attacks one opponent at a time.",
    "Ranged attack": "The shooter deals 1 damage by winning a round, and the target"
    " deals none. A short bow matches leather, a bow chainmail, a longbow or crossbow plate.",
    "Life Points": "10 for a character, plus 1 for each entry that stands for resistance, and"
    " usually 5 for an adversary. At 0 they are defeated.",
    "Mark": "After each Action, Challenge or combat, won or lost, you mark one entry you used.",
    "Bonus": "Marking a whole circle clears it, and makes one entry of the other circle count 2.",
}
