# Medians with their ranges, the fitted power law dotted, and bounds as arrows.
panel = 1
key_columns = longest > 38 ? 1 : longest > 22 ? 2 : 3
key_rows = (captions + key_columns - 1)/key_columns
set title banner(78)
set xlabel x_label[1]."\n "
set ylabel y_label
set key below vertical maxrows key_rows

# An arrow fits in the margin of the axis.
logarithmic_y = log_y && y_high[1] >= 4*y_low[1]
reach(y, way) = logarithmic_y ? y*((y_high[1]/y_low[1])**(0.055*way) - 1) \
    : 0.9*way*margin(y_low[1], y_high[1])
evaluate x_axis(1)
evaluate y_axis(1)
if (ticks > 0) { evaluate named_ticks("x") }
if (reference != 0) {
    set arrow from graph 0, first reference to graph 1, first reference nohead linecolor rgb "#444444"
}

do for [f=1:formats] {
    evaluate canvas(f, 480, 310 + 15*key_rows)
    plot for [i=1:captions] data index i - 1 using 1:5 with lines \
            dashtype 3 linecolor rgb colour(i) notitle, \
        for [i=1:captions] data index i - 1 using 1:2:3:4 with yerrorbars \
            pointtype -1 linecolor rgb colour(i) notitle, \
        for [i=1:captions] data index i - 1 using 1:2 with linespoints linewidth 1.6 \
            pointtype shape(i) pointsize word("0.8 1.3 0.7", f) + 0 linecolor rgb colour(i) \
            title caption[i], \
        for [i=1:captions] for [way=-1:1:2] data index i - 1 \
            using 1:(column(way > 0 ? 6 : 7)):(0):(reach(column(way > 0 ? 6 : 7), way)) \
            with vectors head size screen 0.012,35 fixed linewidth 2 linecolor rgb colour(i) notitle
    unset output
}
