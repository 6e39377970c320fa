"""Figures for people."""


def percent(fraction: float) -> str:
    """With as many digits as it takes to tell it from all and from nothing.

    >>> percent(3668 / 3669), percent(1.0), percent(0.5), percent(1e-5)
    ('99.97%', '100%', '50.0%', '0.001%')
    """
    if fraction in (0, 1):
        return f"{fraction:.0%}"
    return decimal(100 * fraction, 1, 100) + "%"


def decimal(number: float, digits: int, whole: float = 1) -> str:
    """Only 0 itself rounds to 0, and only `whole` itself to `whole`."""
    while digits < 15 and number not in (0, whole) and round(number, digits) in (0, whole):
        digits += 1
    return f"{number:.{digits}f}"
