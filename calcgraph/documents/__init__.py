"""Text and YAML files as people save them, read with line numbers. Knows no rules and no deals."""
