"""DWG files as DXF documents.

ezdwg unpacks the file into its records. Their fields are read here, in the order of the Open Design Specification for
.dwg files: ezdwg's own entities lack hatch arcs and styles, dimension factors, clips, groups and multileaders, and it
guesses where a record does not fit.
"""
