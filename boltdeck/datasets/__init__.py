"""The embedded published tests: a folder of tables for each study."""

import re

from boltdeck.datasets import buffam, faralli, huns, kim, mahmood, resslab, sheartab
from boltdeck.datasets.published import PublishedTest
from boltdeck.records import Records

_STUDIES = (sheartab, huns, kim, mahmood, faralli, buffam, resslab)


def list_tests() -> Records[PublishedTest]:
    """Every embedded test.

    Examples:
        >>> sum(test.family == "shear-tab" for test in boltdeck.list_tests())
        10
    """
    return Records(test for study in _STUDIES for test in study.tests())


def matching_tests(name: str) -> list[PublishedTest]:
    """The tests with this id, with or without the study's key, whatever the case and hyphens."""

    def plain(text: str) -> str:
        return re.sub(r"[-_\s]", "", text).lower()

    return [
        test
        for test in list_tests()
        if plain(name) in (plain(test.id), plain(test.id.partition("/")[2]))
    ]
