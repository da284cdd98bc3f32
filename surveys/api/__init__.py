"""The REST API under /api/v1/: serializers and view sets over the same functions that the pages call."""
