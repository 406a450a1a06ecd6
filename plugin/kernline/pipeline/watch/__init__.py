"""A watched folder. It is polled, because network shares and container mounts send no file events."""
