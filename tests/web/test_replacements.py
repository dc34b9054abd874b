"""Suggestions that are taken into an uploaded order."""

import io
import json

import openpyxl
import pytest

from tests.orders.books import ods, saved, xls, xlsx

WRONG, RIGHT = "LWE25C2R640T2HS2", "LWE25C2R640T1HS2"


def checked(client, content, *changes, format="json"):
    taken = [{"sheet": None, "row": 1, "cell": WRONG, "code": RIGHT} | change for change in changes]
    form = {"replacements": json.dumps(taken)}
    return client.post(f"/v1/check?format={format}&suggestions=false", files={"file": content}, data=form)


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_only_the_named_row_changes_in_the_copy(client, book):
    rows = [["code", "qty"], [WRONG, 2], [WRONG, 3]]
    copy = checked(client, book(one=rows, two=rows), {"sheet": "two", "row": 3}, format="xlsx")
    sheets = openpyxl.load_workbook(io.BytesIO(copy.content))
    assert [cell.value for sheet in sheets for cell in sheet["A"][1:]] == [WRONG, WRONG, WRONG, RIGHT]
    assert [str(cell.value) for cell in sheets["two"][3][1:4]] == ["3", RIGHT, "valid"]
    assert f"Changed from '{WRONG}'." in sheets["two"]["E3"].value


def test_a_cell_that_is_merged_down_changes_for_all_its_rows(client):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(one=[["code", "qty"], [WRONG, 2], [None, 3]])))
    book.active.merge_cells("A2:A3")
    answer = checked(client, saved(book), {"sheet": "one", "row": 2}).json()
    assert [(row["code"], row["quantity"]) for row in answer["rows"]] == [(RIGHT, 2), (RIGHT, 3)]


@pytest.mark.parametrize(
    ("cell", "after"),
    [(f"{WRONG} 4 pcs", f"4 x {RIGHT}"), (f"HGW25CCZAH and {WRONG}", f"HGW25CCZAH and {RIGHT}")],
)
def test_a_cell_keeps_its_quantity_and_its_other_codes(client, cell, after):
    answer = checked(client, f"code;note\n{cell};x\n".encode(), {"row": 2, "cell": cell}).json()
    assert (answer["replaced"], answer["rows"][0]["cell"]) == ([after], after)


def test_a_second_change_names_the_first_text(client):
    (row,) = checked(client, WRONG.encode(), {}, {"cell": RIGHT, "code": "LWE25C2R640H"}).json()["rows"]
    assert (row["code"], row["findings"][-1]["message"]) == ("LWE25C2R640H", f"Changed from '{WRONG}'.")


def test_a_formula_is_written_as_text(client):
    book = xlsx(one=[["code"], [WRONG], [RIGHT]])
    copy = checked(client, book, {"sheet": "one", "row": 2, "code": "=1+1"}, format="xlsx")
    cell = openpyxl.load_workbook(io.BytesIO(copy.content)).active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize(
    ("change", "field"),
    [({"row": 2}, "file"), ({"cell": "LWL12"}, "file"), ({"sheet": "x"}, "file"), ({"row": "a"}, "replacements")],
)
def test_a_change_that_cannot_be_made_is_refused(client, change, field):
    answer = checked(client, WRONG.encode(), change)
    assert (answer.status_code, answer.json()["detail"][0]["loc"][1]) == (422, field)
