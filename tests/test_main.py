"""What every command shares."""

import pytest

from rig.cli import main


def test_a_fault_in_the_rig_is_not_taken_for_a_failed_check(monkeypatch, capsys):
    monkeypatch.setattr(main, "app", lambda **_: 1 / 0)
    monkeypatch.setattr(main.signal, "signal", lambda *_: None)
    with pytest.raises(SystemExit) as ended:
        main.main()
    assert ended.value.code == 3
    assert "ZeroDivisionError" in capsys.readouterr().err
