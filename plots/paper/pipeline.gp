# `gnuplot pipeline.gp` draws this chart again, from pipeline.dat.
set encoding utf8
name = "pipeline"
heading = "A change of radii and order"
note = "n = 2"
y_label = ""
x_labels = 1
array x_label[1]
x_label[1] = "share of the time (%), from medians"
captions = 7
array caption[7]
caption[1] = "basis"
caption[2] = "interreduce"
caption[3] = "matrices"
caption[4] = "slopes"
caption[5] = "saturate"
caption[6] = "lift"
caption[7] = "other"
ticks = 10
array tick[10]
tick[1] = "paper, δ = 16: 0.00228 s"
tick[2] = "paper, δ = 32: 0.00654 s"
tick[3] = "paper, δ = 64: 0.0254 s"
tick[4] = "paper, δ = 128: 0.157 s"
tick[5] = "paper, δ = 256: 0.958 s"
tick[6] = "auto, δ = 16: 0.00223 s"
tick[7] = "auto, δ = 32: 0.00612 s"
tick[8] = "auto, δ = 64: 0.0211 s"
tick[9] = "auto, δ = 128: 0.120 s"
tick[10] = "auto, δ = 256: 0.789 s"
log_x = 0; log_y = 0; reference = 0
array x_low[1]; array x_high[1]; array y_low[1]; array y_high[1]
x_low[1] = 1.000000e+00; x_high[1] = 1.000000e+01; y_low[1] = 0.000000e+00; y_high[1] = 1.000000e+02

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
