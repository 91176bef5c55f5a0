"""Write the manual's pictures, and the JSON Schema that the package ships.

    python scripts/pictures.py [RUN] [--curves FOLDER]

The drawings and the schema need no solver. The pictures of a result are made from the folder RUN,
and need Chromium. The gallery's curves are from runs of the starter files, which go in FOLDER.
`make pictures` does all of these.
"""

import argparse
import io
import os
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image, ImageChops
from playwright.sync_api import sync_playwright

import boltdeck
from boltdeck.families.family import family_named, family_names
from boltdeck.report.drawing import actions, parts
from boltdeck.report.drawing.labels import Labels
from boltdeck.report.drawing.outline import holes_of, outline_of
from boltdeck.report.drawing.pen import LINE, Pen
from boltdeck.report.drawing.projection import projections
from boltdeck.report.drawing.subject import Subject

ROOT = Path(__file__).parents[1]
PICTURES = ROOT / "docs" / "pictures"

# The families of the glossary's drawing, with the changes to each starter that show all its terms.
TWO_ROWS = {"bolts.rows": 2, "bolts.pitch": 60}
BOLTED = {
    "shear-tab": TWO_ROWS,
    "gusset": {},
    "lap-joint": TWO_ROWS | {"bolts.lines": 2, "bolts.gauge": 50},
    "splice": {},
    "angle": {},
    "t-stub": TWO_ROWS | {"flange.length": 140},
    "extended-shear-tab": {"plate.weld_to_bolts": 160},
    "fin-plate": {"bolts.lines": 2, "bolts.gauge": 60},
    "end-plate": {},
}
TERMS = {
    *("bolts.end_distance", "bolts.edge_distance", "bolts.pitch", "bolts.gauge"),
    *("bolts.levels", "flange.m", "flange.n"),
}
PARTS = np.array([150.0, 130.0])  # points, for one family's parts without their labels
LINE_COLOUR, ROW_COLOUR = "#b91c1c", "#7e22ce"


def drawings() -> None:
    """Each family as `boltdeck new` writes it."""
    for name in family_names():
        if starter := family_named(name).starter:
            named = {"name": f"{name}.toml"}
            boltdeck.draw(starter, PICTURES / f"{name}.svg", overrides=named, force=True)


def curves(folder: Path) -> None:
    """Each starter's curve, which for a joint that takes a moment is against its rotation."""
    for name in family_names():
        if starter := family_named(name).starter:
            result = boltdeck.run(starter, folder / name, report=False)
            axes = Figure(figsize=(3.6, 2.8), layout="constrained").subplots()
            if name == "end-plate":
                axes.plot("rotation_rad", "moment_kNm", data=result.history)
                axes.set(xlabel="Rotation (rad)", ylabel="Moment (kN m)")
            else:
                result.plot(axes)
            boltdeck.save_figure(axes, PICTURES / f"{name}-curve.svg", force=True)


def bolt_terms() -> None:
    """The glossary's drawing: the lines, rows and distances of each family that has bolts."""
    figure = Figure()
    panels = [figure.add_axes((0, 0, 1, 1)) for _ in BOLTED]
    sizes = np.array([bolt_terms_of(*pair) for pair in zip(BOLTED, panels, strict=True)])
    lefts = np.cumsum([0, sizes[::2, 0].max(), sizes[1::2, 0].max()])
    tops = np.cumsum([0, *(sizes[n : n + 2, 1].max() for n in range(0, len(sizes), 2))])
    whole = np.array([lefts[-1], tops[-1]])
    for number, (axes, size) in enumerate(zip(panels, sizes, strict=True)):
        row, column = divmod(number, 2)
        corner = lefts[column], whole[1] - tops[row] - size[1]
        axes.set_position((*(corner / whole), *(size / whole)))
    figure.set_size_inches(whole / 72)
    boltdeck.save_figure(figure, PICTURES / "bolt-terms.svg", width=250, force=True)


def bolt_terms_of(name: str, axes: Axes) -> np.ndarray:
    """Draw a family's first view with only its bolts' dimensions. Returns its size in points."""
    family = family_named(name)
    rig, figures = family.rig(boltdeck.load_specimen(family.starter, BOLTED[name])), family.figures
    assembly, layout = rig.assembly(), figures.layout(rig)
    view, section = projections(layout)
    outline = figures.outline(rig) if figures.outline else outline_of(assembly, view, section)
    subject = Subject(assembly, layout, outline)
    corners = view.place(subject.corners(view, [*subject.plies, *subject.members]))
    pen = Pen(axes, max(np.ptp(corners, axis=0) / PARTS))
    for draw in (parts.plan, parts.breaks, actions.supports, actions.load):
        draw(pen, view, subject)

    shown = (each for each in figures.dimensions(rig) if each.key in TERMS)
    spans = [replace(each, key=each.key.partition(".")[2]) for each in shown]
    holes = view.place(holes_of(assembly))
    along_line = next(each.along for each in spans if each.key in ("pitch", "levels"))
    mark_line_and_row(pen, holes, lines_are_upright=along_line == view.up[-1])
    labels = Labels(pen, view, np.vstack([holes, corners]), inches=False)
    labels.beside([each for each in spans if each.along == view.up[-1]])
    labels.below([each for each in spans if each.along == view.right[-1]])
    pen.text(pen.low[0], pen.high[1] + LINE * pen.pt, name, size=12, bold=True)

    low, high = pen.low - 8 * pen.pt, pen.high + 8 * pen.pt
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    axes.set_axis_off()
    return (high - low) / pen.pt


def mark_line_and_row(pen: Pen, holes: np.ndarray, lines_are_upright: bool) -> None:
    """Dashes through the leftmost holes and the highest ones, each named outside the parts."""
    marks = [("line", LINE_COLOUR), ("row", ROW_COLOUR)]
    upright, level = marks if lines_are_upright else marks[::-1]
    gap = 8 * pen.pt
    (x, bottom), (right, y) = holes.min(axis=0), holes.max(axis=0)
    left, top = pen.low[0] - gap, pen.high[1] + gap
    pen.lines([[(x, bottom - gap), (x, top)]], upright[1], 1.4, linestyle="--")
    pen.lines([[(left, y), (right + gap, y)]], level[1], 1.4, linestyle="--")
    pen.text(x + gap / 2, top, *upright, bold=True)
    pen.text(left - pen.width_of(level[0], bold=True) - gap / 2, y, *level, bold=True)


def screenshots(report: Path) -> tuple[Image.Image, Image.Image]:
    """A report's 3-D view with its controls, and the connection alone without its bolts."""
    program = os.environ.get("BOLTDECK_BROWSER") or shutil.which("chromium")
    with sync_playwright() as playwright:
        flags = ["--enable-unsafe-swiftshader"]  # WebGL with no graphics card
        browser = playwright.chromium.launch(executable_path=program, args=flags)
        page = browser.new_page(offline=True, viewport={"width": 900, "height": 800})
        page.goto(report.absolute().as_uri())
        whole = page.locator("#view").screenshot()
        page.get_by_label("Bolts").uncheck()
        alone = page.locator("canvas").screenshot()
    return Image.open(io.BytesIO(whole)), Image.open(io.BytesIO(alone))


def trimmed(picture: Image.Image) -> Image.Image:
    """Without its frame and its blank margins."""
    inside = picture.convert("RGB").crop((4, 4, picture.width - 4, picture.height - 4))
    blank = Image.new("RGB", inside.size, inside.getpixel((0, 0)))
    return inside.crop(ImageChops.difference(inside, blank).getbbox())


def overview(result: boltdeck.Result, torn: Image.Image) -> None:
    """The README's picture: the drawing, the curve and the torn plate."""
    figure = Figure(figsize=(13, 5.4))
    boltdeck.draw(result.specimen, ax=figure.add_axes((0, 0, 0.4, 1)))
    curve = result.plot(figure.add_axes((0.47, 0.1, 0.52, 0.88)))
    curve.legend(loc="lower right", frameon=False)
    curve.spines[["top", "right"]].set_visible(False)
    plate = curve.inset_axes((0.12, 0.03, 0.52, 0.62))
    plate.imshow(trimmed(torn))
    plate.set_axis_off()
    figure.savefig(PICTURES / "overview.png", dpi=130, metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("run", nargs="?", type=Path, help="a run with --until failure")
    parser.add_argument("--curves", type=Path, help="a folder for the starter files' runs")
    options = parser.parse_args()
    run = options.run
    PICTURES.mkdir(exist_ok=True)
    boltdeck.schema(ROOT / "boltdeck" / "specimen.schema.json", force=True)
    drawings()
    bolt_terms()
    if options.curves:
        curves(options.curves)
    if run:
        result = boltdeck.load_run(run)
        view, torn = screenshots(result.report)
        view.save(PICTURES / "view.png", optimize=True)
        overview(result, torn)


if __name__ == "__main__":
    main()
