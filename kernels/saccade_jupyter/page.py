"""Exports a notebook as one HTML file that needs no network."""

import copy
import html
import json
import re
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import DictLoader, pass_context
from latex2mathml.converter import convert
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbformat import NotebookNode

MATHML = "http://www.w3.org/1998/Math/MathML"
PLOTLY = "application/vnd.plotly.v1+json"

# The blocks that are emptied would each load a script from a CDN.
TEMPLATE = """
{%- extends 'index.html.j2' -%}
{%- block html_head_js_requirejs -%}{%- endblock -%}
{%- block html_head_js_mathjax -%}{%- endblock -%}
{%- block html_head_js_mermaidjs -%}{%- endblock -%}
{%- block jupyter_widgets -%}{%- endblock -%}
{%- block html_head_css -%}
<link rel="icon" href="data:,">
<style>
main { max-width: 1120px; margin: auto; }
math { font-size: 1.1em; }
math[display="block"] { margin: 0.8em 0; }
</style>
<script id="plotly"></script>
{%- endblock -%}
"""


class MathRenderer(IPythonRenderer):
    """Writes formulas as MathML, which browsers set without a script."""

    def _html_embed_images(self, html: str) -> str:
        # Parsing a piece of HTML closes its tags, which would leave a <details> empty.
        embed = super()._html_embed_images
        return re.sub(r"""<img\b(?:[^>"']|"[^"]*"|'[^']*')*>""", lambda tag: embed(tag[0]), html)

    def inline_math(self, body: str) -> str:
        return _math(body, "inline")

    def block_math(self, body: str) -> str:
        return _math(body, "block")

    def latex_environment(self, name: str, body: str) -> str:
        return _math(f"\\begin{{{name}}}{body}\\end{{{name}}}", "block")


def _math(latex: str, display: str) -> str:
    try:
        # With its namespace, a formula in a heading does not survive the exporter.
        return convert(latex, display=display).replace(f' xmlns="{MATHML}"', "")
    except Exception:  # The converter's errors have no other base class.
        return f"<code>{html.escape(latex)}</code>"


class Exporter(HTMLExporter):
    @pass_context
    def markdown2html(self, context: Any, source: str) -> str:
        renderer = MathRenderer(
            escape=False,
            embed_images=True,
            attachments=context.get("cell", {}).get("attachments", {}),
            path=context["resources"]["metadata"]["path"],
        )
        return MarkdownWithMath(renderer=renderer).render(source)


def _chart(figure: dict[str, Any]) -> str:
    # With no "<" in it, a label cannot end the script.
    data = json.dumps(figure, separators=(",", ":")).replace("<", "\\u003c")
    draw = f"Plotly.newPlot(document.currentScript.previousElementSibling, {data})"
    return f"<div></div><script>{draw}</script>"


def export(notebook: NotebookNode, file: Path) -> str:
    """The page of an executed notebook, whose pictures are found beside `file`."""
    notebook = copy.deepcopy(notebook)
    bundles = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    charts = [bundle for bundle in bundles if PLOTLY in bundle]
    for bundle in charts:
        bundle["text/html"] = _chart(bundle.pop(PLOTLY))
    exporter = Exporter(extra_loaders=[DictLoader({"offline": TEMPLATE})], template_file="offline")
    exporter.log.setLevel("ERROR")
    resources = {"metadata": {"name": file.stem, "path": str(file.parent)}}
    page: str = exporter.from_notebook_node(notebook, resources)[0]
    # Added last, since the exporter parses the whole page.
    script = (files("plotly") / "package_data/plotly.min.js").read_text("utf-8") if charts else ""
    return page.replace('<script id="plotly"></script>', f"<script>{script}</script>", 1)
