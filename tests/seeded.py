"""What the readers' property tests share."""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
LINE_ENDS = st.sampled_from(["\n", "\r\n", "\r"])

_SIGNS = [bytes([byte]) for byte in b"\"',;:[]{}&*!|>%#-?\\\n\t 09"]


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


@st.composite
def damaged(draw, content):
    """The content with a few stretches replaced."""
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(content)))
        new = draw(st.sampled_from(_SIGNS) | st.binary(max_size=3))
        content = content[:at] + new + content[at + draw(st.integers(0, 3)) :]
    return content
