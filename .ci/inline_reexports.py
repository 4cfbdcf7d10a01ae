"""Copies into each crate's rustdoc JSON the items that it re-exports from the others.

cargo-semver-checks reads one crate at a time, and sees nothing behind a `pub use` of another
crate's item. It would report an item that moved as removed, and miss a re-export that went.

Usage: inline_reexports.py SOURCE_FOLDER TARGET_FOLDER
"""

import itertools
import json
import sys
from pathlib import Path


def name_of(crate, number):
    """Each file has its own numbers for the items, but an item's path is the same in all."""
    summary = crate["paths"].get(str(number))
    return (summary["kind"], *summary["path"]) if summary else (id(crate), str(number))


def inlined(crate, crates):
    index, paths = dict(crate["index"]), dict(crate["paths"])
    external = dict(crate["external_crates"])
    crate_numbers = {entry["name"]: int(number) for number, entry in external.items()}
    numbers = {name_of(crate, number): int(number) for number in paths}
    unused = itertools.count(max(map(int, [*index, *paths, *external])) + 1)
    definitions = {
        name_of(other, number): (other, number)
        for other in crates
        for number in other["index"].keys() & other["paths"].keys()
    }

    def renumber(source, number):
        name = name_of(source, number)
        if name not in numbers:
            numbers[name] = next(unused)
            if summary := source["paths"].get(str(number)):
                owner = summary["path"][0]
                if owner not in crate_numbers:
                    crate_numbers[owner] = next(unused)
                    like = next(iter(external.values()))
                    external[str(crate_numbers[owner])] = like | {"name": owner}
                paths[str(numbers[name])] = summary | {"crate_id": crate_numbers[owner]}
        return numbers[name]

    def translate(source, value, key=None):
        """Every integer here is an item: a mention under these keys, and otherwise a member."""
        if isinstance(value, dict):
            return {k: translate(source, v, k) for k, v in value.items()}
        if isinstance(value, list):
            return [translate(source, v) for v in value]
        if type(value) is int:
            return (renumber if key in ("id", "parent") else copy)(source, value)
        return value

    def copy(source, number):
        new, item = renumber(source, number), source["index"].get(str(number))
        if item and str(new) not in index:
            ours = index[str(new)] = item | {"id": new, "crate_id": 0, "links": {}}
            for field in ("inner", "visibility"):
                ours[field] = translate(source, item[field])
            if str(new) in paths:
                paths[str(new)] = paths[str(new)] | {"crate_id": 0}
            follow(source, item)
        return new

    def follow(source, item):
        name = name_of(source, item["inner"].get("use", {}).get("id"))
        # A whole crate, whose path has one part, is checked by itself.
        if item["visibility"] == "public" and name in definitions and len(name) > 2:
            copy(*definitions[name])

    for item in crate["index"].values():
        follow(crate, item)
    return crate | {"index": index, "paths": paths, "external_crates": external}


if __name__ == "__main__":
    source, target = map(Path, sys.argv[1:])
    crates = {path.name: json.loads(path.read_bytes()) for path in source.glob("*.json")}
    texts = {name: json.dumps(inlined(crate, crates.values())) for name, crate in crates.items()}
    # The folder of a release is kept, so it must not appear if that failed.
    target.mkdir()
    for name, text in texts.items():
        (target / name).write_text(text)
