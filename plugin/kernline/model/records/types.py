"""The shape of a drawing's JSON, in mm, N, N·mm, MPa and degrees. docs/results.schema.json is made from these types."""

from typing import Literal, TypedDict

from kernline.model.records.common import XY, AxisRecord, Loops, RebarRecord, StressRecord
from kernline.model.records.loads import CasePlace, SectionLoads
from kernline.model.records.materials import CaseMaterials, SectionMaterials

Status = Literal["ok", "fail", "error"]
Verdict = Literal["pass", "fail"]
Component = Literal["n", "mx", "my", "t", "vx", "vy"]


class NoticeRecord(TypedDict):
    """A warning or an error."""

    code: str
    message: str
    at: XY | None


class UnitsRecord(TypedDict):
    """The length unit of the source."""

    name: str
    mm_per_unit: float
    source: Literal["option", "header", "assumed"]


class DisplayRecord(TypedDict):
    """The units in which people are shown these numbers."""

    length: str
    force: str
    moment: str
    stress: str


class Shown(TypedDict):
    """Any record that says how it is shown."""

    display: DisplayRecord


class CriteriaRecord(TypedDict):
    """What the cases were judged against."""

    allow_tension: float | None
    allow_compression: float | None
    overstress: float
    require_kern: bool
    theory: str
    poisson: float
    no_tension: bool
    ultimate: bool
    strength: float | None


class CriticalRecord(TypedDict):
    """The point that governs the verdict."""

    at: XY
    sigma: float
    tau: float
    equivalent: float


class NoTensionRecord(TypedDict):
    """The cracked state."""

    sigma_min: StressRecord
    neutral_axis: AxisRecord | None
    contact_area: float
    contact_share: float


class ForcesRecord(TypedDict):
    n: float
    mx: float
    my: float
    t: float
    vx: float
    vy: float


class CaseRecord(ForcesRecord, CasePlace, CaseMaterials):
    """One load case on one section."""

    name: str
    sigma_max: StressRecord
    sigma_min: StressRecord
    neutral_axis: AxisRecord | None
    kern_ratio: float | None
    inside_kern: bool
    critical: CriticalRecord
    shear_judged: bool
    no_tension: NoTensionRecord | None
    utilisation: float | None
    verdict: Verdict | None
    reason: str | None


class TorsionRecord(TypedDict):
    """`error` is the estimate for `j`, as a fraction."""

    j: float
    wt: float
    shear_centre: XY
    shear_centre_elastic: XY
    iw: float
    shear_area: list[float]
    error: float


class SectionRecord(SectionLoads, SectionMaterials):
    """In true size: its points are drawing coordinates × `mm_per_unit` × `scale`. `governing` indexes `cases`.

    `outline` has a list of [x, y, bulge] for each loop.
    """

    name: str
    scale: float
    scale_source: str | None
    pick: str | None
    bars: list[RebarRecord]
    regions: int
    holes: int
    area: float
    centroid: XY
    ixx: float
    iyy: float
    ixy: float
    i1: float
    i2: float
    angle: float
    rx: float
    ry: float
    r1: float
    r2: float
    wx_top: float
    wx_bottom: float
    wy_left: float
    wy_right: float
    perimeter: float | None
    wpl_x: float | None
    wpl_y: float | None
    outline: Loops
    kern: list[XY]
    half_open: list[XY] | None
    torsion: TorsionRecord | None
    criteria: CriteriaRecord
    display: DisplayRecord
    cases: list[CaseRecord]
    governing: int | None


class OfferRecord(TypedDict):
    """An outline that could be a section, but was not checked. `--at` with `pick` checks it."""

    name: str
    pick: str
    reason: str


class OutcomeRecord(TypedDict):
    """What the records of a drawing, a sizing and a bar have in common."""

    status: Status
    error: NoticeRecord | None
    warnings: list[NoticeRecord]
    units: UnitsRecord | None
    criteria: CriteriaRecord | None


class FileRecord(OutcomeRecord):
    file: str


class DrawingRecord(FileRecord):
    """One drawing, profile or solid. `governing` indexes `sections`."""

    sections: list[SectionRecord]
    governing: int | None
    offered: list[OfferRecord]
