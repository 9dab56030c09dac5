# SPDX-License-Identifier: GPL-2.0-only
"""make test: runs the named suites, or all, and counts the results."""

import os
import sys
import unittest
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import debian, guest, ktap, lint, selftests
from .host import BUILD, ROOT, Failure, attempt, chosen, make, progress
from .ktap import Result

TESTING = ROOT / "tools/testing"


def lint_suite() -> Iterable[Result]:
    return lint.check_all(debian.fetch())


def unit_suite() -> Iterator[Result]:
    harness = debian.fetch().harness
    progress("building and running the unit tests")
    sources = chosen((TESTING / "unit").glob("*_test.c"))
    make(TESTING / "unit", f"KSELFTEST={harness}", f"OUTPUT={BUILD}/unit",
         *(f"{BUILD}/unit/{source.stem}" for source in sources))
    for source in sources:
        output = attempt(BUILD / "unit" / source.stem).stdout
        yield from ktap.parse(source.stem, output.splitlines())


def guest_suite() -> Iterator[Result]:
    programs = selftests.build(debian.fetch().harness)
    names = os.environ.get("PARLCD_KERNELS", "").split()
    kernels = [debian.fetch(series) for series in names or debian.METAPACKAGES]
    files: list[list[Path]] = [
        [*guest.Modules(kernel).build(for_tests=True), *programs]
        for kernel in kernels]
    with ThreadPoolExecutor() as pool:
        for results in pool.map(selftests.run_on, kernels, files):
            yield from results


def system_suite() -> Iterator[Result]:
    for file in chosen((TESTING / "system").glob("test_*.py")):
        progress(f"running {file.name}")
        outcome = unittest.TestResult()
        tests = unittest.TestLoader().discover(str(file.parent), file.name)
        tests.run(outcome)
        failed = [*outcome.errors, *outcome.failures, *outcome.skipped,
                  *outcome.expectedFailures]
        for test, detail in failed:
            yield Result(str(test), False, detail)
        if not outcome.testsRun:
            yield Result(file.name, False, "no test ran")
        for _ in range(outcome.testsRun - len(failed)):
            yield Result(file.name, True)


SUITES: dict[str, Callable[[], Iterable[Result]]] = {
    "lint": lint_suite,
    "unit": unit_suite,
    "guest": guest_suite,
    "system": system_suite,
}


def run_suite(name: str) -> list[Result]:
    results = []
    try:
        for result in SUITES[name]():
            results.append(result)
    except Failure as failure:
        results.append(Result(name, False, str(failure)))
    return results or [Result(name, False, "the suite has no tests")]


def main() -> None:
    names = sys.argv[1:] or list(SUITES)
    if unknown := set(names) - set(SUITES):
        sys.exit(f"There is no suite {min(unknown)}; there are "
                 f"{', '.join(SUITES)}.")

    passed = failed = 0
    for name in names:
        results = run_suite(name)
        failures = [result for result in results if not result.passed]
        for result in failures:
            print(f"\nFAILED {result.name}\n{result.detail}\n")
        progress(f"{name}: {len(results) - len(failures)} of {len(results)} "
                 "are right")
        passed += len(results) - len(failures)
        failed += len(failures)

    print(f"{passed} passed, {failed} failed")
    sys.exit(bool(failed))


if __name__ == "__main__":
    main()
