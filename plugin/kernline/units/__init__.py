"""Numbers, units and loads as people write and read them."""
