async def test_commands_say_where_they_work(table):
    tree = table.env.bot.tree
    declared = [command.to_dict(tree) for command in tree.get_commands()]
    where = {each["name"]: (each["integration_types"], each["contexts"]) for each in declared}
    assert where == {
        **dict.fromkeys(("campaign", "character", "sheet", "undo", "pings"), ([0], [0])),
        **dict.fromkeys(("screen", "answers", "redo"), ([0], [0])),
        **dict.fromkeys(("aa", "resume", "reveal", "log", "luck"), ([0], [0, 1])),
        **dict.fromkeys(("roll", "help", "privacy"), ([0, 1], [0, 1, 2])),
    }


async def test_any_channel_that_holds_messages_can_be_added(table):
    where, _ = table.commands["campaign channel"]
    assert not where.get("channel_types")
    await table.start("aa")
    stage = table.guild.create_stage_channel("on air")
    assert "now also played" in (await table.gm.slash("campaign channel", where=stage)).text
    category = table.guild.create_category("games")
    await table.refused(table.gm.slash("campaign channel", where=category), "That is a category")
