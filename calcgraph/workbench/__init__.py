"""The browser workbench: a local server over the same files, engine and checks as the command line."""
