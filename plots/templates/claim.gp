# A panel for each variable. Its four series are the points, and the fitted, claimed and limit lines.
across = x_labels > 3 ? 2 : x_labels
down = (x_labels + across - 1)/across
set key inside top left

do for [f=1:formats] {
    evaluate canvas(f, across == 1 ? 470 : 120 + 260*across, 55 + 265*down)
    set multiplot layout down,across title banner(across == 1 ? 78 : 110)."\n "
    do for [panel=1:x_labels] {
        first = 4*(panel - 1)
        evaluate x_axis(panel)
        evaluate y_axis(panel)
        set xlabel x_label[panel]
        set ylabel (panel - 1)%across == 0 ? y_label : ""
        plot data index first + 3 using 1:2 with lines dashtype 3 linewidth 1.6 \
                linecolor rgb colour(7) title caption[first + 4], \
            data index first + 2 using 1:2 with lines dashtype 2 linewidth 1.6 \
                linecolor rgb colour(2) title caption[first + 3], \
            data index first + 1 using 1:2 with lines linewidth 1.6 \
                linecolor rgb colour(1) title caption[first + 2], \
            data index first using 1:2 with points pointtype 6 \
                pointsize word("0.7 1.1 0.6", f) + 0 linecolor rgb colour(1) title caption[first + 1]
    }
    unset multiplot
    unset output
}
