"""Decimals as people read them."""

from decimal import Decimal
from functools import lru_cache


@lru_cache(maxsize=4096)  # each save words its whole lot again
def plain(value: Decimal | int, places: int = 0) -> str:
    """The exact value, with no exponent and at least `places` decimals."""
    whole, _, fraction = format(Decimal(value) + 0, "f").partition(".")
    fraction = fraction.rstrip("0").ljust(places, "0")
    return f"{whole}.{fraction}" if fraction else whole


@lru_cache(maxsize=4096)
def rounded(value: Decimal, places: int = 2) -> str:
    """A computed value, cut to `places` decimals for reading only."""
    return plain(Decimal(format(value, f".{places}f")), min(places, 1))


def with_unit(figure: str, unit: str) -> str:
    return f"{figure}{unit}" if unit in {"", "%"} else f"{figure} {unit}"
