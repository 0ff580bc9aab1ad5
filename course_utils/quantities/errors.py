"""The one error that bad input raises."""


class InputError(ValueError):
    """An input cannot be used. The message names it and says what to do."""
