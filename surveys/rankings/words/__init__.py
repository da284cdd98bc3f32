"""The result of a run in plain sentences, for the pages, the API and the report."""
