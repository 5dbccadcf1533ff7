from tests.small_rulebook import rules  # noqa: F401
