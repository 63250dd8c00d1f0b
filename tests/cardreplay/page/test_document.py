import re
from html import escape

import pytest

from cardreplay.goodwin.jobs import ziegler
from cardreplay.jobs import replay
from cardreplay.page import job_page, log_page, printout_page
from cardreplay.page.document import asset
from cardreplay.verdicts import Figure, Modern, Replay, Table, Verdict
from emulator.cdc6600 import Printout, paginate
from emulator.errors import InputError


def figure_rows(html):
    rows = re.findall(r'<tr id="f\d+">(.*?)</tr>', html)
    return [re.findall(r"<t[hd]>(?:<a .*?>)?(.*?)(?:</a>)?</t[hd]>", row) for row in rows]


def page_of(figure, title="A table"):
    return job_page("tassoney", Replay((Table("t", title, (figure,)),), (title,), (title,)))


def test_the_whole_table_viii_job_is_under_5_mb(whole_job):
    assert len(whole_job.html.encode()) < 5_000_000


def test_a_page_refers_to_nothing_outside_itself(whole_job, mixtures):
    for page in (whole_job, mixtures):
        links = [each.get("href") or each.get("src") for _, each in page.tags]
        assert all(link.startswith(("#", "data:")) for link in links if link)
        [policy] = [each["content"] for _, each in page.tags if "http-equiv" in each]
        assert policy.startswith("default-src 'none';")
        assert "unsafe" not in policy


def test_no_two_elements_share_an_id(whole_job, mixtures):
    for page in (whole_job, mixtures):
        ids = [each["id"] for _, each in page.tags if "id" in each]
        assert len(ids) == len(set(ids))


def test_markup_in_a_name_or_comment_makes_no_element(hostile, sheet_page):
    page, shown = hostile
    assert [tag for tag, _ in page.tags] == [tag for tag, _ in sheet_page("1 | 4 12").tags]
    assert page.data["notes"][0]["comment"] == shown
    assert b"\x1b" not in page.html.encode()


def test_markup_in_a_table_stays_text(parsed):
    words = '"><script>x</script>'
    figure = Figure(words, words, "1", words, "as-read", words, Verdict.SLIP, words)
    html = page_of(figure, words)
    assert [tag for tag, _ in parsed(html).tags].count("script") == 2
    assert figure_rows(html)[0][:3] == [escape(words)] * 3


def test_modern_figures_have_four_columns_marked_from_the_first_differing_digit():
    modern = Modern(1.8259903, 1.9, "near the critical point")
    html = page_of(
        Figure("K", "v", "1.82682", "1.82682", "", "1.82682", Verdict.EXACT, modern=modern)
    )
    [row] = figure_rows(html)
    assert row[1:5] == ["1.82682", "1.82682", "1.82<u>599</u>", "1.<u>90000</u>"]
    assert row[-1] == "near the critical point"
    assert '<th scope="col">real fluid</th>' in html


def test_a_repaired_figure_shows_what_the_scan_reads_and_a_new_mismatch_says_so():
    figure = Figure("K", "v", "l.5", "1.5", "repaired", "1.7", Verdict.UNEXPLAINED, new=True)
    [row] = figure_rows(page_of(figure))
    assert "the scan reads l.5" in row[-1]
    assert "a new mismatch" in row[-1]


def test_table_viii_has_its_comparison_and_listing(whole_job):
    rows = {row[0]: row[1:3] for row in figure_rows(whole_job.html)}
    assert rows["VAP PHASE H BTUPM"] == ["-1569.53", "-1569.53"]
    assert re.search(r"H BTUPM +1569\.53- +7 +6777", whole_job.papers[0])


def test_marking_leaves_the_printer_pages_as_they_were_printed(mixtures):
    pages = ["\n" + "\n".join(page) for page in paginate(replay("es68m").printout.lines)]
    assert mixtures.papers == pages


def test_every_differing_cell_is_marked_and_no_other(parsed):
    result = replay("ziegler")
    html = job_page("ziegler", result)
    figures = [figure for table in result.tables for figure in table.figures]
    differing = {
        (each.verdict, str(number), each.replayed)
        for number, each in enumerate(figures)
        if each.verdict is not Verdict.EXACT
    }
    assert differing
    assert set(re.findall(r'<mark class="(.*?)" data-figure="(\d+)">(.*?)<', html)) == differing
    assert len(parsed(html).papers) == len(paginate(ziegler.printout().lines))
    assert "reads no cards" in html


def test_an_input_card_has_its_fields_explained(mixtures):
    fields = mixtures.data["input"][2]["fields"]
    assert [8, 19, "TL", "lowest temperature", "430.65"] in fields


def test_an_unknown_job_is_refused():
    with pytest.raises(InputError, match="there is no job"):
        job_page("table-xx", Replay(()))


def test_each_line_of_the_listing_links_where_its_row_does(whole_job):
    links = [each["href"] for tag, each in whole_job.tags if "#pass-" in each.get("href", "")]
    listing, rows = links[:-20], links[-20:]
    assert set(rows) < set(listing)


def test_a_figure_links_to_the_card_that_punched_it(whole_job):
    """Table V's 31st card, 5037, punches ethane's K; the tabulator reads it ten cards on."""
    assert '<a href="#pass-10-place-31">FIN VALUES ETHANE K<' in whole_job.html


def test_any_printout_has_a_page_with_its_stop_and_overprinting(parsed):
    printout = Printout("double", ("1<b>", "+   X"), (), (), ("a <doubt>",), InputError("a <stop>"))
    page = parsed(printout_page("a.f", printout))
    assert page.papers == ["\n<b>X"]
    assert escape("a <doubt>") in page.html
    assert escape("a <stop>") in page.html


def test_any_log_has_a_page_with_its_answer(work, parsed):
    page = parsed(log_page("A state", "", work.log[:3], [("", "value"), ("<Z>", "0.9")], ["<n>"]))
    assert [each["machine"] for each in page.data["operations"]] == ["key punch"] * 2 + ["604"]
    assert "&lt;Z&gt;</th><td>0.9</td>" in page.html
    assert "<li>&lt;n&gt;</li>" in page.html


def test_every_verdict_has_a_color():
    assert all(re.search(rf"\.{each}\b.*--hue", asset("figures.css")) for each in Verdict)
