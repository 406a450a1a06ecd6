"""What FreeCAD saves of our classes: their names alone."""


class Stateless:
    def dumps(self) -> None:
        """All that a check knows is in its properties."""

    def loads(self, _state: None) -> None:
        """It computes and draws itself anew when its document opens."""

    # FreeCAD 0.20 knows only these names; later ones prefer those above.
    __getstate__, __setstate__ = dumps, loads
