"""A reader's message advises an option of the command. This is what it says where there is no such option."""

import re

_ADVICE = re.compile(r"; [^;]*--(encoding|column)\b[^;]*$")
_INSTEAD = {"encoding": "; if the file is misread, save it as UTF-8", "column": "; the names belong under the key name"}


def without_options(message: str) -> str:
    """For a file beside the input, such as the authority file, to which `--encoding` and `--column` do not apply."""
    return _ADVICE.sub(lambda advice: _INSTEAD[advice[1]], message)


def for_python(message: str) -> str:
    """For a caller in Python, who has `column=` and `encoding=`."""
    message = message.replace(", or read each whole line as a name with --from text", "")
    message = message.replace("name --from and --encoding", "save it as UTF-8")
    return message.replace("--column:", "--column").replace("--column", "column=").replace("--encoding", "encoding=")
