# For an axis of names: a bar for each median, with its range. A companion is a cross on its bar.
set xlabel y_label."\n "
set ylabel x_label[1]
set key below vertical maxrows key_rows
evaluate y_axis[1]
evaluate named_axis("y")
set yrange [ticks + 0.6:0.4]
set grid xtics noytics
set style fill solid 0.75 noborder
base = reference != 0 ? reference : log_y || y_from > 0 ? y_from : 0
if (reference != 0) {
    set arrow from first base, graph 0 to first base, graph 1 nohead front linecolor rgb "#444444"
}
hues = hue[captions]
row(x, i) = x + 0.8*((hue[i] - 0.5)/hues - 0.5)
companion(i) = style[i] eq "companion"
if_bar(i, y) = companion(i) ? NaN : y

do for [f=1:formats] {
    height = 60 + head(480) + 15*key_rows + ticks*(10 + 10*hues)
    evaluate canvas(f, 480, height)
    evaluate banner(f, 480, height)
    plot for [i=1:captions] data index i - 1 \
            using (if_bar(i, $2)):1:(base):2:(row($1, i) - 0.38/hues):(row($1, i) + 0.38/hues) \
            with boxxyerror linecolor rgb colour(hue[i]) title (companion(i) ? "" : caption[i]), \
        for [i=1:captions] data index i - 1 using (if_bar(i, $2)):(row($1, i)):3:4 with xerrorbars \
            pointtype -1 linecolor rgb "#444444" notitle, \
        for [i=1:captions] data index i - 1 using (companion(i) ? $2 : NaN):(row($1, i)) with points \
            pointtype 2 pointsize word("0.8 1.3 0.7", f) + 0 linewidth 1.6 linecolor rgb "black" \
            title (companion(i) ? caption[i] : ""), \
        for [i=1:captions] for [way=-1:1:2] data index i - 1 \
            using (column(way > 0 ? 6 : 7)):(row($1, i)):(reach(column(way > 0 ? 6 : 7), way)):(0) \
            with vectors head size screen 0.012,35 fixed linewidth 2 linecolor rgb colour(hue[i]) notitle, \
        tick using (NaN):1:ytic(tick[$1]) notitle
    unset output
}
