"""An app that lets a test hold a run or break a request. The code around the fault stays the product's."""
