"""For each text, its value according to tomllib with every scalar tagged, or null if it is not TOML."""
import datetime
import json
import sys
import tomllib


def tagged(value):
    match value:
        case dict():
            return ["table", {key: tagged(member) for key, member in value.items()}]
        case list():
            return ["array", [tagged(item) for item in value]]
        case str() | bool():
            return ["plain", value]
        case int() if not -(2**63) <= value < 2**63:
            raise ValueError("the specification lets a parser stop at 64 bits")
        case int():
            return ["integer", str(value)]
        case float():
            return ["float", repr(value).replace("inf", "Infinity")]
        case datetime.datetime():
            return ["offset date-time" if value.tzinfo else "local date-time", value.isoformat("T", "microseconds")]
        case datetime.date():
            return ["local date", value.isoformat()]
        case datetime.time():
            return ["local time", value.isoformat("microseconds")]


def answer(text):
    try:
        return tagged(tomllib.loads(text))
    except ValueError:
        return None


json.dump([answer(text) for text in json.load(sys.stdin.buffer)], sys.stdout)
