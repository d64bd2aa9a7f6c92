# A bar for each strategy and point, split among the stages. Its label gives the whole time.
set title banner(78)
set xlabel x_label[1]
set xrange [0:100]
evaluate named_ticks("y")
set yrange [ticks + 0.6:0.4]
set key outside right top samplen 1.5
set style fill solid noborder
unset grid

do for [f=1:formats] {
    evaluate canvas(f, 620, ticks < 6 ? 210 : 120 + 15*ticks)
    plot for [i=1:captions] data index i - 1 using 3:1:3:4:($1 - 0.38):($1 + 0.38) with boxxyerror \
        linecolor rgb colour(i) title caption[i]
    unset output
}
