"""For MkDocs: the README and the gallery join the manual, and formulas become MathML, which needs no script."""

import html
import re
from pathlib import Path

from griffe import Attribute, Extension
from mkdocs.structure.files import File

from arma_theory.notation.hypertext import mathml

ROOT = Path(__file__).parent.parent
_FORMULA = re.compile(r'(?<=class="arithmatex">)\\([(\[])(.*?)\\[)\]](?=</)', re.DOTALL)


class Docstrings(Extension):
    """Prepares the package's docstrings for the reference."""

    def on_instance(self, *, obj, **_):
        """Mark as code the example that ends a docstring, where no heading does."""
        if obj.docstring and "Examples\n---" not in obj.docstring.value:
            obj.docstring.value = re.sub(
                r"(?ms)^>>> .*", lambda found: f"```pycon\n{found[0]}\n```", obj.docstring.value
            )

    def on_class_members(self, *, cls, **_):
        """Show as a property what the package's own decorator makes one."""
        for name, function in list(cls.functions.items()):
            if any(str(decorator.value) == "answer" for decorator in function.decorators):
                cls.set_member(name, Attribute(name, annotation=function.returns, docstring=function.docstring))
                cls[name].labels.add("property")


def on_files(files, config):
    files.append(File.generated(config, "index.md", abs_src_path=str(ROOT / "README.md")))
    for path in ROOT.glob("gallery/[!_]*.*"):
        files.append(File.generated(config, f"gallery/{path.name}", abs_src_path=str(path)))
    return files


def on_page_markdown(markdown, **_):
    """In the site, the folder docs is the top, and the gallery is inside it."""
    return markdown.replace("](docs/", "](").replace("../gallery/", "gallery/")


def on_page_content(content, **_):
    style = {"[": r"\displaystyle ", "(": ""}
    return _FORMULA.sub(lambda found: mathml(style[found[1]] + html.unescape(found[2]).strip()), content)
