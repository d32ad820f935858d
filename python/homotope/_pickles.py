"""Pickles. Each is a call of `restore`, so that name and its arguments must keep their meaning."""

from typing import Any

from ._errors import FormatError

FORMAT = 1


def reduced(kind: str, *parts: object) -> tuple[Any, ...]:
    """What `__reduce__` returns."""
    return restore, (FORMAT, kind, *parts)


def restore(version: int, kind: str, *parts: Any) -> object:
    from . import HomotopyClass, Surface, SurfaceGroup

    match version, kind, parts:
        case 1, "surface", [bytes(data)]:
            return Surface.from_bytes(data)
        case 1, "class", [bytes(data)]:
            return HomotopyClass.from_bytes(data)
        case 1, "group", [str(presentation), engine]:
            return SurfaceGroup(presentation).with_engine(engine)
        case 1, "homomorphism", [SurfaceGroup() as source, SurfaceGroup() as target, list(images)]:
            return source.homomorphism(images, target)
        case 1, "element", [SurfaceGroup() as group, str(word)]:
            return group(word)
        case int(), _, _ if version > FORMAT:
            raise FormatError(f"the {kind} is pickled in format {version}, which needs a later release")
    raise FormatError("the pickle is damaged")
