"""Load cases or materials as a table, with a column for each."""

from collections.abc import Callable
from typing import Any

from freecad.kernline.properties import Group, numbered
from freecad.kernline.qt import QtCore, QtWidgets
from freecad.kernline.typed import number_in, size_of
from freecad.kernline.words import percent

Rows = dict[str, tuple[str, str]]
"""For each property its heading, and the unit of a bare number."""

LOAD_ROWS: Rows = {
    "Name": ("name", ""),
    "N": ("N", "kN"),
    "Ex": ("ex", "mm"),
    "Ey": ("ey", "mm"),
    "Mx": ("Mx", "kN*m"),
    "My": ("My", "kN*m"),
    "T": ("T", "kN*m"),
    "Vx": ("Vx", "kN"),
    "Vy": ("Vy", "kN"),
    "Utilisation": ("utilisation", ""),
}
MATERIAL_ROWS: Rows = {
    "Name": ("name", ""),
    "Allowable": ("allowable", "MPa"),
    "AllowableTension": ("in tension", "MPa"),
    "AllowableCompression": ("in compression", "MPa"),
    "YoungsModulus": ("E", "GPa"),
    "NoTension": ("no tension", ""),
}


class GroupTable:
    def __init__(self, check: Any, kind: str, rows: Rows, changed: Callable[[], None]) -> None:
        self.check, self.kind, self.rows, self.changed = check, kind, rows, changed
        self.refused: dict[tuple[str, str], tuple[str, str]] = {}
        """By group and property: what was typed, and what is wrong with it."""
        self.widget = QtWidgets.QTableWidget(len(rows), 0)
        headings = [f"{name} [{unit.replace('*', '·')}]" if unit else name for name, unit in rows.values()]
        self.widget.setVerticalHeaderLabels(headings)
        self.widget.verticalHeader().setDefaultSectionSize(height := self.widget.fontMetrics().height() + 8)
        self.widget.horizontalHeader().setDefaultSectionSize(4 * height)
        self.widget.horizontalHeader().hide()
        self.widget.setFixedHeight((len(rows) + 1) * height)  # with room for a scroll bar
        self.widget.itemChanged.connect(self._take)

    @property
    def refusal(self) -> str:
        return next((message for _, message in self.refused.values()), "")

    @property
    def chosen(self) -> Group | None:
        column = self.widget.currentColumn()
        return numbered(self.check, self.kind)[column] if column >= 0 else None

    def remove_chosen(self) -> None:
        if group := self.chosen:
            self.refused = {cell: typed for cell, typed in self.refused.items() if cell[0] != group.title}
            group.remove()

    def fill(self) -> None:
        groups = numbered(self.check, self.kind)
        self.widget.blockSignals(True)
        self.widget.setColumnCount(len(groups))
        for column, group in enumerate(groups):
            for row, key in enumerate(self.rows):
                if (item := self.widget.item(row, column)) is None:
                    self.widget.setItem(row, column, item := QtWidgets.QTableWidgetItem())
                self._show(item, group, key)
        self.widget.blockSignals(False)

    def _show(self, item: Any, group: Group, key: str) -> None:
        qt, value, formula = QtCore.Qt, group[key], group.formula(key)
        way = qt.ItemIsUserCheckable if isinstance(value, bool) else qt.ItemIsEditable
        fixed = formula or key in group.results
        item.setFlags(qt.ItemIsSelectable | qt.ItemIsEnabled | (qt.NoItemFlags if fixed else way))
        item.setToolTip(f"Set by the expression {formula}" if formula else group.fields[key].tip)
        if isinstance(value, bool):
            item.setCheckState(qt.Checked if value else qt.Unchecked)
        elif (group.title, key) in self.refused:
            item.setText(self.refused[group.title, key][0])
        elif unit := self.rows[key][1]:
            item.setText(f"{value * size_of(group.fields[key].unit) / size_of(unit):.8g}" if value else "")
        else:
            item.setText(value if isinstance(value, str) else percent(value))

    def _take(self, item: Any) -> None:
        group, key = numbered(self.check, self.kind)[item.column()], list(self.rows)[item.row()]
        heading, unit = self.rows[key]
        self.refused.pop((group.title, key), None)
        if isinstance(group[key], bool):
            group[key] = item.checkState() == QtCore.Qt.Checked
        elif not unit:
            group[key] = item.text()
        else:
            try:
                group[key] = number_in(item.text(), unit) * size_of(unit) / size_of(group.fields[key].unit)
            except ValueError as error:
                self.refused[group.title, key] = item.text(), f"{group.label}, {heading}: {error}"
        self.changed()
