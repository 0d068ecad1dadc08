# Writes the corpus of digit groups, `{:%}` and `{:c}`, with what Python prints for each case.
#
#   python3 scripts/group-corpus.py > test/runtime/format/groups.jsonl
import decimal
import itertools
import json
import random

random.seed(378)


def integer():
    size = random.choice([0, 999, 1000, 10 ** random.randint(1, 15) - 1, random.getrandbits(random.randint(1, 53))])
    return random.choice([1, -1]) * size


def case(spec, source, text):
    print(json.dumps({"call": f'format!("{{:{spec}}}", {source})', "expect": text}, ensure_ascii=False))


# Python and Rust disagree on a zero flag beside an alignment, so no case has both.
LAYOUTS = [("", ""), ("", "0"), ("<", ""), ("^", ""), ("*>", ""), ("0>", ""), ("é^", ""), (",<", "")]
KINDS = [(group, kind) for group in ",_" for kind in ["", ".0", ".2", ".7"]]
KINDS += [("_", base) for base in "xXob"]

for (align, zero), sign, (group, kind), _ in itertools.product(LAYOUTS, ["", "+"], KINDS, range(8)):
    alternate = "#" if kind.isalpha() and random.random() < 0.5 else ""
    width = random.choice(["", random.randint(1, 12), random.randint(1, 30)])
    spec = f"{align}{sign}{alternate}{zero}{width}{group}{kind}"
    if kind.startswith("."):
        value = random.choice([integer() / 1000, integer() / 7, 999.995, -0.001, 1e22, float(integer())])
        source, text = repr(value), format(value, spec + "f")
    else:
        is_big = random.random() < 0.3
        value = integer() * (random.getrandbits(60) if is_big else 1)
        # Rust's prefix is 0x for upper-case digits too.
        source, text = f"{value}{'n' if is_big else ''}", format(value, spec).replace("0X", "0x")
    case(spec, source, text)

LAYOUTS += [("%>", ""), ("c<", "")]
RATIOS = [0.0, -0.0, 0.125, 0.145, 0.285, 0.99995, 5e-324, 1e22, 1e308, float("-inf"), float("nan")]

for (align, zero), sign, group, precision, _ in itertools.product(
    LAYOUTS, ["", "+"], ["", ",", "_"], ["", ".0", ".1", ".15"], range(3)
):
    width = random.choice(["", random.randint(1, 12), random.randint(1, 30)])
    if group != "_" and random.random() < 0.2:
        # Python would round an int to a float. A bigint keeps its digits, as a Decimal does.
        value = integer() * random.getrandbits(60)
        spec = f"{align}{sign}{zero}{width}{group}{precision or '.6'}%"
        case(spec, f"{value}n", format(decimal.Decimal(value), spec))
        continue
    spec = f"{align}{sign}{random.choice(['', '', '#'])}{zero}{width}{group}{precision}%"
    value = random.choice([random.choice(RATIOS), random.random(), random.randint(-2000, 2000) / 2000, integer()])
    case(spec, json.dumps(value), format(value, spec).replace("nan", "NaN"))

for (align, zero), width, code in itertools.product(LAYOUTS, ["", 1, 4], [0, 65, 0xE9, 0xD7FF, 0xE000, 0x1F980, 0x10FFFF]):
    spec = f"{align}{zero}{width}c"
    case(spec, f"{code}{random.choice(['', '', 'n'])}", format(code, spec))
