"""FreeCAD runs this at its start, when it has a window."""

import FreeCADGui

from freecad.kernline import icon


class KernlineWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Kernline"
    ToolTip = "Inertia, kern, neutral axis and strength of cross-sections"
    Icon = icon("check")

    def Initialize(self) -> None:
        from freecad.kernline.commands import COMMANDS

        for name, command in COMMANDS.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("Kernline", list(COMMANDS))
        self.appendMenu("&Kernline", list(COMMANDS))

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


FreeCADGui.addWorkbench(KernlineWorkbench())
