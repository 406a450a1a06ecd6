"""GOST hot-rolled profiles with sloped flanges. docs/profiles.md names the sources."""

from collections.abc import Mapping

from kernline_core.profiles.family import Family, Profile

_I_BEAMS = {  # h, b, tw, tf, r, r_toe
    "10": (100, 55, 4.5, 7.2, 7, 2.5),
    "12": (120, 64, 4.8, 7.3, 7.5, 3),
    "14": (140, 73, 4.9, 7.5, 8, 3),
    "16": (160, 81, 5, 7.8, 8.5, 3.5),
    "18": (180, 90, 5.1, 8.1, 9, 3.5),
    "20": (200, 100, 5.2, 8.4, 9.5, 4),
    "22": (220, 110, 5.4, 8.7, 10, 4),
    "24": (240, 115, 5.6, 9.5, 10.5, 4),
    "27": (270, 125, 6, 9.8, 11, 4.5),
    "30": (300, 135, 6.5, 10.2, 12, 5),
    "33": (330, 140, 7, 11.2, 13, 5),
    "36": (360, 145, 7.5, 12.3, 14, 6),
    "40": (400, 155, 8.3, 13, 15, 6),
    "45": (450, 160, 9, 14.2, 16, 7),
    "50": (500, 170, 10, 15.2, 17, 7),
    "55": (550, 180, 11, 16.5, 18, 7),
    "60": (600, 190, 12, 17.8, 20, 8),
}
_CHANNELS = {  # h, b, tw, tf, r, r_toe
    "5": (50, 32, 4.4, 7, 6, 2.5),
    "6.5": (65, 36, 4.4, 7.2, 6, 2.5),
    "8": (80, 40, 4.5, 7.4, 6.5, 2.5),
    "10": (100, 46, 4.5, 7.6, 7, 3),
    "12": (120, 52, 4.8, 7.8, 7.5, 3),
    "14": (140, 58, 4.9, 8.1, 8, 3),
    "16": (160, 64, 5, 8.4, 8.5, 3.5),
    "16a": (160, 68, 5, 9, 8.5, 3.5),
    "18": (180, 70, 5.1, 8.7, 9, 3.5),
    "18a": (180, 74, 5.1, 9.3, 9, 3.5),
    "20": (200, 76, 5.2, 9, 9.5, 4),
    "22": (220, 82, 5.4, 9.5, 10, 4),
    "24": (240, 90, 5.6, 10, 10.5, 4),
    "27": (270, 95, 6, 10.5, 11, 4.5),
    "30": (300, 100, 6.5, 11, 12, 5),
    "33": (330, 105, 7, 11.7, 13, 5),
    "36": (360, 110, 7.5, 12.6, 14, 6),
    "40": (400, 115, 8, 13.5, 15, 6),
}


def _sloped(name: str, shape: str, slope: float, table: Mapping[str, tuple[float, ...]], standard: str) -> Family:
    keys = ("h", "b", "tw", "tf", "r", "r_toe")
    profiles = (
        Profile(name + number, shape, dict(zip(keys, row, strict=True), slope=slope)) for number, row in table.items()
    )
    return Family(name, tuple(profiles), standard)


# The standards allow a range of slopes. These are the ones that give their tabulated properties.
GOST_I = _sloped("GOST-I", "i", 0.12, _I_BEAMS, "GOST 8239-89")
GOST_U = _sloped("GOST-U", "channel", 0.10, _CHANNELS, "GOST 8240-97")
