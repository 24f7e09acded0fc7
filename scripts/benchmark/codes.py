#!/usr/bin/env python3
"""Time bezout's Reed-Solomon decoder beside reedsolo, and its minimum distance beside GAP's GUAVA.

Both decoders get the same words, and both searches the same matrix. Every answer is checked.

Install the peers with
    apt-get install gap-core gap-guava
    pip install reedsolo
A peer that is missing is left out. Exit status 1: a wrong or missing answer from bezout.
"""

import argparse
import importlib.util
import json
import random
import re
import statistics
import sys

from process import BEZOUT, build_bezout, run

LENGTH, DIMENSION, ERRORS, WORDS = 255, 223, 16, 200
DISTANCE = 9
TIMEOUT = 120
CODE = f"C:=reed_solomon_code({LENGTH},{DIMENSION},GF(2,a^8+a^4+a^3+a^2+1,a),0):;"

Rows = list[list[int]]


def ask(bezout: list[str], source: str) -> Rows:
    done = run(bezout, source, TIMEOUT)
    if not done or not done.output:
        sys.exit("bezout gave no answer")
    return json.loads(done.output)


def seconds(command: list[str], source: str, runs: int) -> float | None:
    """The median of the times that a program prints; nothing unless it says each time that it was right."""
    times = []
    for _ in range(runs):
        done = run(command, source, TIMEOUT)
        found = done and re.search(r"RESULT (\S+) true", done.output, re.IGNORECASE)
        if not found:
            return None
        times.append(float(found[1]))
    return statistics.median(times)


def spoil(word: list[int], chance: random.Random) -> list[int]:
    places = chance.sample(range(LENGTH), ERRORS)
    return [byte ^ chance.randrange(1, 256) if place in places else byte for place, byte in enumerate(word)]


def decoding(bezout: list[str], options: argparse.Namespace) -> dict[str, float | None]:
    """Words a second. The time includes the interpreter's loop and the decoder's tables."""
    chance = random.Random(options.seed)
    messages = [list(chance.randbytes(DIMENSION)) for _ in range(WORDS)]
    words = [spoil(word, chance) for word in ask(bezout, f"{CODE} map({messages},m->encode(C,m));")]
    ours = (
        f"{CODE} W:={words}:;\nwork():={{ local j,D; for j from 1 to {options.passes} do\n"
        "D:=map(W,w->decode(C,w)); od; return D; };\n"
        f'T:=time(D:=work()):;\nprint("RESULT",T[1]/{options.passes},D=={messages});\n'
    )
    theirs = (
        f"import reedsolo, time\ncodec = reedsolo.RSCodec({LENGTH - DIMENSION})\n"
        f"words = [bytearray(w) for w in {words}]\nstart = time.perf_counter()\n"
        "found = [codec.decode(w)[0] for w in words]\n"
        f"print('RESULT', time.perf_counter() - start, [list(m) for m in found] == {messages})\n"
    )
    times = {"bezout": seconds(bezout, ours, options.runs)}
    if importlib.util.find_spec("reedsolo"):
        times["reedsolo"] = seconds([sys.executable], theirs, options.runs)
    return {system: time and WORDS / time for system, time in times.items()}


def distance(bezout: list[str], options: argparse.Namespace) -> dict[str, float | None]:
    """Seconds, for a code that is known only by its matrix."""
    matrix = ask(bezout, "generator_matrix(bch_code(63,9)) % 0;")
    ours = f'C:=linear_code({matrix},2):; T:=time(d:=min_distance(C)):; print("RESULT",T[1],d=={DISTANCE});\n'
    theirs = (
        f'LoadPackage("guava");; C:=GeneratorMatCode({matrix}*Z(2),GF(2));;\n'
        "T:=NanosecondsSinceEpoch();; d:=MinimumWeight(C);; T:=NanosecondsSinceEpoch()-T;;\n"
        f'Print("RESULT ",T,"e-9 ",d={DISTANCE},"\\n");\n'
    )
    return {
        "bezout": seconds(bezout, ours, options.runs),
        "GUAVA": seconds(["gap", "-q", "-b"], theirs, options.runs),
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--bezout", default=BEZOUT, help="the program to time (default: the release build)")
    parser.add_argument("--threads", default="1", help="bezout's threads (default: 1)")
    parser.add_argument("--runs", type=int, default=3, help="runs, of which the median counts (default: 3)")
    parser.add_argument(
        "--passes", type=int, default=100, help="bezout's passes over the words (default: 100)"
    )
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    build_bezout(options.bezout)
    bezout, status = [options.bezout, "--threads", options.threads], 0
    for title, measure, form in [
        (f"RS({LENGTH},{DIMENSION}) with {ERRORS} errors, words a second", decoding, ",.0f"),
        ("distance of the [63,39] code from its matrix, seconds", distance, ".4f"),
    ]:
        figures = measure(bezout, options)
        print(title)
        for system, figure in figures.items():
            print(f"  {system:10}{'missing or wrong' if figure is None else format(figure, form):>16}")
        status |= figures["bezout"] is None
    return status


if __name__ == "__main__":
    sys.exit(main())
