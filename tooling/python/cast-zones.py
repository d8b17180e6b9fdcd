"""Prints, for each change of clocks in each zone, the offsets around it and the first instants of the days around it."""

import datetime as dt
import json
import sys
import zoneinfo
from zoneinfo import _zoneinfo

DAY = 86400
EPOCH = dt.datetime(1970, 1, 1)


def offset_at(zone, instant):
    return int(dt.datetime.fromtimestamp(instant, zone).utcoffset().total_seconds())


def changes_of(name):
    """Only the implementation in Python shows its table."""
    return [instant for instant in _zoneinfo.ZoneInfo(name)._trans_utc if abs(instant) < 2**34]


def first_instant(zone, date, changes):
    """A day begins at a midnight or at a change. None if it never does."""
    midnight = EPOCH + dt.timedelta(days=date)
    midnights = [int(midnight.replace(tzinfo=zone, fold=fold).timestamp()) for fold in (0, 1)]
    return min((t for t in midnights + changes if (t + offset_at(zone, t)) // DAY == date), default=None)


def cases_of(name):
    zone = zoneinfo.ZoneInfo(name)
    changes = changes_of(name)
    for change in changes:
        near = [other for other in changes if abs(other - change) < 4 * DAY]
        probes = [change - 3 * DAY, change + 3 * DAY, *(other + step for other in near for step in (-1, 0))]
        dates = [change // DAY + step for step in (-1, 0, 1)]
        yield {
            "offsets": [{"instant": t, "offset": offset_at(zone, t)} for t in probes],
            "days": [{"date": date, "start": first_instant(zone, date, near)} for date in dates],
        }


json.dump({name: list(cases_of(name)) for name in sorted(zoneinfo.available_timezones())}, sys.stdout)
