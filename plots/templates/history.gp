# A line for each strategy, over the runs. A ring marks a step, with its ratio to the run before.
set xlabel x_label[1]."\n "
set ylabel y_label
set key below horizontal
evaluate y_axis[1]
evaluate named_axis("x")
if (ticks > 6) { set xtics rotate by 45 right }

do for [f=1:formats] {
    width = ticks > 30 ? 16*ticks : 480
    evaluate canvas(f, width, 330)
    evaluate banner(f, width, 330)
    size = word("0.8 1.3 0.7", f) + 0
    plot for [i=1:captions] data index i - 1 using 1:2 with linespoints linewidth 1.6 \
            pointtype shape(i) pointsize size linecolor rgb colour(i) title caption[i], \
        for [i=1:captions] data index i - 1 using 1:($2 + 0*$8) with points linewidth 1.6 \
            pointtype 6 pointsize 2.6*size linecolor rgb colour(8) notitle, \
        for [i=1:captions] data index i - 1 using 1:($2 + 0*$8):(sprintf("×%.2f", $8)) \
            with labels left offset 1.6,-0.6 notitle, \
        tick using 1:(NaN):xtic(tick[$1]) notitle
    unset output
}
