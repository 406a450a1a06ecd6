"""Finding, reading and saving files, whatever they hold."""
