"""The game's guide and glossary, for `/help` and the demo."""

GUIDE = (
    "1. **Take a character** with `/character pick`, or make one with `/aa create`.",
    "2. **Roll** with `/aa roll`, or answer the GM's `/aa call`. You throw a d6 for each point"
    " of an Affinity. Each 4, 5 or 6 is a success, and the Cost is how many you need.",
    "3. **Bump** failed dice upwards by spending Aptitude. The result counts at once, and its"
    " buttons can change it until play goes on. A roll earns one Aptitude back: its"
    " Affinity's own, worth double, if every die succeeds or every die fails.",
    "4. **Overflow**, the successes past the Cost, goes to damage or a greater effect unless you"
    " pick something else. You may spend more than you have, and take damage for it. If a friend"
    " falls short, press **Help** on their card.",
    "5. **Fight** when the GM starts `/aa combat`: declare on its card, then press a foe.",
    "6. **Grow** in `/aa downtime`, where `/aa improve` turns Aptitude into higher scores.",
)
TRY_FIRST = (
    "As Player 1, type /aa roll, and choose Weapon Training with a cost of 4.",
    "Bump a die, and see the result change. Then type /undo.",
    "As the GM, type /aa combat with the foes Toll Bandit. Declare as each player.",
)
CREDIT = "Unofficial. We do not know who wrote Affinity and Aptitude, or on what terms."

TERMS = {
    "Affinity": "A score for one kind of ability. You roll that many d6. There are sixteen, in"
    " the groups Martial, Mental, Magic and Currencies.",
    "Rank": "A score's name: Beginner from 1, Trained from 5, Advanced from 9, Mastery from 13.",
    "Specialty": "Extra dice for one narrow use of an Affinity. You claim it before or after"
    " the throw, and the GM may strike it.",
    "Claim": "Dice that you say apply: a Specialty, gear that you name, or extra dice. They count"
    " at once, and the GM may strike them.",
    "Success": "A die that shows 4, 5 or 6.",
    "Cost": "How many successes a task takes. For an attack it is the target's defending"
    " Affinity, plus any modifier.",
    "Aptitude": "Points to spend on Bumps or on Improving. Generic Aptitude is worth one and fits"
    " anything. An Affinity's own is worth two, for that Affinity only. Each roll earns one: the"
    " Affinity's if the dice all succeeded or all failed, and otherwise Generic.",
    "Bump": "Raising dice after the roll, one pip for each point of Aptitude. A pip that is left"
    " over is lost.",
    "Overflow": "Successes minus Cost. Bonuses use it up and penalties add to it. What you do"
    " not spend goes to its likeliest use, and what you overspend is paid in damage.",
    "Greater effect": "A bonus for 1 Overflow: the task goes better than it had to, in a way"
    " that the GM tells.",
    "Help": "Overflow passed to an ally as successes. It counts for their roll that has just"
    " fallen short, or else for their next.",
    "Complication": "A penalty that the GM names. It gives 1 Overflow, once a roll.",
    "Block": "Overflow spent to take back damage that was just dealt, or to stop the next.",
    "Combined magic": "Two Magic Affinities on one roll. The GM says whether you roll the higher"
    " or both.",
    "Equipment": "Things that add dice to an Affinity. A weapon also has a base damage.",
    "Slot": "Where Equipment is worn or held. A slot holds one piece of lasting gear at a time.",
    "Base damage": "What a hit deals before any Overflow. With no weapon there is none, unless a"
    " house rule gives some.",
    "Health": "Resistance, Martial Arts and Determination added up, less the damage taken.",
    "Keep Fighting": "Staying in the fight at zero Health. More damage may then do lasting harm.",
    "Lay Low": "Dropping out of the fight at zero Health, until you are healed or a GM lets"
    " you back.",
    "Plan": "A line on what you mean to do with your turn. The table sees it, and the GM orders"
    " the turns by it.",
    "Make a Move": "A combat turn of up to three rolls. You cannot choose it two rounds running.",
    "Play a Part": "A combat turn of one roll.",
    "Wait Your Turn": "A combat turn spent watching, so that you can react once: to block a hit,"
    " to help, or to attack.",
    "Downtime": "A rest between adventures, for recovering Health and for Improving.",
    "Improving": "Raising an Affinity by one, with the GM's approval. It takes Aptitude worth"
    " the new score.",
    "Fame and Fortune": "The Currencies: Affinities that are earned and spent as well as rolled.",
}
