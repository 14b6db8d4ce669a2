"""A parameter's values for a study, as people type them."""

import math
import re
from typing import Any

from ..errors import ModelError
from .study import MOST_VARIANTS

_WITH_UNIT = r"[-+−]?[\d.]+(?:[eE][-+]?\d+)? [^-+−.\d\s,;][^\s,;]* "


def parse_values(text: str, decimal_commas: bool = False) -> list[Any]:
    """'2 5 10', 'fixed, pinned', '4 m; 12 ft', or a range '1:40' or '3:6:0.5 m' that includes its end.

    Where `decimal_commas` are usual, '12,5' could be one value or two.
    """

    def value(word: str) -> Any:
        for kind in (int, float):
            try:
                return kind(word)
            except ValueError:
                continue
        return word

    if ":" in text:
        parts = [re.split(r"(?<=[\d.])\s*(?=[^\d\s.,eE+-])", part.strip(), maxsplit=1) for part in text.split(":")]
        units = {unit for part in parts for unit in part[1:]}
        start, stop, step, *extra = [*(value(part[0]) for part in parts), 1]
        if len(units) > 1:
            raise ModelError(f"The range {text!r} has several units. Give it one, like 3:6:0.5 m.")
        numbers = all(isinstance(each, int | float) and math.isfinite(each) for each in (start, stop, step))
        if len(extra) > 1 or not numbers or not step > 0 or not 0 <= (stop - start) / step < MOST_VARIANTS:
            raise ModelError(f"{text!r} is not a range. Write it like 1:40, or 3:6:0.5 m.")
        steps = [round(start + i * step, 12) for i in range(int((stop - start) / step + 1e-9) + 1)]
        return [f"{each:.12g} {unit}" for unit in units for each in steps] or steps
    if re.fullmatch(rf"\s*(?:{_WITH_UNIT}\s*)+", text + " "):
        return [each.strip() for each in re.findall(_WITH_UNIT, text + " ")]
    pairs = [word for word in text.split() if re.fullmatch(r"[-+−]?\d+,\d+", word)]
    if pairs and ";" not in text and (decimal_commas or re.search(r"[^,\s]\s+[^,\s]", text)):
        raise ModelError(
            f"{pairs[0]!r} could be one value or two. Write {pairs[0].replace(',', '.')}, or put ; between the values."
        )
    separator = ";" if ";" in text else "," if "," in text else None
    return [value(word.strip()) for word in text.split(separator) if word.strip()]
