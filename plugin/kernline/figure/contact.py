"""Material without tension in the figure: the zone in contact, and where the force may act."""

import numpy as np

from kernline.model.items import Caption, Layer, Line, Marks
from kernline.model.subject import Subject
from kernline_core.arrays import following, from_xy
from kernline_core.section.no_tension import NoTension


def half_open(subject: Subject, marks: Marks) -> None:
    points = from_xy(subject.record["half_open"] or [])
    marks.items.append(Line(Layer.AXES, points, closed=True, look=Layer.CORE, thin=True))
    at = complex(points[points.imag.argmax()])
    marks.captions.append(Caption(Layer.CORE, "half open", at, 1j - 1))


def contact_zone(subject: Subject, state: NoTension, marks: Marks) -> None:
    """Hatched parallel to the neutral axis, so that each line is one of equal pressure."""
    if state.contact_share >= 1 or not (loops := state.contact_zone):
        return
    marks.items += [Line(Layer.STRESS, loop, closed=True) for loop in loops]
    up, origin = state.gradient / abs(state.gradient), subject.section.origin
    start, end = ((np.concatenate(ends) - origin) / up for ends in (loops, [following(loop) for loop in loops]))
    count = max(round(np.ptp(start.real) / (2.5 * subject.text_height)), 3)
    for level in np.linspace(start.real.min(), start.real.max(), count + 1)[1:-1].tolist():
        cut = (start.real < level) != (end.real < level)
        crossings = np.sort(
            (start[cut] + (end - start)[cut] * (level - start.real[cut]) / (end - start).real[cut]).imag
        )
        marks.items += [Line(Layer.STRESS, origin + up * (level + 1j * pair)) for pair in crossings.reshape(-1, 2)]
    at = complex(start[(start.imag - start.real / 2).argmax()]) * up + origin
    marks.captions.append(Caption(Layer.STRESS, f"contact {100 * state.contact_share:.1f}%", at, at - origin))
