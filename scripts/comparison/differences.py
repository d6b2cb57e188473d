"""Finds where two answers differ, and tells what was added from what was changed or lost."""
import difflib
import re
from dataclasses import dataclass, field

# Fields and metrics whose values depend on when, or how fast, the program ran. They must still be present.
CLOCK_FIELDS = {"analysisSeconds", "lagSeconds", "refusedAt", "storedAt"}
CLOCK_METRICS = re.compile(r"process_|ensmon_(analysis_duration|ingest_lag|last_scan_timestamp|last_stored_timestamp|scan_duration)_")
SHOWN_LINES = 12


@dataclass(frozen=True)
class Text:
    """What a person reads, which is compared line by line."""

    lines: list[str]


@dataclass
class Differences:
    """Each maps a place, such as 'analyze --json.cycles[].time', to an example from every case that shows it."""

    added: dict[str, list[str]] = field(default_factory=dict)
    lost: dict[str, list[str]] = field(default_factory=dict)
    changed: dict[str, list[str]] = field(default_factory=dict)
    values: int = 0

    def compare(self, old: object, new: object, place: str, case: str) -> None:
        if isinstance(old, dict) and isinstance(new, dict):
            self.compare_fields(old, new, place, case)
        elif isinstance(old, list) and isinstance(new, list):
            if len(old) != len(new):
                self.change(place, f"{case}: {len(old)} items, now {len(new)}")
            for old_item, new_item in zip(old, new):
                self.compare(old_item, new_item, f"{place}[]", case)
        elif isinstance(old, Text) and isinstance(new, Text):
            self.values += len(old.lines)
            if old != new:
                edits = list(difflib.unified_diff(old.lines, new.lines, n=0, lineterm=""))[2:]
                self.change(place, "\n      ".join([case, *edits[:SHOWN_LINES]]))
        else:
            self.values += 1
            if old != new or isinstance(old, bool) != isinstance(new, bool):
                self.change(place, f"{case}: {old!r:.300}, now {new!r:.300}")

    def compare_fields(self, old: dict[str, object], new: dict[str, object], place: str, case: str) -> None:
        for name in new.keys() - old.keys():
            self.added.setdefault(f"{place}.{name}", []).append(case)
        for name, value in old.items():
            if name not in new:
                self.lost.setdefault(f"{place}.{name}", []).append(case)
            elif name in CLOCK_FIELDS or CLOCK_METRICS.match(name):
                self.compare(is_present(value), is_present(new[name]), f"{place}.{name} is present", case)
            else:
                self.compare(value, new[name], f"{place}.{name}", case)

    def change(self, place: str, example: str) -> None:
        self.changed.setdefault(place, []).append(example)

    def report(self) -> None:
        for title, places in (("Added", self.added), ("Lost", self.lost), ("Changed", self.changed)):
            print(f"\n{title}:" if places else f"\n{title}: nothing")
            for place, examples in sorted(places.items()):
                print(f"  {place} ({len(examples)} times), as in {examples[0]}")
        print(f"\n{self.values:,} values compared: {len(self.added)} added, {len(self.lost)} lost, {len(self.changed)} changed")


def is_present(value: object) -> object:
    """A metric maps labels to values, and keeps its labels here."""
    return dict.fromkeys(value, True) if isinstance(value, dict) else value not in (None, "")
