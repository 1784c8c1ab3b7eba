"""One table of cases for the package and the command. docs/python.md lists where they differ."""

import json
import subprocess
from datetime import timedelta
from typing import NamedTuple

import pandas as pd
import pytest

from jumbled import Curve
from support import TARGET


class Case(NamedTuple):
    kind: str
    rows: str
    """With a space for a line break. The columns are those of HEADERS."""
    length: int | timedelta
    answer: object
    """The least and the greatest sum, or a pattern of the error."""
    flags: str = ""
    keywords: dict | None = None
    zone: str | None = None
    of_command: object = None
    """The command's answer, where it differs."""


HEADERS = {"values": "time,value", "events": "time,amount", "intervals": "start,end"}
DAY, BERLIN = timedelta(days=1), "Europe/Berlin"
HOLES = "0,4 5,1 10, 15,7 25,2"
NIGHT = "2026-01-01T00:00,1 2026-01-01T00:30,1 2026-01-01T02:00,1"
ONE_PLACE = "--decimals 1", {"decimals": 1}

CASES = {
    "holes are gaps": Case("values", HOLES, 2, (5, 5)),
    "holes as 0": Case("values", HOLES, 2, (1, 7), "--missing zero", {"missing": "zero"}),
    "holes held": Case("values", HOLES, 2, (2, 14), "--missing hold", {"missing": "hold"}),
    "no window": Case("values", HOLES, 3, None),
    "rows in any order": Case("values", "12,3 2,1 7,-2", 2, (-1, 1)),
    "a given step": Case("values", "0,1 10,2", 2, None, "--step 5", {"step": 5}),
    "a repeated time": Case("values", "0,1 5,2 5,3", 1, "repeats|too"),
    "events add up": Case("events", "3,1 0,2 3,4 9,1", 4, (0, 7)),
    "events end a tick past the last": Case("events", "0,1 9,1", 10, (2, 2)),
    "events are cut": Case(
        "events", "0,1 5,2 9,4", 4, (0, 2), "--start 1 --end 9", {"start": 1, "end": 9}
    ),
    "a bare start is in the zone": Case(
        "events",
        NIGHT,
        DAY,
        (3, 3),
        "--start 2026-01-01 --end 2026-01-02",
        {"start": "2026-01-01", "end": "2026-01-02"},
        BERLIN,
    ),
    "local days over a change of the clocks": Case(
        "values",
        "2026-03-28,1 2026-03-29,2 2026-03-30,4 2026-04-01,9",
        2 * DAY,
        (3, 6),
        zone=BERLIN,
    ),
    "the hour that the clocks skip": Case(
        "events",
        "2026-03-28T12:00,1 2026-03-29T12:30,1 2026-03-30T13:00,1",
        DAY,
        (0, 2),
        zone=BERLIN,
    ),
    "intervals overlap": Case("intervals", "10,15 12,18 30,31", 10, (0, 8)),
    "rounding": Case("values", "0,0.26 5,-0.14", 1, (-0.1, 0.3), *ONE_PLACE),
    "rounding of halves": Case(
        "values", "0,0.25 5,-0.25", 1, (-0.2, 0.2), *ONE_PLACE, of_command=(-0.3, 0.3)
    ),
    "the phase of a grid": Case(
        "values", "2,1 5,1 10,1 15,1", 1, r"times\[1\]` is 5", of_command="line 2: .* off"
    ),
}


def of_package(case, path):
    table = pd.read_csv(path)
    first, second = (table[name] for name in table)
    if case.zone:
        first = pd.to_datetime(first).dt.tz_localize(case.zone)
    keywords = case.keywords or {}
    if case.kind == "values":
        return Curve.from_values(second, times=first, **keywords).sum_range(case.length)
    return getattr(Curve, f"from_{case.kind}")(first, second, **keywords).sum_range(case.length)


def of_command(case, path):
    if isinstance(case.length, timedelta):
        length = f"{case.length.days}d"
    else:  # The command counts time where the package counts steps, and all values have steps of 5.
        length = str(case.length * (5 if case.kind == "values" else 1))
    command = [TARGET / "debug/jumbled", case.kind, path, length, "--to=json", *case.flags.split()]
    command += ["--amount=amount"] * (case.kind == "events")
    command += [f"--zone={case.zone}"] * bool(case.zone)
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        raise ValueError(result.stderr)
    row = json.loads(result.stdout)
    return None if row["least"] is None else (row["least"], row["greatest"])


@pytest.mark.parametrize("ask", [of_package, of_command])
@pytest.mark.parametrize("name", CASES)
def test_a_case(name, ask, tmp_path):
    case, path = CASES[name], tmp_path / "table.csv"
    path.write_text(f"{HEADERS[case.kind]} {case.rows} ".replace(" ", "\n"))
    answer = (ask is of_command and case.of_command) or case.answer
    if isinstance(answer, str):
        with pytest.raises(ValueError, match=answer):
            ask(case, path)
    else:
        assert ask(case, path) == answer
