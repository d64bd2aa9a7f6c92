# A bar for each strategy and point, split among the stages. Its label gives the whole time.
set xlabel x_label[1]
set ylabel y_label
set xrange [0:100]
evaluate named_axis("y")
set yrange [ticks + 0.6:0.4]
set key outside right top samplen 1.5
set style fill solid noborder
unset grid
# A stage has one colour on all charts.
stages = "basis       interreduce matrices    slopes      saturate    lift        other"
stage_colour(i) = colour(1 + strstrt(stages, caption[i])/12)
width = 620
do for [t=1:ticks] {
    width = 440 + 6*strlen(tick[t]) > width ? 440 + 6*strlen(tick[t]) : width
}

do for [f=1:formats] {
    height = head(width) + (ticks < 6 ? 160 : 70 + 15*ticks)
    evaluate canvas(f, width, height)
    evaluate banner(f, width, height)
    plot for [i=1:captions] data index i - 1 using 3:1:3:4:($1 - 0.38):($1 + 0.38) with boxxyerror \
        linecolor rgb stage_colour(i) title caption[i], \
        tick using (NaN):1:ytic(tick[$1]) notitle
    unset output
}
