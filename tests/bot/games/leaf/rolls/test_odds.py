async def test_the_command_needs_no_campaign(table):
    answer = await table.ana.slash("leaf odds", advantage=0)
    assert "50.0% to succeed" in answer.text and answer.card.files
    assert "3–0 Exceptional success: 12.5%" in answer.text
    assert "2–3 Mild failure: 18.8%" in answer.text
    assert "14.7% to succeed" in (await table.ana.slash("leaf odds", advantage=-2)).text
