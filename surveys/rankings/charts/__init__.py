"""Charts of a run's result: Vega-Lite specs, drawn in the browser and rendered for files."""
