"""What each command gives back: its tables at the terminal, its JSON and its files."""
