"""The manual's examples print what their comments say."""

import re
import runpy
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[3] / "docs" / "python.md"


def test_the_examples(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    code = "".join(re.findall(r"```python\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL))
    Path("example.py").write_text(code, "utf-8")
    runpy.run_path("example.py")
    expected = re.findall(r"^print.*  # (.*)", code, re.MULTILINE)
    assert expected and capsys.readouterr().out.splitlines() == expected
