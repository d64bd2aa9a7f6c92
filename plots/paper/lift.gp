# `gnuplot lift.gp` draws this chart again, from lift.dat.
set encoding utf8
name = "lift"
heading = "The basis in the new order"
note = "n = 4; medians and ranges"
y_label = "time (s)"
x_labels = 1
array x_label[1]
x_label[1] = "dimension δ"
captions = 3
array caption[3]
caption[1] = "gauss (slope 2.17)"
caption[2] = "dixon (slope 2.04)"
caption[3] = "auto (slope 2.10)"
ticks = 0
array tick[1]
log_x = 1; log_y = 1; reference = 0
array x_low[1]; array x_high[1]; array y_low[1]; array y_high[1]
x_low[1] = 3.200000e+01; x_high[1] = 2.560000e+02; y_low[1] = 2.922250e-04; y_high[1] = 3.775212e-02

# What all charts share. Text is never "enhanced", so that a name is drawn as it is written.
folder = strlen(ARG0) > strlen(name) + 3 ? ARG0[1:strlen(ARG0) - strlen(name) - 3] : ""
data = folder.name.".dat"

# Commands for `evaluate`: canvas(f, w, h) starts format f, of w by h points.
formats = 3
svg(w, h) = sprintf("svg size %d,%d font 'DejaVu Sans,Verdana,sans-serif,12'", 1.25*w, 1.25*h)
png(w, h) = sprintf("pngcairo size %d,%d font 'sans,9'", 1.35*w, 1.35*h)
pdf(w, h) = sprintf("pdfcairo size %.2fin,%.2fin font 'sans,12'", w/72., h/72.)
canvas(f, w, h) = "set terminal ".(f == 1 ? svg(w, h) : f == 2 ? png(w, h) : pdf(w, h)). \
    " noenhanced background 'white'; set output folder.name.'.".word("svg png pdf", f)."'"

# Commands that fit an axis to the values from a to b. A short range is clearer on a linear one.
margin(a, b) = b > a ? 0.06*(b - a) : a != 0 ? 0.2*abs(a) : 1.
linear(axis, a, b) = sprintf("unset logscale %s; set %srange [%e:%e]; set %stics autofreq", \
    axis, axis, a - margin(a, b), b + margin(a, b), axis)
logarithmic(axis, a, b, base) = \
    sprintf("set logscale %s %d; set %srange [%e:%e]; set %stics autofreq", \
    axis, base, axis, a/(b/a)**0.06, b*(b/a)**0.06, axis)
y_between = "; set for [e=floor(log10(y_low[panel])) - 1:ceil(log10(y_high[panel]))] ". \
    "ytics add (2*10.**e, 5*10.**e)"
x_between = "; set for [e=0:20] xtics add (3*2.**e)"
x_axis(p) = log_x && x_high[p] >= 3*x_low[p] \
    ? logarithmic("x", x_low[p], x_high[p], 2).(x_high[p] < 12*x_low[p] ? x_between : "") \
    : linear("x", x_low[p], x_high[p])
y_axis(p) = log_y && y_high[p] >= 4*y_low[p] \
    ? logarithmic("y", y_low[p], y_high[p], 10).(y_high[p] < 150*y_low[p] ? y_between : "") \
    : linear("y", y_low[p], y_high[p])
named_ticks(axis) = sprintf("set %srange [0.4:ticks + 0.6]; set %stics (); ", axis, axis). \
    sprintf("set for [t=1:ticks] %stics add (percent(tick[t]) t)", axis)
# A tick's label is a printf format.
percent(s) = strstrt(s, "%") ? s[1:strstrt(s, "%")]."%".percent(s[strstrt(s, "%") + 1:*]) : s

# The Okabe-Ito colours, which stay apart for colour-blind readers.
colour(i) = word("#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #777777 #000000", (i - 1)%8 + 1)
shape(i) = word("7 4 9 12 11 6 5 8 13", (i - 1)%9 + 1) + 0
longest = 1
do for [i=1:captions] {
    longest = strlen(caption[i]) > longest ? strlen(caption[i]) : longest
}
cut(s, n) = n - 16 + strstrt(s[n - 15:*], " ")
wrap(s, n) = strlen(s) <= n ? s : s[1:cut(s, n)]."\n".wrap(s[cut(s, n) + 1:*], n)
banner(n) = wrap(heading, n).(note eq "" ? "" : "\n".wrap(note, n))

set border 3 linecolor rgb "#444444"
set tics nomirror out scale 0.6,0
set format "%g"
set grid linetype 1 linecolor rgb "#E4E4E4"
set errorbars 0.6
set key reverse Left samplen 2.5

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
