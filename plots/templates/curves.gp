# Medians with their ranges, the fitted power law dotted, and bounds as arrows. A companion, and a
# trace that lies on others, are thin and dashed, with hollow marks that grow with each layer.
set xlabel x_label[1]."\n "
set ylabel y_label
set key below vertical maxrows key_rows
evaluate x_axis[1]
evaluate y_axis[1]
if (reference != 0) {
    set arrow from graph 0, first reference to graph 1, first reference nohead linecolor rgb "#444444"
}
plain(i) = style[i] eq "plain" && layer[i] == 0
dashes(i) = plain(i) ? 1 : layer[i] < 2 ? 2 : 2 + (layer[i] - 1)%4
marker(i) = plain(i) ? shape(hue[i]) : style[i] eq "companion" ? 2 : 6

do for [f=1:formats] {
    height = 275 + head(480) + 15*key_rows
    evaluate canvas(f, 480, height)
    evaluate banner(f, 480, height)
    size = word("0.8 1.3 0.7", f) + 0
    plot for [i=1:captions] data index i - 1 using 1:5 with lines \
            dashtype 3 linecolor rgb colour(hue[i]) notitle, \
        for [i=1:captions] data index i - 1 using 1:2:3:4 with yerrorbars \
            pointtype -1 linecolor rgb colour(hue[i]) notitle, \
        for [i=1:captions] data index i - 1 using 1:2 with linespoints \
            linewidth (plain(i) ? 1.6 : 1) dashtype dashes(i) pointtype marker(i) \
            pointsize size*(layer[i] ? 1.1 + 0.7*sqrt(layer[i]) + 0.15*layer[i] : 1) linecolor rgb colour(hue[i]) \
            title caption[i], \
        for [i=1:captions] for [way=-1:1:2] data index i - 1 \
            using 1:(column(way > 0 ? 6 : 7)):(0):(reach(column(way > 0 ? 6 : 7), way)) with vectors \
            head size screen 0.012,35 fixed linewidth 2 linecolor rgb colour(hue[i]) notitle
    unset output
}
