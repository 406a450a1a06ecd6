<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Kernline</name>
  <description>Checks a sketch, faces or a cut through a solid as a structural cross-section: inertia, kern, neutral axis and verdict, on every recompute.</description>
  <version>0.1.0</version>
  <date>2026-12-21</date>
  <maintainer email="">The Kernline project</maintainer>
  <license>UNLICENSED</license>
  <icon>plugin/freecad/kernline/icons/check.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.11</pythonmin>
  <content>
    <workbench>
      <name>Kernline</name>
      <classname>KernlineWorkbench</classname>
      <subdirectory>plugin</subdirectory>
      <icon>freecad/kernline/icons/check.svg</icon>
      <depend type="internal">part</depend>
      <depend type="python">click</depend>
      <depend type="python">ezdwg</depend>
      <depend type="python">ezdxf</depend>
      <depend type="python">filelock</depend>
      <depend type="python">jinja2</depend>
      <depend type="python">markupsafe</depend>
      <depend type="python">numpy</depend>
      <depend type="python">orjson</depend>
      <depend type="python">python-calamine</depend>
      <depend type="python">rich</depend>
      <depend type="python">shapely</depend>
      <depend type="python">xlrd</depend>
      <depend type="python" optional="true">typst</depend>
    </workbench>
  </content>
</package>
