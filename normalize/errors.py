"""The errors that callers can catch."""


class InputError(ValueError):
    """A name or a hint cannot be read; the message names the cause."""


class LexiconError(ValueError):
    """A lexicon folder or a model file cannot be read; the message names the file and the line."""


class WorkerError(RuntimeError):
    """A worker process or the cluster failed, so the results are incomplete."""
