"""The game's guide and glossary, for `/help` and the demo."""

GUIDE = (
    "1. **Take a character** with `/character pick`, or make one with `/aeralon create`.",
    "2. **Act** with `/aeralon act` or `/aeralon attack`, or answer the GM's `/aeralon call`."
    " You roll your Proficiency in d6. The tier says which faces succeed; a 6 counts twice.",
    "3. **Choose your exertion** on the card, before the dice. It adds dice, but each 1 on them"
    " burns a Hit Die. The card gives the odds of both.",
    "4. **Fight** when the GM starts `/aeralon combat`: two actions a turn, each one press on"
    " the live card. Defence is rolled with the hit.",
    "5. **Watch your Resolve.** Checks roll by themselves, and each point lost weakens you."
    " `/aeralon rest` brings some back.",
    "6. **Write in your abilities** with **Edit** on `/sheet`, from a template or from nothing.",
    "7. The GM can also open a `/aeralon duel`, a `/aeralon chase` or a `/aeralon journey`.",
)
TRY_FIRST = (
    "As Player 1, type /aeralon attack at the Ditch Robber, and pick an exertion.",
    "As the GM, type /aeralon combat with the foes Quarry Troll. On its turn, press Run the foes.",
    "As the GM, type /aeralon duel with Osric against the Tax Assessor. Osric picks a stance.",
)
CREDIT = "Unofficial. Affinity is by Chandle Morbrook, who reserves all rights."

TERMS = {
    "Proficiency": "Half your level, rounded up. You roll that many safe d6, and it also limits"
    " your exertion, your bonus damage and your defence rolls.",
    "Tier": "Which faces succeed: Basic 2+, Advanced 3+, Expert 4+, Legendary 5+, Ultimate 6."
    " The last three need 1, 2 and 3 exertion dice. A 6 is always two successes.",
    "Exertion": "Dice that you choose to add, up to your Proficiency on each roll. Each that"
    " shows 1 burns a Hit Die.",
    "Hit Dice": "Your health, as separate dice. Damage and burns remove them one by one.",
    "Defence": "Rolled with each hit, outermost dice first: spell armour, shield, armour,"
    " temporary dice, then your body. On 5 or more a die stops a point and stays.",
    "Resolve": "Your will, from 5 to 0. Below 5, no Expert actions. At 3, one defence roll fewer."
    " At 2, Advanced rolls need another success. At 1, two defence rolls fewer. At 0 you collapse.",
    "Resolve check": "A d6, once a round at most: 1 to 4 loses 1 Resolve, 5 holds, 6 gains 1. It"
    " follows heavy loss, reaching or being hit at 0 Hit Dice, maximum exertion, or a failed"
    " Expert action.",
    "Dying": "At 0 Hit Dice you are unconscious, and check Resolve each round until healed. With"
    " neither Hit Dice nor Resolve you are dead.",
    "Out": "An NPC at 0 Hit Dice. It makes no checks unless it is hit again, and healing wakes it.",
    "Burn": "A 1 on an exertion die. It costs one of your own Hit Dice at once, past any armour.",
    "Area attack": "One roll at several targets. Each faces the same damage, and defends alone.",
    "Past armour": "Damage that skips spell armour, shield and armour. Other dice still defend.",
    "Damage to Resolve": "Resolve that is lost outright, with no defence and no check.",
    "Ward": "Spell armour: dice that stand outside all others, until they are lost.",
    "Item": "Something counted that no Rest brings back, such as a potion. A GM gives it. A potion"
    " takes an action but no roll, and can be handed to an ally.",
    "Template": "A common weapon, spell or potion to begin from, under Edit on your sheet.",
    "Collapse": "Unconscious at 0 Resolve but in no danger of dying, until Resolve is restored or"
    " the GM wakes you, within two days.",
    "Stabilize": "A Basic action on someone who is dying. Their next check counts as a 5.",
    "Rush": "An action that trades 1 Resolve for as many Hit Dice as your Proficiency, 3 at most.",
    "Steady": "An action that trades 3 Hit Dice for 1 Resolve.",
    "Help": "Giving your dice to an ally's next roll, as an action or as your roll for a task."
    " Your exertion burns your own Hit Dice.",
    "Concentration": "Keeping one effect going. It ends if a check costs you Resolve, or you fall,"
    " and any ward that it held ends with it.",
    "Held action": "An action kept back from your turn for a trigger that you name. It can cut in"
    " ahead of a hit. If the round ends first, use it for a Basic action or let it go.",
    "Triggered action": "An ability that you can use before your turn, as one of its actions.",
    "Movement": "10 yards a round are free. Dash makes it 20 and Forced March 30. Disengage is a"
    " guarded 10. Difficult ground counts double.",
    "Domain": "One of eight fields of skill. Some abilities add safe dice to rolls in one.",
    "Claim": "Your word that an ability's dice fit a roll. They count at once, and a GM can"
    " strike them.",
    "Virtue": "The principle that you live by. The GM rewards it with Affinity Dice.",
    "Affinity Dice": "Safe d6 to add to any roll, or to share. You gain up to your Proficiency a"
    " day and store up to your level. Betraying your Virtue loses them all.",
    "Composure": "Your armour in a social duel: your Proficiency plus one in dice, fresh each"
    " duel. Once it is gone, damage takes Resolve.",
    "Stance": "Your secret pick in each round of a duel. Assert hits harder and defends worse."
    " Reason wins a die and deals no damage. Discern shows their Composure and costs a die.",
    "Rest": "A pause of half an hour or more, twice a day: some Hit Dice, 1 Resolve, some uses.",
    "Recover": "Six hours somewhere safe. Everything comes back, armour included.",
    "Ways and Paths": "Your specialization within your class, and your general feats. They are"
    " notes on the sheet; enter what they do as abilities.",
}
