"""The game's guide and glossary, for `/help` and the demo."""

GUIDE = (
    "1. **Take a character** with `/character pick`, or make one with `/aa create`.",
    "2. **Roll** with `/aa roll`, or answer the GM's `/aa call`. You throw a d6 for each point"
    " of an Affinity. Each 4, 5 or 6 is a success, and the Cost is how many you need.",
    "3. **Bump** failed dice upwards by spending Aptitude. Every roll earns one back.",
    "4. **Spend your Overflow**, the successes past the Cost. You may spend more than you"
    " have, if you take penalties to match.",
    "5. **Fight** when the GM starts `/aa combat`: declare on its card, then `/aa attack`.",
    "6. **Grow** in `/aa downtime`, where `/aa improve` turns Aptitude into higher scores.",
)
TRY_FIRST = (
    "As Player 1, type /aa roll, and choose Weapon Training with a cost of 4.",
    "Bump a die, press Finish, and close the roll. Then type /undo.",
    "As the GM, type /aa combat with the foes Toll Bandit. Declare as each player.",
)
CREDIT = "Unofficial. We do not know who wrote Affinity and Aptitude, or on what terms."

TERMS = {
    "Affinity": "A score for one kind of ability. You roll that many d6. There are sixteen, in"
    " the groups Martial, Mental, Magic and Currencies.",
    "Rank": "A score's name: Beginner from 1, Trained from 5, Advanced from 9, Mastery from 13.",
    "Specialty": "Extra dice for one narrow use of an Affinity. You claim it when you roll, and"
    " the GM may strike it.",
    "Success": "A die that shows 4, 5 or 6.",
    "Cost": "How many successes a task takes. For an attack it is the target's defending"
    " Affinity, plus any modifier.",
    "Aptitude": "Points to spend on Bumps or on Improving. Generic Aptitude is worth one and fits"
    " anything. An Affinity's own is worth two, for that Affinity only. Each roll earns one: the"
    " Affinity's if the dice all succeeded or all failed, and otherwise Generic.",
    "Bump": "Raising dice after the roll, one pip for each point of Aptitude. A pip that is left"
    " at Finish is lost.",
    "Overflow": "Successes minus Cost. Bonuses use it up and penalties add to it. The roll closes"
    " when it is exactly zero.",
    "Combined magic": "Two Magic Affinities on one roll. The GM says whether you roll the higher"
    " or both.",
    "Equipment": "Things that add dice to an Affinity. A weapon also has a base damage.",
    "Health": "Resistance, Martial Arts and Determination added up, less the damage taken.",
    "Keep Fighting": "Staying in the fight at zero Health. More damage may then do lasting harm.",
    "Lay Low": "Dropping out of the fight at zero Health.",
    "Make a Move": "A combat turn of several steps. You cannot choose it two rounds running.",
    "Play a Part": "A combat turn of one simple action.",
    "Wait Your Turn": "A combat turn spent watching, so that you can react once.",
    "Downtime": "A rest between adventures, for recovering Health and for Improving.",
    "Improving": "Raising an Affinity by one, with the GM's approval. It takes Aptitude worth"
    " the new score.",
    "Fame and Fortune": "The Currencies: Affinities that are earned and spent as well as rolled.",
}
