"""Time zones: which one a column has, and what its clocks show.

Times are kept in UTC. A *wall time* is what the clocks of a zone show, counted as if it were UTC.
"""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta, timezone, tzinfo
from typing import Any, TypeAlias
from zoneinfo import ZoneInfo

# polars and Arrow give a name. It is looked up only when needed, as a system may lack the database.
Zone: TypeAlias = tzinfo | str
# Times without a zone have none. Those of a list, or of two columns, may have several.
Zones: TypeAlias = tuple[Zone, ...]

DAY = 86400
EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)
# The seconds that Python's datetime can hold in every zone.
EARLIEST, LATEST = -719160 * DAY, 2932894 * DAY


def of_column(values: Any) -> Zones:
    """The zone in the type of a column of pandas, polars or Arrow."""
    kind = getattr(values, "dtype", getattr(values, "type", None))
    kind = getattr(kind, "pyarrow_dtype", kind)
    zone = getattr(kind, "tz", None) or getattr(kind, "time_zone", None)
    return (zone,) if zone else ()


def distinct(zones: Iterable[Zone]) -> Zones:
    return tuple({str(zone): zone for zone in zones}.values())


def merge(first: Zones | None, second: Zones | None, names: tuple[str, str]) -> Zones | None:
    """The zones of two sets of times on one axis. None means that they are not known."""
    if first is None or second is None:
        return second if first is None else first
    if bool(first) != bool(second):
        zoned, bare = names if first else names[::-1]
        raise ValueError(f"{zoned} has a time zone, and {bare} has none: give both one, or neither")
    return distinct(first + second)


def look_up(zone: Zone) -> tzinfo:
    if not isinstance(zone, str):
        return zone
    if zone in ("UTC", "Z"):
        return timezone.utc
    if fixed := re.fullmatch(r"([+-])(\d\d):?([0-5]\d)?", zone):
        shift = timedelta(hours=int(fixed[2]), minutes=int(fixed[3] or 0))
        return timezone(-shift if fixed[1] == "-" else shift)
    return ZoneInfo(zone)


def offset(zone: tzinfo, second: int) -> int:
    """The seconds by which the clocks are ahead of UTC, at a second since 1970."""
    time = EPOCH + timedelta(0, min(max(second, EARLIEST), LATEST))
    return int((time.astimezone(zone).utcoffset() or timedelta()).total_seconds())


def offsets_at_wall(zone: tzinfo, second: int) -> set[int]:
    """The offsets at a wall time: none if the clocks skip it, and two if they repeat it."""
    near = {offset(zone, second - DAY), offset(zone, second + DAY)}
    return {shift for shift in near if offset(zone, second - shift) == shift}
