#!/usr/bin/env python3
"""Renders one table with Rondo, stock jinjava and Jinja2, and prints the median times.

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
SECONDS = 3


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
    while sum(times) < SECONDS:
        start = time.perf_counter()
        text = template.render(data)
        times.append(time.perf_counter() - start)
    return hashlib.sha256(text.encode()).hexdigest(), statistics.median(times) * 1000


def measure_java(engine, data_file, path):
    digest, milliseconds = subprocess.run(
        ["java", "-cp", path, HERE / "Measure.java", engine, TEMPLATE, data_file, str(SECONDS)],
        check=True, stdout=subprocess.PIPE, text=True).stdout.split()[-2:]
    return digest, float(milliseconds)


def main():
    path = classpath()
    print(f"| Rows | Rondo | Stock jinjava | Jinja2 {jinja2.__version__} |\n|--:|--:|--:|--:|")
    for size in SIZES:
        data = {"rows": rows(size)}
        with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
            json.dump(data, file)
            file.flush()
            results = [measure_java("rondo", file.name, path), measure_java("jinjava", file.name, path), measure_jinja2(data)]
        if len({digest for digest, _ in results}) != 1:
            raise SystemExit(f"The engines gave different text: {results}")
        print(f"| {size:,} | " + " | ".join(f"{milliseconds:.2f} ms" for _, milliseconds in results) + " |", flush=True)


if __name__ == "__main__":
    main()
