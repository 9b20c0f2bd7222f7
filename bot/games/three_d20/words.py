"""The game's guide and glossary, for `/help` and the demo."""

GUIDE = (
    "1. **Take a character** with `/character pick`, or spend 100 points in `/3d20 create`.",
    "2. **Roll** with `/3d20 roll`, or answer the GM's `/3d20 call`. Of three d20s the middle"
    " one counts, plus your skill. An Outcome of Mixed or better succeeds.",
    "3. **Earn Advantage** from a Very Good, or from a friend's `/3d20 help`. The GM earns it"
    " when you roll Mixed or worse.",
    "4. **Spend it** once you have seen the dice: Increase a roll to read the highest die, or"
    " Decrease one to read the lowest. My Advantage, or `/3d20 advantage`, shows your pool.",
    "5. **Roll together** on a group roll. A Collective one adds up everyone's totals, and a"
    " Cooperative one their Outcomes.",
    "6. **Fight** when the GM starts `/3d20 combat`. On your side's turn, pick a foe from Attack,"
    " or press Act for a skill roll, Help and the rest.",
    "7. **Strike back**, or take Advantage, when an attack on you is Mixed or worse. You have one"
    " damage die a round, for your first attack or strike back.",
    "8. **At no Life** you are Defeated. Choose to fall unconscious, to fight on Unstable, or to"
    " die in a Blaze of Glory.",
    "9. **Recover** with `/3d20 heal` and `/3d20 rest`, each once a day, or with `/3d20 potion`.",
)
TRY_FIRST = (
    "As Player 1, type /3d20 roll, and choose Lift at Hard.",
    "As the GM, type /3d20 award. Then roll as a player, and Increase the result.",
    "As the GM, type /3d20 combat with the foes Ditch Robber. As a player, pick from Attack.",
)
CREDIT = (
    "Unofficial. From an untitled draft by Aaron Councilman, who later released the game under CC0."
)

TERMS = {
    "Outcome": "How a roll went, in five steps from Very Bad to Very Good. Mixed or better"
    " succeeds. Mixed or worse gives the GM a repercussion or Advantage, and Very Good gives you"
    " something extra or Advantage.",
    "Difficulty": "What an unopposed roll needs for Mixed: 1 at Very Easy, 5 at Easy, 9 at Medium,"
    " 13 at Hard, 17 at Very Hard. Every four more is the next Outcome.",
    "Dangerous": "A roll on which Bad counts as Very Bad.",
    "Opposed roll": "Both sides roll. Within 1 is Mixed; ahead by 2 is Good and by 6 Very Good;"
    " behind by as much is Bad and Very Bad.",
    "Increase": "The highest of the three dice counts. With two, the roll is a 20. Each cancels"
    " one Decrease.",
    "Decrease": "The lowest of the three dice counts. With two, the roll is a 1. Each cancels one"
    " Increase.",
    "Advantage": "Points that each player and the GM hold. One buys an Increase, a Decrease, a"
    " damage die more or fewer, Multihit, Piercing, or two creatures in one turn of combat. Unless"
    " a house rule says otherwise, it can be spent after the dice.",
    "Help": "A roll, usually at Medium, that earns someone else one Advantage if it succeeds.",
    "Collective roll": "A big job: everyone's totals are added up and divided by the Magnitude."
    " The GM may allow more rounds, which add to the same sum.",
    "Magnitude": "What a Collective total is divided by. The bigger the job, the higher it is.",
    "Cooperative roll": "Everyone gets an Outcome, worth -2 to +2, and their sum is the group's.",
    "General skill": "One of 27 that everyone can roll. Each starts at -1.",
    "Specialized skill": "One that must be bought, for one subject, such as Craft (glass).",
    "Magic": "Fifty specialized skills, each one of five verbs with one of ten nouns.",
    "Life": "The damage that you can take. With none left you are Defeated.",
    "Recovery": "The Life that healing gives back. A night's rest and a healing roll each work"
    " once a day; a Mixed roll gives half.",
    "Block": "Taken off each damage roll against you.",
    "Wealth": "What you can afford without counting coins, in six steps from None to Luxurious.",
    "Size": "Tiny to Gigantic. It sets the scale on which your Speeds are measured.",
    "Speed": "How far you go in a turn: 3, 5, 10 or 20 times your scale, which are also the"
    " distances Near, Close, Mid-Range and Far. A Medium creature's move covers one to four bands.",
    "Distance": "Each fighter is in one band, counted from the melee: Adjacent, Near, Close,"
    " Mid-Range, Far or Beyond Far. An attack is made at the greater of the two. Whoever closes in"
    " on a foe brings the melee along.",
    "Terrain": "Where a combat is fought. Walking and Burrowing count on land, Swimming in water,"
    " Climbing on the heights, and Flying anywhere.",
    "Action": "The one big thing in your turn, such as an attack, a skill roll, Help or a second"
    " move. Moving once and small Quick Actions are free.",
    "Quick Action": "Something small, such as drinking a potion. It is done on your turn, and"
    " leaves your Action.",
    "Potion": "It restores the Life that the GM says, with no roll and no daily limit. One on your"
    " sheet works at once; any other waits for the GM.",
    "Damage die": "You have one a round, for your first attack or strike back. Later hits deal your"
    " Weapon skill, and any dice that Advantage buys.",
    "Opposition": "The other side of an opposed roll, when it has no sheet or is not in view.",
    "Draft": "A sheet whose points can still be moved, until Done or its player's first roll.",
    "Strike back": "When an attack on you is Mixed or worse, you may deal your damage to the"
    " attacker, or take Advantage. Only your first attack or strike back in a round has a die. Out"
    " of reach, you take the Advantage.",
    "Melee": "A keyword: attacks on adjacent targets are not Decreased, and deal a d8.",
    "Ranged": "A keyword: attacks up to Mid-Range are not Decreased, and deal a d6.",
    "Accurate": "A keyword: a Ranged weapon deals a d8.",
    "Defensive": "A keyword: one more Block.",
    "Multihit": "A keyword: for one Advantage, attack a creature and those next to it, with one"
    " damage die fewer.",
    "Reach": "A keyword: melee attacks go as far as Near.",
    "Far Shooter": "A keyword: ranged attacks go as far as Far.",
    "Piercing": "A keyword: for one Advantage, a damage roll ignores Block.",
    "Blaze of Glory": "A choice on Defeat: one last Action that is Very Good, and then death.",
    "Unconsciousness": "A choice on Defeat: you are out, and safe unless you are hit.",
    "Unstable": "A choice on Defeat: you act on, Decreased, and roll a d20 after each turn to stay"
    " alive. It gets harder each round and with each wound, until someone stabilizes you.",
}
