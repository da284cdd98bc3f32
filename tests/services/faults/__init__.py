"""An app that lets a test act in the middle of a run. The code around the engine stays the product's."""
