"""Limits far above real use, so that a broken or hostile drawing is refused quickly."""

MAX_FILE_BYTES = 256 * 2**20
MAX_ENTITIES = 2_000_000  # after blocks are expanded; each vertex of a polyline or spline counts
MAX_BLOCK_DEPTH = 64
MAX_COORDINATE = 1e15
