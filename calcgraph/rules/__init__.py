"""Rule files as nodes, and folders as versions of a methodology. Knows no evaluation."""
