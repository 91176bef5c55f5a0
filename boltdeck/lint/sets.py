"""*NSET, *ELSET and *SURFACE to arrays of labels, and the look-up of a label or a set."""

import numpy as np

from boltdeck.lint.cards import Card, Deck, split
from boltdeck.lint.elements import FACES
from boltdeck.lint.findings import Place, quote, suggestion
from boltdeck.lint.mesh import Mesh, Surface, among, distinct, joined
from boltdeck.lint.mesh_cards import check_entries
from boltdeck.lint.numbers import Integers, plain_integers, read_integer
from boltdeck.lint.reference import squeeze

_NOUNS = {"nset": "node", "elset": "element"}
_OTHER_FACES = ("SPOS", "SNEG", "SP", "SN", "INTERIOR", "EDGE", "END1", "END2", "")


def add_to_set(mesh: Mesh, kind: str, name: str, labels: Integers) -> None:
    if name:
        sets = mesh.sets[kind]
        sets[name] = distinct(joined([sets.get(name, labels[:0]), labels]))


def look_up(deck: Deck, mesh: Mesh, kind: str, text: str, place: Place) -> Integers:
    """The labels that a field names, with a finding if its label or set is not defined."""
    labels = mesh.members(kind, text)
    if mesh.partial or "<" in text:
        return labels
    noun = _NOUNS[kind]
    if mesh.label(text) is not None:
        if not among(labels, mesh.labels(kind))[0]:
            message = f"There is no {noun} {text}. Define it, or correct the number."
            deck.report.error(f"undefined-{noun}", place, message)
    elif mesh.local(text) not in mesh.sets[kind]:
        inside = [name for name in mesh.sets[kind] if name.endswith(f".{text}")]
        hint = f" Did you mean {inside[0]}?" if inside else suggestion(text, mesh.sets[kind])
        message = f"There is no {noun} set {quote(text)}."
        message += hint or f" Define it with *{kind.upper()} before it is used."
        deck.report.error("undefined-name", place, message)
    return labels


def _check_labels(
    deck: Deck, mesh: Mesh, card: Card, kind: str, labels: Integers, rows: Integers
) -> None:
    missing = np.flatnonzero(~among(labels, mesh.labels(kind)))
    if missing.size and not mesh.partial:
        noun, first = _NOUNS[kind], missing[0]
        more = f" and {missing.size - 1} more" if missing.size > 1 else ""
        message = (
            f"*{card.name} lists {noun} {mesh.shown(labels[first])}{more} that the deck does not "
            "define. Correct the list."
        )
        say = deck.report.error if card.name == "SURFACE" else deck.report.doubt
        say(f"undefined-{noun}", card.at(rows[first]), message)


def read_set(deck: Deck, mesh: Mesh, card: Card) -> None:
    kind, instance = card.name.lower(), card.get("INSTANCE")
    offset = mesh.instances.get(instance, 0)
    if instance and not offset:
        labels = joined([])
    elif kind == "nset" and card.has("ELSET"):
        labels = mesh.nodes_of(mesh.members("elset", card.get("ELSET")))
    elif card.has("GENERATE"):
        rows = range(len(card.rows))
        labels = joined(_generate(deck, mesh, card, row, offset) for row in rows)
    elif plain := plain_integers(card):
        labels, counts = plain[0] + offset, plain[1]
        check_entries(deck, card, counts)
        _check_labels(deck, mesh, card, kind, labels, np.repeat(np.arange(len(counts)), counts))
    else:
        lines = [split(line) for line in card.rows]
        check_entries(deck, card, np.array([len(texts) for texts in lines], dtype=np.int64))
        prefix = f"{instance}." if instance else ""
        entries = [(row, prefix + squeeze(t)) for row, ts in enumerate(lines) for t in ts if t]
        labels = _gather(deck, mesh, card, kind, entries)
    add_to_set(mesh, kind, card.get(card.name), labels)


def _gather(
    deck: Deck, mesh: Mesh, card: Card, kind: str, entries: list[tuple[int, str]]
) -> Integers:
    """The labels of a mixed list of labels and sets, each with its data line."""
    numbered, named = [], []
    for row, text in entries:
        label = mesh.label(text)
        if label is None:
            named.append(look_up(deck, mesh, kind, text, card.at(row)))
        else:
            numbered.append((label, row))
    labels, rows = np.array(numbered, dtype=np.int64).reshape(-1, 2).T
    _check_labels(deck, mesh, card, kind, labels, rows)
    return distinct(joined([labels, *named]))


def _generate(deck: Deck, mesh: Mesh, card: Card, row: int, offset: int) -> Integers:
    """The defined labels in a range, which may have gaps."""
    values = [read_integer(deck, card, row, text) for text in split(card.rows[row])]
    numbers = [value for value in values if value is not None]
    if len(numbers) < len(values) or not values:
        mesh.partial |= bool(values)
        return joined([])
    if len(numbers) not in (2, 3):
        message = "A GENERATE line is 'first, last, step'. Correct it, or remove GENERATE."
        deck.report.error("field-count", card.at(row), message)
        return joined([])
    first, last, step = (*numbers, 1)[:3]
    if last < first or step < 0:
        message = f"The range from {first} to {last} by {step} is empty. Make it rise."
        deck.report.error("field-value", card.at(row), message)
        return joined([])
    kind = card.name.lower()
    known = mesh.labels(kind)
    start, stop = np.searchsorted(known, [first + offset, last + offset + 1])
    within = known[start:stop]
    labels: Integers = within[(within - first - offset) % (step or 1) == 0]
    if not labels.size and not mesh.partial:
        message = f"There is no {_NOUNS[kind]} from {first} to {last}. Correct the range."
        deck.report.doubt(f"undefined-{_NOUNS[kind]}", card.at(row), message)
    return labels


def read_surface(deck: Deck, mesh: Mesh, card: Card) -> None:
    nodes, faces = joined([]), {}
    kind = "" if card.has("COMBINE", "CROP") else card.get("TYPE", "ELEMENT")
    if kind and not card.rows and not card.blanks and kind != "USER" and not deck.partial:
        message = "*SURFACE has no data line. List its faces or nodes."
        deck.report.error("field-count", card.place, message)
    if kind == "NODE":
        firsts = [(row, squeeze(line.partition(",")[0])) for row, line in enumerate(card.rows)]
        nodes = _gather(deck, mesh, card, "nset", [entry for entry in firsts if entry[1]])
    elif kind == "ELEMENT":
        by_face: dict[str, list[tuple[int, str]]] = {}
        for row, line in enumerate(card.rows):
            text, face = (*squeeze(line).split(","), "")[:2]
            if text:
                by_face.setdefault(face, []).append((row, text))
            elif deck.calculix:
                message = "CalculiX needs 'element or set, face' on each line. Add them."
                deck.report.error("surface-face", card.at(row), message)
        for face, entries in by_face.items():
            faces[face] = _gather(deck, mesh, card, "elset", entries)
            _check_face(deck, mesh, face, faces[face], card.at(entries[0][0]))
    mesh.surfaces[card.get("NAME")] = Surface(nodes, faces)


def _check_face(deck: Deck, mesh: Mesh, face: str, elements: Integers, place: Place) -> None:
    if face in ("", "INTERIOR") and deck.calculix:
        message = "CalculiX does not find faces by itself. Name each one, S1 to S6."
    elif face in _OTHER_FACES or face in ("E1", "E2", "E3", "E4") or "<" in face:
        return
    elif face not in ("S1", "S2", "S3", "S4", "S5", "S6"):
        message = f"{quote(face)} is not a face. Use S1 to S6, SPOS or SNEG."
    else:
        for block in mesh.blocks:
            kind = block.type
            lacks = kind and kind.shape and int(face[1]) > len(FACES[kind.shape])
            if kind and lacks and among(block.labels, elements).any():
                message = f"{kind.name} has no face {face}. Name one of its faces."
                break
        else:
            return
    deck.report.error("surface-face", place, message)
