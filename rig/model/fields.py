"""Building blocks of the file models."""

from contextlib import suppress
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from rig.units import Duration, seconds

T = TypeVar("T")


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


def _this_format(number: int) -> int:
    if number != 1:
        raise ValueError(f"this version of the rig reads format 1, not {number}")
    return number


class File(Model):
    format: Annotated[int, AfterValidator(_this_format)]


def _rising(pair: tuple[Any, Any]) -> tuple[Any, Any]:
    if pair[0] > pair[1]:
        raise ValueError("give the lower figure first")
    return pair


def _whole(text: Any) -> Any:
    if isinstance(text, str) and len(text) < 100 and text.lower().startswith("0x"):
        with suppress(ValueError):
            return int(text, 16)
    return text


Positive = Annotated[float, Field(gt=0, le=1e6)]
NotNegative = Annotated[float, Field(ge=0, le=1e6)]
Range = Annotated[tuple[T, T], AfterValidator(_rising)]
Word = Annotated[int, Field(ge=0, le=0xFFFF), BeforeValidator(_whole)]


def durations(pair: tuple[float, float]) -> tuple[Duration, Duration]:
    return seconds(pair[0]), seconds(pair[1])
