"""Joins load cases to members, by mark or GlobalId."""

from collections import defaultdict

from carbonstrut.imports.drafts import Draft, LoadReading, Loads, Reading
from carbonstrut.imports.results import Note, SkipError, Skipped, quoted


def join(reading: Reading, given: LoadReading) -> Reading:
    """Members that share a mark all get its loads."""
    exact, loose = defaultdict[str, list[Draft]](list), defaultdict[str, list[Draft]](list)
    for draft in reading.drafts:
        exact[draft.source].append(draft)  # a GlobalId is case-sensitive
        for name in {mark_key(name) for name in (draft.mark, *draft.aliases) if name}:
            loose[name].append(draft)
    skipped, matched = [*reading.skipped, *given.skipped], set[int]()
    not_read = {mark_key(n) for one in reading.skipped for n in (one.source, one.reference) if n}
    spoilt: dict[int, Skipped] = {}
    for loads in given.loads:
        mark = loads.mark or ""
        drafts = exact.get(mark) or loose.get(mark_key(mark)) or []
        if not drafts:
            skipped += _unmatched(loads, was_skipped=mark_key(mark) in not_read)
        for draft in drafts:
            matched.add(id(draft))
            add(draft, loads)
            if fault := loads.fault:
                message = f"Its loads cannot be read, in {fault.source}. {fault.message}"
                spoilt[id(draft)] = Skipped(draft.source, draft.mark, fault.code, message)
    for draft in reading.drafts:
        if id(draft) not in matched and "load_cases" not in draft.parts:
            draft.notes.append(Note("no_loads", "No row of the loads has its mark."))
    kept = [draft for draft in reading.drafts if id(draft) not in spoilt]
    return Reading(kept, [*skipped, *spoilt.values()])


def add(draft: Draft, loads: Loads) -> None:
    if loads.cases:
        draft.parts["load_cases"] = [*draft.parts.get("load_cases", ()), *loads.cases]
    draft.notes += (note for note in loads.notes if note not in draft.notes)


def mark_key(mark: str) -> str:
    """`C 1` and `c1` are one mark."""
    return "".join(mark.split()).casefold()


def _unmatched(loads: Loads, was_skipped: bool) -> list[Skipped]:
    why = "was skipped" if was_skipped else "is not in the model"
    error = SkipError("unmatched_loads", f"These loads are for {quoted(loads.mark)}, which {why}.")
    return [error.at(source, loads.mark) for source in loads.sources]
