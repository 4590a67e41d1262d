"""Can I have a problem sheet for next week, with its key?

Seven exercises with the classic traps. For paper, use `to_latex(standalone=True)`.
"""

from pathlib import Path

from arma_theory import worksheet

sheet = worksheet(7, seed=1)
Path("worksheet.md").write_text(sheet.questions.to_markdown() + "\n", encoding="utf-8")
Path("worksheet_key.md").write_text(sheet.solutions.to_markdown() + "\n", encoding="utf-8")
