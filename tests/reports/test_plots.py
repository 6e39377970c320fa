from dualcnf.reports import plots


def test_a_mode_without_results_keeps_the_colours_of_the_others():
    figures = [
        plots.residuals({"failed": [], "gates": [0.5]}),
        plots.cactus({"failed": [], "gates": [0.5]}),
        plots.speed_ups({"failed": [], "gates": [(0.5, 2, True)]}, "failed"),
    ]
    for figure in figures:
        (line,) = (each for each in figure.axes[0].lines if each.get_label().startswith("gates"))
        assert line.get_color() == plots.COLOURS[1]
