"""Usage: snapshot.py FOLDER [LEFT_OUT...]

Copies the working tree to the new FOLDER as a clone would have it, and commits it there. The tree
need not be a checkout, and git need not be installed.
"""

import shutil
import sys
from pathlib import Path

from dulwich import porcelain
from dulwich.ignore import IgnoreFilterManager
from dulwich.repo import Repo

ROOT = Path(__file__).resolve().parents[2]


def snapshot(folder: Path, left_out: set[Path]) -> None:
    rules = IgnoreFilterManager(str(ROOT), [], ignorecase=False)

    def ignored(path: Path) -> bool:
        name = path.relative_to(ROOT).as_posix() + ("/" if path.is_dir() else "")
        return path.name == ".git" or path in left_out or bool(rules.is_ignored(name))

    shutil.copytree(
        ROOT,
        folder,
        symlinks=True,
        ignore=lambda parent, names: [name for name in names if ignored(Path(parent, name))],
    )
    with Repo.init(str(folder)) as repository:
        porcelain.add(repository)
        author = b"test <test@example.invalid>"
        porcelain.commit(repository, b"Snapshot", author=author, committer=author, sign=False)


if __name__ == "__main__":
    snapshot(Path(sys.argv[1]), {Path(name).resolve() for name in sys.argv[2:]})
