"""Coin nodes for the shapes of `kernline.to_freecad`."""

from collections.abc import Iterator, Sequence
from typing import Any

from pivy import coin

Colour = tuple[float, float, float]

_LOOKS: dict[str, tuple[Colour, int]] = {
    "outline": ((0.1, 0.1, 0.1), 2),
    "kern": ((0.0, 0.55, 0.2), 2),
    "axes": ((0.4, 0.4, 0.4), 1),
    "load": ((0.65, 0.0, 0.6), 2),
    "neutral_axis": ((0.0, 0.35, 0.85), 3),
    "critical_points": ((0.85, 0.1, 0.1), 2),
}


def unpickable() -> Any:
    """So that clicks reach the sketch under the marks."""
    return _node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE)


def placed(placement: Any) -> Any:
    return _node(coin.SoTransform, translation=tuple(placement.Base), rotation=placement.Rotation.Q)


def marks(shapes: dict[str, Any]) -> Iterator[Any]:
    yield _node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR)
    for name, shape in shapes.items():
        colour, width = _LOOKS.get(name, _LOOKS["axes"])
        look = [_node(coin.SoMaterial, diffuseColor=colour), _node(coin.SoDrawStyle, lineWidth=width)]
        if shape.Solids:
            yield _group(name, *look, *map(_ball, shape.Solids))
            continue
        # The kern is a convex face with straight edges.
        lines = [[each.Point for each in face.OuterWire.OrderedVertexes] for face in shape.Faces]
        if lines:
            glass = _node(coin.SoMaterial, diffuseColor=colour, transparency=0.6)
            yield _group(f"{name}_face", glass, _through(coin.SoFaceSet, lines))
        lines = [[*line, line[0]] for line in lines] or [_points(edge) for edge in shape.Edges]
        yield _group(name, *look, _through(coin.SoLineSet, lines))


def caption(lines: Sequence[str], at: Any, colour: Colour) -> Any:
    """On a ground of its own, so that it reads in every theme."""
    label = _node(coin.SoType.fromName("SoFrameLabel").createInstance, backgroundColor=colour, size=11, frame=True)
    label.string.setValues(0, len(lines), lines)
    return _group("verdict", _node(coin.SoTranslation, translation=tuple(at)), label)


def _points(edge: Any) -> list[Any]:
    return list(edge.discretize(2 if edge.Curve.TypeId == "Part::GeomLine" else 25))


def _ball(solid: Any) -> Any:
    box = solid.BoundBox
    centre = _node(coin.SoTranslation, translation=tuple(box.Center))
    return _group("point", centre, _node(coin.SoSphere, radius=box.XLength / 2))


def _through(kind: Any, lines: Sequence[Sequence[Any]]) -> Any:
    points, node = [tuple(point) for line in lines for point in line], kind()
    vertices = coin.SoVertexProperty()
    vertices.vertex.setValues(0, len(points), points)
    node.vertexProperty = vertices
    node.numVertices.setValues(0, len(lines), [len(line) for line in lines])
    return node


def _group(name: str, *children: Any) -> Any:
    group = coin.SoSeparator()
    group.setName(name)
    for child in children:
        group.addChild(child)
    return group


def _node(kind: Any, **fields: Any) -> Any:
    node = kind()
    for name, value in fields.items():
        setattr(node, name, value)
    return node
