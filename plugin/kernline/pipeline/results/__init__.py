"""An output folder, in which everything is either current or marked as not. Only the holder of its lock writes."""
