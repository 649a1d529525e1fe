"""The words of form-support's finding agree with its numbers."""

from types import SimpleNamespace

from plastoform.model.result import Form
from plastoform.pipeline.read_support import _message

FORMS = [Form(name, True, 9, ("a+",), frequency=0.5) for name in ("form1", "form2")]


def test_one_read_is_singular():
    message = _message(SimpleNamespace(reads=2, mapped=2, conflicting=1), 1, [], FORMS)
    assert "1 of the 2 reads on the genome tells forms apart." in message
    assert "1 read fits no form: it is a chimera" in message
