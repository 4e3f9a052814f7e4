"""The title block of a report."""

from typing import Annotated

from pydantic import Field

from carbonstrut.models.base import PLAIN_TEXT, Input

Text = Annotated[str, Field(max_length=200), PLAIN_TEXT]


class Project(Input):
    """Text for the report's title block. It has no part in the calculation."""

    name: Text | None = None
    """Of the project."""
    number: Text | None = None
    """Of the project, as text."""
    client: Text | None = None
    """Whom it is for."""
    engineer: Text | None = None
    """Who prepared the calculation."""
    checker: Text | None = None
    """Who checks it."""
    revision: Text | None = None
    """Of the calculation, as text."""
