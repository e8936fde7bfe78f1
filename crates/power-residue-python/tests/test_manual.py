"""The examples in the manual, the READMEs and the docstrings print what they show."""

import doctest
import re
from pathlib import Path

import pytest

import power_residue as pr

PACKAGE = Path(__file__).parent.parent


@pytest.mark.parametrize("page", ["README.md", "../../README.md", "../../docs/python.md"])
def test_pages(page):
    blocks = re.findall(r"```pycon\n(.*?)```", (PACKAGE / page).read_text("utf-8"), re.DOTALL)
    assert blocks
    for block in blocks:
        # The one block that needs Sage comes last.
        if "passagemath" in block:
            pytest.importorskip("passagemath_pari")
        examples = doctest.DocTestParser().get_doctest(block, {"pr": pr}, page, page, 0)
        assert doctest.DocTestRunner().run(examples).failed == 0


def test_docstrings():
    assert doctest.testmod(pr) == (0, 4)
    assert all(getattr(pr, name).__doc__ for name in pr.__all__)
