"""What an annotated drawing shows."""

import ezdxf
import ezdxf.path
import shapely
from ezdxf.tools.text import plain_text

from kernline.dxf.texts import unescaped


def on(path, layer, kinds="*"):
    return list(ezdxf.readfile(path).modelspace().query(f'{kinds}[layer=="{layer}"]'))


def words(path):
    return [plain_text(unescaped(text.dxf.text)) for text in ezdxf.readfile(path).modelspace().query("TEXT")]


def overlaps(path):
    """Our texts that touch another text or any line, taking a letter as 0.7 heights wide."""
    space = ezdxf.readfile(path).modelspace()
    texts = list(space.query("TEXT"))
    places = [(*text.dxf.insert.vec2, text.dxf.height, len(text.dxf.text)) for text in texts]
    boxes = [shapely.box(x, y, x + 0.7 * height * count, y + height) for x, y, height, count in places]
    paths = [ezdxf.path.make_path(each) for each in space.query("LINE LWPOLYLINE POLYLINE CIRCLE ARC")]
    lines = [shapely.LineString([point.vec2 for point in each.flattening(1e9, 8)]) for each in paths]
    ours, other = shapely.STRtree(boxes + lines).query(boxes, "intersects")
    return [texts[a].dxf.text for a, b in zip(ours, other, strict=True) if a != b and "KERN" in texts[a].dxf.layer]
