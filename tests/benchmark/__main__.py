"""Print the times that ``docs/performance.md`` quotes, and more, with their ratios to baselines.

    python -m tests.benchmark [--quick] [SECTION ...]

Each measurement gets a new process, so its caches are cold and its peak memory is its own.
``--quick`` divides the sizes by ten: it shows that the benchmark runs, and nothing more.
"""

import platform
from argparse import ArgumentParser
from concurrent.futures import ProcessPoolExecutor

from tests.benchmark import survey
from tests.benchmark.sections import SECTIONS, table


def main() -> None:
    names = [*SECTIONS, "survey"]
    parser = ArgumentParser(description="Measure lazyncp against its baselines.")
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(names)}")
    parser.add_argument("--quick", action="store_true")
    args = parser.parse_args()
    if unknown := set(args.sections) - set(names):
        parser.error(f"no such section: {', '.join(unknown)}")
    scale = 10 if args.quick else 1
    print(platform.python_implementation(), platform.python_version(), platform.machine())
    print(f"The table takes {table(scale):.2g} s.")
    for name in args.sections or names:
        print(f"\n## {name}\n")
        if name == "survey":
            requests = survey.requests(200 // scale, 40 // scale, 120 // scale)
            print(*survey.summary({each: survey.run(each) for each in requests}), sep="\n")
        else:
            print_section(name, scale)


def print_section(name: str, scale: int) -> None:
    print("| Work | Measured | Ratio | To | Target |\n|---|---|---|---|---|")
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:
        for job in SECTIONS[name](scale):
            for row in fresh.submit(*job).result():
                ratio = "" if row.ratio is None else f"{row.ratio:.3g}"
                print("|", " | ".join(row._replace(ratio=ratio)), "|", flush=True)


if __name__ == "__main__":
    main()
