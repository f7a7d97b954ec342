"""Where a project's other files come from: the disk, or a report that holds them."""

from collections.abc import Collection, Mapping
from pathlib import Path

from reportgen import limits
from reportgen.model.files import InputFile
from reportgen.readers.text import plainly, read_bytes


class Folder:
    """Its methods raise OSError, whose `strerror` says why."""

    def __init__(self, source: Path | Mapping[str, bytes]) -> None:
        self._source = source
        self.read_so_far: dict[str, InputFile] = {}  # by the name that the project uses

    def read(
        self, name: str, most_mib: int = limits.PROJECT_MIB, *, may_leave: bool = False
    ) -> InputFile:
        name = name.replace("\\", "/")
        if isinstance(self._source, Path):
            data = read_bytes(self._path(self._source, name, may_leave), most_mib)
        elif held := _alike(name, self._source):
            data = self._source[held]
        else:
            raise OSError(0, "the report does not hold it")
        return self.read_so_far.setdefault(name, InputFile(name.rpartition("/")[2], data))

    def names_in(self, folder: str) -> list[str]:
        start = folder.replace("\\", "/").rstrip("/") + "/"
        if isinstance(self._source, Path):
            paths = self._path(self._source, start, may_leave=False).iterdir()
            return sorted(start + path.name for path in paths)
        inner = (name for name in self._source if name.startswith(start))
        return sorted(name for name in inner if "/" not in name.removeprefix(start))

    @staticmethod
    def _path(root: Path, name: str, may_leave: bool) -> Path:
        path = root
        for part in Path(name).parts:
            is_missing = path.is_dir() and not (path / part).exists()
            path /= (is_missing and _alike(part, [one.name for one in path.iterdir()])) or part
        if not (may_leave or path.resolve().is_relative_to(root.resolve())):
            raise OSError(0, "it lies outside the project's folder")
        return path


def _alike(name: str, names: Collection[str]) -> str | None:
    """macOS writes ş as two characters, and a name may hold a non-breaking space."""
    return name if name in names else next((one for one in names if plainly(one) == name), None)
