#!/usr/bin/env python3
"""Renders one table with Rondo, stock jinjava and Jinja2, and prints the median processor times.

Needs a JDK 21 or later as `java`, and the Python package jinja2. It builds the backend first, unless
CLASSPATH already names its classes and dependencies.
"""

import hashlib
import json
import os
import pathlib
import statistics
import subprocess
import tempfile
import time

import jinja2

HERE = pathlib.Path(__file__).resolve().parent
BACKEND = HERE.parents[1] / "backend"
TEMPLATE = HERE / "table.jinja"
SIZES = [1_000, 10_000]


def rows(count):
    return [
        {"name": f"Deal {n} <R&D>", "stage": ["won", "lost", "open"][n % 3], "amount": n * 37 % 9000 + 0.25,
         "seats": n % 50, "owner": {"name": f"Owner {n % 7}"}}
        for n in range(count)
    ]


def classpath():
    if "CLASSPATH" in os.environ:
        return os.environ["CLASSPATH"]
    listing = BACKEND / "target/classpath.txt"
    subprocess.run(
        ["mvn", "-q", "-Dunchecked", "compile", "dependency:build-classpath", f"-Dmdep.outputFile={listing}"],
        cwd=BACKEND, check=True)
    return f"{BACKEND / 'target/classes'}{os.pathsep}{listing.read_text()}"


def measure_jinja2(data):
    template = jinja2.Environment().from_string(TEMPLATE.read_text().rstrip())
    times = []
    while sum(times) < 1:
        start = time.process_time()
        text = template.render(data)
        times.append(time.process_time() - start)
    return hashlib.sha256(text.encode()).hexdigest(), statistics.median(times) * 1000


def measure_java(engine, files, path):
    output = subprocess.run(
        ["java", "-cp", path, HERE / "Measure.java", engine, TEMPLATE, *files],
        check=True, stdout=subprocess.PIPE, text=True).stdout
    results = [line.split() for line in output.splitlines() if line.startswith("result ")]
    return [(digest, float(milliseconds)) for _, digest, milliseconds in results]


def main():
    path = classpath()
    tables = [{"rows": rows(size)} for size in SIZES]
    with tempfile.TemporaryDirectory() as folder:
        files = [pathlib.Path(folder, f"{size}.json") for size in SIZES]
        for file, data in zip(files, tables):
            file.write_text(json.dumps(data))
        engines = [measure_java("rondo", files, path), measure_java("jinjava", files, path), map(measure_jinja2, tables)]
    print(f"| Rows | Rondo | Stock jinjava | Jinja2 {jinja2.__version__} |\n|--:|--:|--:|--:|")
    for size, *results in zip(SIZES, *engines):
        if len({digest for digest, _ in results}) != 1:
            raise SystemExit(f"The engines gave different text: {results}")
        print(f"| {size:,} | " + " | ".join(f"{milliseconds:.2f} ms" for _, milliseconds in results) + " |")


if __name__ == "__main__":
    main()
