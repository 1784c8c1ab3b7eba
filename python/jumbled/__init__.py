"""Does some window of a binary string hold exactly so many 0s and 1s, and where?

>>> index = Index("010101110011", witnesses=True)
>>> index.ones_range(5)
(2, 4)
>>> (1, 4) in index
True
>>> list(index.matches(zeros=1, ones=4))
[3]
"""

from ._build import Settings
from ._index import Index
from ._library import lib as _lib

__all__ = ["MAX_LENGTH", "Index", "Settings"]

__version__: str = _lib.jumbled_version().decode()

MAX_LENGTH = 1 << 62
"""The length of the longest string."""

# Pickles name the class by its module, and must outlive the private ones.
Index.__module__ = __name__
