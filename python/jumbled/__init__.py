"""The least and greatest sum of a window, at every length, and where.

An `Index` answers for one unbroken binary string:

>>> index = Index("010101110011", witnesses=True)
>>> index.ones_range(5)
(2, 4)
>>> (1, 4) in index
True
>>> list(index.matches(zeros=1, ones=4))
[3]

A `Curve` answers for values, events, intervals and text with gaps:

>>> Curve.from_values([3, -1, 4, None, 5, 9]).sum_range(2)
(2, 14)

A `Monitor` keeps such a curve of data that keeps coming.
"""

from . import _library
from ._build import Settings
from ._curve import Curve
from ._index import Index
from ._monitor import Monitor
from ._settings import CurveSettings

__all__ = ["MAX_LENGTH", "Curve", "CurveSettings", "Index", "Monitor", "Settings"]

__version__: str = _library.lib.jumbled_version().decode()

MAX_LENGTH = _library.MAX_LENGTH
"""The length of the longest string."""

# Pickles name a class by its module, and must outlive the private ones.
Index.__module__ = Curve.__module__ = Monitor.__module__ = __name__
